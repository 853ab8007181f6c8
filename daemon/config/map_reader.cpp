#include "common/text/utf8.hpp"
#include "config/sections.hpp"
#include "display/light/lit_crossings.hpp"

namespace ch45x::config {
namespace {

/// For each of a digit's segments, the SEG that drives it.
using SegOrder = std::array<std::optional<unsigned>, 8>;

std::optional<unsigned> parse_segment_name(std::string_view name) {
    const std::size_t index =
        name.size() == 1 ? std::string_view(segment_letters).find(lower(name)) : std::string::npos;
    if (index != std::string::npos) {
        return static_cast<unsigned>(index);
    }
    return lower(name) == "dp" ? std::optional(point_segment) : std::nullopt;
}

SegOrder read_order(const Value* value) {
    const std::string letters = value != nullptr ? value->text() : segment_letters;
    SegOrder order;
    for (unsigned seg = 0; seg < letters.size(); ++seg) {
        const auto segment = parse_segment_name(letters.substr(seg, 1));
        if (value != nullptr &&
            (seg > 7 || (!segment && letters[seg] != '-') || (segment && order.at(*segment)))) {
            throw value->error(
                fmt::format("segments cannot be {}; specify one character for each of SEG0 to SEG7: a to g "
                            "or \".\" (each at most once), or \"-\" if unused",
                            quote(letters)));
        }
        if (segment) {
            order.at(*segment) = seg;
        }
    }
    return order;
}

/// Builds a panel's wiring map, and checks that no crossing is used twice.
class MapReader {
public:
    MapReader(const Value& table, const Panel& panel) : table_(table), panel_(panel) {
        map_.digs = panel.digs();
    }

    display::WiringMap read() {
        read_digits();
        read_points();
        // Colons and LEDs may take a crossing from a digit, so they can conflict only with each other.
        reserved_.clear();
        read_colons();
        read_leds();
        for (display::Cell& cell : map_.cells) {
            for (std::optional<Crossing>& at : cell) {
                at = at && reserved_.contains(*at) ? std::nullopt : at;
            }
        }
        return map_;
    }

private:
    [[nodiscard]] const chip::Settings& chip_at(unsigned dig) const {
        return panel_.chips[panel_.owner_of(dig).index];
    }
    [[nodiscard]] bool drives_digit(unsigned dig) const {
        return chip_at(dig).drives_digit(panel_.owner_of(dig).dig);
    }
    [[nodiscard]] bool can_light(Crossing at) const {
        return chip_at(at.dig).can_light({panel_.owner_of(at.dig).dig, at.seg});
    }

    [[nodiscard]] Error cannot_light_error(const Value& value, Crossing at) const {
        const chip::Settings& chip = chip_at(at.dig);
        std::string_view reason =
            "SEG7 is the interrupt pin in 7-segment mode; remove interrupt or seven_segment";
        if (chip.is_general_output(panel_.owner_of(at.dig).dig)) {
            reason = "that DIG is a general output; make it an LED on SEG 0";
        } else if (at.seg >= chip.model->segs) {
            reason = "it has no such SEG; count SEGs from 0";
        } else if (!drives_digit(at.dig)) {
            reason = chip.model->has(chip::Field::ScanLimit)
                         ? "that DIG is past the scan limit; raise scan_limit"
                         : "DIG15 is used as the interrupt pin; remove interrupt";
        }
        return value.error(fmt::format("the chip at {} cannot light {}: {}, or use another crossing",
                                       chip.origin.place, text_of(at), reason));
    }

    Crossing reserve(const Value& value, Crossing at) {
        if (!can_light(at)) {
            throw cannot_light_error(value, at);
        }
        if (const auto [other, inserted] = reserved_.emplace(at, &value); !inserted) {
            throw value.error(fmt::format(
                "{} uses {}, and so does {} at {}; a crossing can light only one thing", printable(value.key),
                text_of(at), printable(other->second->key), other->second->place));
        }
        return at;
    }

