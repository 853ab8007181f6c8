#include "config/sections.hpp"

#include "common/text/duration.hpp"

namespace ch45x::config {
namespace {

std::chrono::seconds read_time(const Value& value) {
    const auto time = value.type == Value::Type::Text ? parse_time_of_day(value.written) : std::nullopt;
    if (!time) {
        throw value.expected_error(R"(a time of day, like "7:00" or "22:30")");
    }
    return *time % 24h;
}

}  // namespace

Strings night_keys() {
    return {"from", "to", "brightness", "wake_ms", "turns"};
}

display::Night read_night(const Value& table) {
    display::Night night{read_time(table.require("from", "\"22:00\"")),
                         read_time(table.require("to", "\"07:00\"")), 100};
    if (const Value* turns = table.find("turns")) {
        night.shows_turns = turns->boolean();
    }
    // A night that hides turns need not dim the panel.
    if (night.shows_turns || table.find("brightness") != nullptr) {
        night.brightness = table.require("brightness", "10").number(0, 100);
    }
    if (const Value* wake = table.find("wake_ms")) {
        night.wake = wake->milliseconds(100, true, longest_duration);
    }
    if (night.from == night.to) {
        throw table.find("to")->error(
            "the night starts and ends at the same time; change one of the times, or set brightness under "
            "[display] for the whole day");
    }
    return night;
}

}  // namespace ch45x::config
