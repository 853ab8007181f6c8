#include "config/sections.hpp"

#include <algorithm>

namespace ch45x::config {
namespace {

// Parses `7:00`, `07:00:00`, `24:00`, `7 am` or `10:30pm`. A bare `7` is refused, because it is ambiguous.
std::optional<std::chrono::seconds> parse_time_of_day(std::string_view written) {
    std::string text = lower(trim(written));
    const bool pm = text.ends_with("pm");
    const bool is_12_hour = pm || text.ends_with("am");
    text = trim(std::string_view(text).substr(0, text.size() - (is_12_hour ? 2 : 0)));
    const Strings parts = split(text, ':');
    if (parts.size() < (is_12_hour ? 1U : 2U) || parts.size() > 3 || text.ends_with(':')) {
        return std::nullopt;
    }
    std::array<std::int64_t, 3> numbers{};
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const bool has_valid_length = parts[i].size() == 2 || (i == 0 && parts[i].size() == 1);
        numbers.at(i) =
            has_valid_length && std::ranges::all_of(parts[i], is_digit) ? *parse_integer(parts[i]) : 60;
    }
    const auto [hour, minute, second] = numbers;
    const std::chrono::seconds time =
        1h * (is_12_hour ? hour % 12 + (pm ? 12 : 0) : hour) + 1min * minute + 1s * second;
    if (minute > 59 || second > 59 || time > 24h || (is_12_hour && (hour < 1 || hour > 12))) {
        return std::nullopt;
    }
    return time % 24h;
}

std::chrono::seconds read_time(const Value& value) {
    const auto time = value.type == Value::Type::Text ? parse_time_of_day(value.written) : std::nullopt;
    if (!time) {
        throw value.expected_error(R"(a time of day, like "7:00" or "22:30")");
    }
    return *time;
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
            "the night ends when it begins; give another time, or set brightness under [display] for the "
            "whole day");
    }
    return night;
}

}  // namespace ch45x::config
