#include "display/clock.hpp"

#include <array>
#include <ctime>

#include "common/limits.hpp"
#include "common/refusals.hpp"

namespace ch45x::display {
namespace {

std::optional<std::string> formatted(const std::string& format, const std::tm& time) {
    // With a space in front, a length of 0 can only mean that there was no room.
    std::array<char, limits::text_bytes + 2> text{};
    const bool fits = std::strftime(text.data(), text.size(), (" " + format).c_str(), &time) > 0;
    return fits ? std::optional<std::string>(&text[1]) : std::nullopt;
}

// Late on a Wednesday in September, every field is at its longest.
std::tm wordiest_time() {
    constexpr std::time_t wednesday = 1'695'857'399;  // 2023-09-27 23:29:59 UTC
    std::tm time{};
    gmtime_r(&wednesday, &time);
    return time;
}

}  // namespace

// Whether a format is taken must not depend on the time at which it is offered.
Clock Clock::parse(const Datum& value, Flags flags) {
    const auto& format = datum_as<std::string>("a clock's format", value, "a string");
    check_size("the format", format.size(), limits::text_bytes);
    if (!formatted(format, wordiest_time())) {
        throw Error(Cause::LimitExceeded,
                    "the clock format {} can make more than {} bytes; use one like %H:%M", quote(format),
                    limits::text_bytes);
    }
    return {format.empty() ? "%H:%M" : format, std::move(flags)};
}

Layout Clock::lay_out(const Face& face, WallTime time) const {
    tzset();
    Layout layout = lay_out_text(text_at(time), face, Align::Left);
    layout.until = next_change(time);
    return layout;
}

std::string Clock::text_at(WallTime time) const {
    const std::time_t seconds = std::chrono::system_clock::to_time_t(time);
    std::tm local{};
    localtime_r(&seconds, &local);
    return formatted(format, local).value_or("----");
}

WallTime Clock::next_change(WallTime time) const {
    using QuarterHours = std::chrono::duration<std::int64_t, std::ratio<900>>;
    const std::string present = text_at(time);
    WallTime next = std::chrono::floor<std::chrono::seconds>(time) + 1s;
    if (text_at(next) != present) {
        return next;
    }
    next = std::chrono::floor<std::chrono::minutes>(time) + 1min;
    // Every time zone's hours and days begin on one of UTC's quarter hours.
    while (text_at(next) == present && next < time + 25h) {
        next = std::chrono::floor<QuarterHours>(next) + QuarterHours(1);
    }
    return next;
}

}  // namespace ch45x::display