    void add_digit(const Value& value, unsigned dig, const SegOrder& order) {
        if (!drives_digit(dig)) {
            throw cannot_light_error(value, {dig, 0});
        }
        display::Cell& cell = map_.cells.emplace_back();
        for (unsigned segment = 0; segment < 8; ++segment) {
            if (const auto seg = order.at(segment); seg && can_light({dig, *seg})) {
                cell.at(segment) = reserve(value, {dig, *seg});
            }
        }
    }

    void add_digit_from_table(const Value& table) {
        display::Cell& cell = map_.cells.emplace_back();
        for (const Value& item : table.items) {
            const auto segment = parse_segment_name(item.key);
            if (!segment || cell.at(*segment)) {
                throw item.error(fmt::format(
                    "{} is not a segment name, or is listed twice; use a to g, and dp", quote(item.key)));
            }
            cell.at(*segment) = reserve(item, item.crossing(map_.digs));
        }
    }

    void read_digits() {
        const SegOrder order = read_order(table_.find("segments"));
        const Value* digits = table_.find("digits");
        if (digits == nullptr) {
            for (unsigned dig = 0; dig < map_.digs; ++dig) {
                if (drives_digit(dig)) {
                    add_digit(table_, dig, order);
                }
            }
            return;
        }
        if (digits->type != Value::Type::List || digits->items.size() > std::size_t{map_.digs} * 8) {
            throw digits->error("digits must list the DIG of each position; write it like [0, 1, 2, 3]");
        }
        for (const Value& entry : digits->items) {
            if (entry.type == Value::Type::Table) {
                add_digit_from_table(entry);
            } else {
                add_digit(entry, entry.dig(map_.digs), order);
            }
        }
    }

    static unsigned read_position(const Value& value, std::size_t count) {
        if (count == 0) {
            throw value.error(
                fmt::format("the panel has too few positions for {}; add some to digits", value.key));
        }
        return value.number(0, static_cast<unsigned>(count - 1));
    }

    void read_points() {
        const Value* points = table_.find("points");
        if (points == nullptr) {
            return;
        }
        std::vector<bool> listed(map_.cells.size());
        for (const Value& entry : points->list()) {
            const unsigned at = read_position(entry, map_.cells.size());
            if (!map_.cells[at][point_segment]) {
                throw entry.error(
                    fmt::format("no SEG drives the point of position {}; remove that position from points, "
                                "or check segments and the 7-segment mode",
                                at));
            }
            listed[at] = true;
        }
        for (std::size_t at = 0; at < listed.size(); ++at) {
            if (!listed[at]) {
                map_.cells[at][point_segment].reset();
            }
        }
    }

    void read_colons() {
        const Value* colons = table_.find("colon");
        if (colons == nullptr) {
            return;
        }
        for (const Value& colon :
             colons->type == Value::Type::List ? std::span(colons->items) : std::span(colons, 1)) {
            colon.allow_only({"after", "at"});
            const unsigned after =
                read_position(colon.require("after", "1"), std::max<std::size_t>(map_.cells.size(), 1) - 1);
            if (map_.colons.contains(after)) {
                throw colon.error(
                    fmt::format("there is already a colon after position {}; list both of its crossings in a "
                                "single \"at\"",
                                after));
            }
            const Value& at = colon.require("at", "[1, 7]");
            const bool several = !at.list().empty() && at.items.front().type == Value::Type::List;
            for (const Value& dot : several ? std::span(at.items) : std::span(&at, 1)) {
                map_.colons[after].push_back(reserve(colon, dot.crossing(map_.digs)));
            }
        }
    }

    void read_leds() {
        const Value* leds = table_.find("leds");
        if (leds == nullptr) {
            return;
        }
        for (const Value& led : leds->table()) {
            led.with_location([&] { check_name("an LED", led.key); });
            if (led.key == display::colon_led && !map_.colons.empty()) {
                throw led.error("this LED name is already used for the colon; choose another name");
            }
            map_.leds[led.key] = reserve(led, led.crossing(map_.digs));
        }
    }

    const Value& table_;
    const Panel& panel_;
    display::WiringMap map_;
    std::map<Crossing, const Value*> reserved_;
};

}  // namespace

display::WiringMap read_map(const Value& table, const Panel& panel) {
    return MapReader(table, panel).read();
}

}  // namespace ch45x::config
