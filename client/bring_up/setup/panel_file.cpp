#include "client/bring_up/setup/panel_file.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ch45x::client {
namespace {

std::string toml_string(std::string_view text) {
    std::string escaped;
    for (const char c : text) {
        escaped += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
    }
    return '"' + escaped + '"';
}

std::string toml_key(const std::string& name) {
    const bool bare =
        std::ranges::all_of(name, [](char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '-'; });
    return bare ? name : toml_string(name);
}

std::string commented_line(const std::string& setting, std::string_view comment) {
    return fmt::format("{:<35} # {}\n", setting, comment);
}

// Returns an empty string if there are no `crossings`.
template <typename NamedCrossings>
std::string format_crossings_table(const std::string& header, const NamedCrossings& crossings) {
    std::string text = crossings.empty() ? "" : "\n" + commented_line(header, "name = [DIG, SEG]");
    for (const auto& [name, at] : crossings) {
        text += fmt::format("{} = {}\n", toml_key(name), text_of(at));
    }
    return text;
}

// Returns the value of `segments` if each digit has a single DIG and all digits use the same SEGs.
std::optional<std::string> shared_segment_order(const DisplayWiring& wiring) {
    std::string order(8, '-');
    for (const auto& digit : wiring.digits) {
        for (unsigned segment = 0; segment < 8; ++segment) {
            const std::optional<Crossing>& at = digit.at(segment);
            if (!at) {
                continue;
            }
            const char letter = segment_letters[segment];
            const bool fits = order[at->seg] == letter ||
                              (order[at->seg] == '-' && order.find(letter) == std::string::npos);
            if (at->dig != digit.front()->dig || !fits) {
                return std::nullopt;
            }
            order[at->seg] = letter;
        }
    }
    return order;
}

std::string format_shared_order(const DisplayWiring& wiring, const std::string& order,
                                const Bytes& drivable) {
    Strings digits;
    Strings points;
    bool ascending = wiring.digits.size() == drivable.size();
    for (std::size_t position = 0; position < wiring.digits.size(); ++position) {
        const auto& digit = wiring.digits[position];
        digits.push_back(std::to_string(digit.front()->dig));
        ascending = ascending && digit.front()->dig == position;
        if (digit[point_segment]) {
            points.push_back(std::to_string(position));
        }
    }
    std::string text = ascending ? ""
                                 : commented_line(fmt::format("digits = [{}]", join(digits, ", ")),
                                                  "the DIG that drives each position");
    const bool is_default_order = order.starts_with("abcdefg");
    if (!is_default_order) {
        text += commented_line("segments = " + toml_string(order), "what SEG0 to SEG7 drive");
    }
    const bool points_implied =
        is_default_order ? has_bit(drivable.front(), 7) : order.find('.') != std::string::npos;
    if (points_implied && points.size() < digits.size()) {
        text += commented_line(fmt::format("points = [{}]", join(points, ", ")),
                               "the positions that have a point");
    }
    return text;
}

std::string format_each_segment(const DisplayWiring& wiring) {
    std::string text = commented_line("digits = [", "[DIG, SEG] of each segment, from the left");
    for (const auto& digit : wiring.digits) {
        Strings places;
        for (unsigned segment = 0; segment < 8; ++segment) {
            if (const auto& at = digit.at(segment)) {
                places.push_back((segment == point_segment ? "dp" : std::string{segment_letters[segment]}) +
                                 " = " + text_of(*at));
            }
        }
        text += fmt::format("  {{ {} }},\n", join(places, ", "));
    }
    return text + "]\n";
}

}  // namespace

std::string format_chip_table(const ChipSettings& settings) {
    std::string text =
        "# Written by `ch45xctl setup`. `man ch45x.toml` describes the other settings.\n[chip]\n";
    for (const auto& [key, value] : settings) {
        const auto number = parse_integer(value);
        text += fmt::format("{} = {}\n", key, number ? std::to_string(*number) : toml_string(value));
    }
    return text;
}

std::string format_display_table(const DisplayWiring& wiring, const Bytes& drivable,
                                 const std::string& start_text) {
    const std::optional<std::string> order = shared_segment_order(wiring);
    std::string text = order ? format_shared_order(wiring, *order, drivable) : format_each_segment(wiring);
    if (wiring.colon) {
        text += commented_line(fmt::format("colon = {{ after = {}, at = {} }}", wiring.colon->first,
                                           text_of(wiring.colon->second)),
                               "at = [DIG, SEG]");
    }
    if (wiring.invert) {
        text += commented_line("invert = true", "a 0 bit lights a segment");
    }
    if (!start_text.empty()) {
        text += commented_line("start_text = " + toml_string(start_text), "shown when the daemon starts");
        text += commented_line("start_ms = 5000", "how long start_text is shown");
    }
    text = text.empty() ? "" : "\n[display]\n" + text;
    return text + format_crossings_table("[display.leds]", wiring.leds);
}

std::string format_keys_table(const NamedKeys& keys) {
    return format_crossings_table("[keys.map]", keys);
}

std::string format_idle_table(const std::string& clock_format) {
    return "\n[idle]\n" +
           commented_line("clock = " + toml_string(clock_format), "shown when there is no other content") +
           commented_line("# synced = true", "dashes until the network has set the time");
}

}  // namespace ch45x::client
