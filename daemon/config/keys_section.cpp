#include <algorithm>

#include "common/protocol/special_names.hpp"
#include "common/text/utf8.hpp"
#include "config/sections.hpp"
#include "keypad/uinput.hpp"

namespace ch45x::config {
namespace {

unsigned read_input(const Value& value) {
    const std::string_view name = trim(value.text());
    if (const auto code = keypad::input_code(name)) {
        return *code;
    }
    const Strings names = keypad::input_names();
    const auto suggestion =
        closest_match(upper(name).starts_with("KEY_") ? std::string(name) : "KEY_" + upper(name), names);
    throw value.error(fmt::format("{} is not a Linux key name; {}", quote(name),
                                  suggestion
                                      ? fmt::format("did you mean \"{}\"?", *suggestion)
                                      : "use a name from linux/input-event-codes.h, like \"KEY_ENTER\""));
}

keypad::Key read_key(const Value& entry, const Panel& panel) {
    entry.with_location([&] { check_name("a key", entry.key); });
    keypad::Key key{entry.key, {}};
    if (entry.type == Value::Type::Table) {
        entry.allow_only({"at", "input"});
        key.at = entry.require("at", "[0, 0]").crossing(panel.digs());
        if (const Value* input = entry.find("input")) {
            key.input = read_input(*input);
        }
    } else {
        key.at = entry.crossing(panel.digs());
    }
    if (parse_coordinate_name(key.name).value_or(key.at) != key.at) {
        throw entry.error(
            fmt::format("the name {} is reserved for another crossing; choose another name", key.name));
    }
    if (const auto other = std::ranges::find(panel.keys.keys, key.at, &keypad::Key::at);
        other != panel.keys.keys.end()) {
        throw entry.error(fmt::format("{} and {} are both at {}; a key can have only one name, so remove one",
                                      key.name, other->name, text_of(key.at)));
    }
    return key;
}

// Polling wakes the CPU, so a chip without an interrupt line is scanned only if it is likely to have keys.
bool should_scan(const Value& table, std::size_t index, bool has_section, const Panel& panel) {
    const wire::Wiring& wiring = panel.chips[index].wiring;
    const chip::Model& model = *panel.chips[index].model;
    const bool can_scan = model.key_digs > 0 && (wiring.interrupt || wiring.kind != wire::Kind::FourLines);
    if (const Value* keys = table.find("keys")) {
        if (keys->boolean()) {
            keys->with_location([&] { chip::require_keys(model); });
        }
        if (keys->boolean() ? !can_scan : wiring.interrupt.has_value()) {
            throw keys->error(
                can_scan ? "the interrupt line is unused with keys = false; remove one of the two settings"
                         : "reading keys requires DOUT; add dout");
        }
        return keys->boolean();
    }
    const bool has_named_keys = std::ranges::any_of(
        panel.keys.keys, [&](const keypad::Key& key) { return panel.owner_of(key.at.dig).index == index; });
    const bool any_interrupt = std::ranges::any_of(
        panel.chips, [](const chip::Settings& c) { return c.wiring.interrupt.has_value(); });
    return wiring.interrupt || (can_scan && has_section && (has_named_keys || !any_interrupt));
}

void check_scanned(const Value& entry, Crossing at, const Panel& panel) {
    const auto [index, dig] = panel.owner_of(at.dig);
    const chip::Settings& chip = panel.chips[index];
    if (chip.can_scan(dig)) {
        return;
    }
    entry.with_location([&] { chip::require_keys(*chip.model); });
    std::string reason =
        fmt::format("scans only its DIG0 to DIG{}; move the key to one of those", chip.model->key_digs - 1);
    if (dig / chip.model->digits != chip.chain - 1) {
        reason = fmt::format("is a chain; keys must be on its last chip, which starts at DIG{}",
                             at.dig - dig + chip.digs() - chip.model->digits);
    } else if (!chip.keys) {
        reason = chip.wiring.kind == wire::Kind::FourLines
                     ? "has no dout, which is required to read keys; add it"
                     : "has keys = false; remove that setting";
    }
    throw entry.error(fmt::format("the key {} is at {}, but the chip at {} {}", entry.key, text_of(at),
                                  chip.origin.place, reason));
}

}  // namespace

Strings keypad_keys() {
    return {"hold_ms", "repeat_ms", "double_ms", "poll_ms", "map"};
}

void read_keypad(const Value* table, const std::vector<const Value*>& chips, Panel& panel) {
    const Value empty;
    const Value& section = table != nullptr ? *table : empty;
    if (const Value* hold = section.find("hold_ms")) {
        panel.keys.hold = hold->milliseconds(10, true);
    }
    if (const Value* repeat = section.find("repeat_ms")) {
        panel.keys.repeat = repeat->milliseconds(10, true);
    }
    if (const Value* within = section.find("double_ms")) {
        panel.keys.double_within = within->milliseconds(10, true);
    }
    if (const Value* poll = section.find("poll_ms")) {
        panel.poll = poll->milliseconds(1, false);
    }
    const Value* map = section.find("map");
    const std::vector<Value>& entries = (map != nullptr ? *map : empty).table();
    for (const Value& entry : entries) {
        panel.keys.keys.push_back(read_key(entry, panel));
    }

    for (std::size_t index = 0; index < chips.size(); ++index) {
        panel.chips[index].keys = should_scan(*chips[index], index, table != nullptr, panel);
    }
    for (std::size_t i = 0; i < entries.size(); ++i) {
        check_scanned(entries[i], panel.keys.keys[i].at, panel);
    }
    for (unsigned dig = 0, digs = panel.digs(); dig < digs; ++dig) {
        if (const Panel::Owner owner = panel.owner_of(dig); panel.chips[owner.index].can_scan(owner.dig)) {
            panel.keys.digs.push_back(dig);
        }
    }
    if (table != nullptr && panel.keys.digs.empty()) {
        table->with_location([&] { chip::require_keys(*panel.chips.front().model); });
        throw table->error("no chip can scan keys; add dout to a four-wire chip, or remove [keys]");
    }
}

}  // namespace ch45x::config
