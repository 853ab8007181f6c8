#include "display/clock.hpp"

#include <array>
#include <ctime>

#include "common/error.hpp"
#include "common/limits.hpp"
#include "common/utf8.hpp"

namespace ch45x::display {

std::string clock_text(const std::string& format, WallTime now) {
    const std::time_t seconds = std::chrono::system_clock::to_time_t(now);
    std::tm local{};
    localtime_r(&seconds, &local);
    // With a space in front, a length of 0 can only mean that there was no room.
    std::array<char, limits::text_bytes + 2> text{};
    if (std::strftime(text.data(), text.size(), (" " + format).c_str(), &local) == 0) {
        throw Error(Cause::LimitExceeded, "the clock format {} makes more than {} bytes; use one like %H:%M",
                    quote(format), limits::text_bytes);
    }
    return &text[1];
}

WallTime next_clock_change(const std::string& format, WallTime now) {
    using QuarterHours = std::chrono::duration<std::int64_t, std::ratio<900>>;
    const std::string present = clock_text(format, now);
    WallTime next = std::chrono::floor<std::chrono::seconds>(now) + 1s;
    if (clock_text(format, next) != present) {
        return next;
    }
    next = std::chrono::floor<std::chrono::minutes>(now) + 1min;
    // Every time zone's hours and days begin on one of UTC's quarter hours.
    while (clock_text(format, next) == present && next < now + 25h) {
        next = std::chrono::floor<QuarterHours>(next) + QuarterHours(1);
    }
    return next;
}

}  // namespace ch45x::display
