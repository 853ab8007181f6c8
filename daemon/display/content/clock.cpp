#include "display/content/clock.hpp"

#include <algorithm>
#include <ctime>

#include "common/limits.hpp"
#include "common/protocol/shared_errors.hpp"
#include "display/content/time_format.hpp"
#include "display/content/zone.hpp"
#include "display/text/typesetter.hpp"

namespace ch45x::display {
namespace {

// In English, every strftime field has its greatest length late on a Wednesday in September.
std::tm time_with_longest_fields() {
    constexpr std::time_t wednesday = 1'695'857'399;  // 2023-09-27 23:29:59 UTC
    std::tm time{};
    gmtime_r(&wednesday, &time);
    return time;
}

// Returns the character that --tick blinks: the colon, or else the point, or 0 if the text has neither.
char32_t ticking_mark(const std::string& format, const std::string& locale) {
    const std::string text = format_time(format, time_with_longest_fields(), locale).value_or("");
    for (const char mark : {':', '.'}) {
        if (text.find(mark) != std::string::npos) {
            return static_cast<char32_t>(mark);
        }
    }
    return 0;
}

struct ClockText {
    std::string text;
    bool pm_point;

    bool operator==(const ClockText&) const = default;
};

ClockText clock_text_at(const Clock& clock, WallTime time) {
    const std::tm local = local_time(time, clock.flags[flag::zone].value_or(""));
    return {format_time(clock.format, local, clock.locale).value_or("----"),
            clock.flags.has(flag::pm_point) && local.tm_hour >= 12};
}

// Returns the start of the next minute or hour of local time, or an earlier transition of the zone.
WallTime next_boundary(WallTime time, std::chrono::seconds unit, const std::string& zone) {
    return advance_to_transition(time, unit - time_of_day(local_time(time, zone)) % unit, zone);
}

// A text with seconds changes after one second, and a text with minutes at the next minute. Any other field
// can change only at a full hour or a transition. The search gives up after a day, and is repeated then.
WallTime next_text_change(const Clock& clock, WallTime second, const ClockText& current) {
    const std::string zone = clock.flags[flag::zone].value_or("");
    WallTime time = second + 1s;
    if (clock_text_at(clock, time) != current) {
        return time;
    }
    time = next_boundary(second, 1min, zone);
    while (time - second < 24h && clock_text_at(clock, time) == current) {
        time = next_boundary(time, 1h, zone);
    }
    return time;
}

void light_last_point(Bytes& segments, const Geometry& geometry) {
    if (geometry.matrix) {
        geometry.matrix->paint(segments, geometry.matrix->down - 1, geometry.matrix->width() - 1, bit(7));
    } else if (!segments.empty()) {
        segments.back() |= point_bit;
    }
}

}  // namespace

// The checks use a fixed time, so that their result does not depend on when the format is sent.
Clock Clock::parse(const RawValue& value, Flags flags) {
    const auto& argument = raw_value_as<std::string>("a clock's format", value, "a string");
    check_size("the format", argument.size(), limits::text_bytes);
    const std::string format = argument.empty() ? "%H:%M" : argument;
    const std::string locale = flags.has(flag::locale) ? load_locale(*flags[flag::locale]) : "";
    if (!format_time(format, time_with_longest_fields(), locale)) {
        throw Error(Cause::LimitExceeded,
                    "the clock format {} can produce more than {} bytes; use one like %H:%M", quote(format),
                    limits::text_bytes);
    }
    if (flags.has(flag::tick) && ticking_mark(format, locale) == 0) {
        throw Error(Cause::InvalidArgument,
                    "the clock format {} has no colon for --tick to blink; use one like %H:%M",
                    quote(format));
    }
    if (const auto zone = flags[flag::zone]) {
        load_zone(*zone);
    }
    return {format, std::move(flags), locale};
}

void Clock::check(const Geometry& geometry) const {
    typesetter_for(geometry)->check("a clock", "0123456789-");
    if (flags.has(flag::pm_point) && !geometry.matrix &&
        (geometry.positions() == 0 || !geometry.can_show(geometry.positions() - 1, point_bit))) {
        throw Error(Cause::Unsupported,
                    "the last position has no decimal point to indicate PM; omit --pm-point, or put %p in "
                    "the format");
    }
}

Layout Clock::lay_out(const Geometry& geometry, const RenderTime& time) const {
    tzset();
    const auto typesetter = typesetter_for(geometry);
    const WallTime second = std::chrono::floor<std::chrono::seconds>(time.wall);
    Style style{.align = flags[flag::align].value_or(Align::Left), .is_time = true};
    if (flags.has(flag::synced) && !time.synchronised) {
        // This uses the English text, because its letters are all ASCII.
        std::string dashes = clock_text_at({format, flags}, second).text;
        std::ranges::replace_if(dashes, [](char c) { return is_digit(c) || is_letter(c); }, '-');
        Layout layout = typesetter->typeset(typesetter->spell(dashes), style);
        layout.awaits_sync = true;
        return layout;
    }

    const ClockText current = clock_text_at(*this, second);
    WallTime next;
    if (flags.has(flag::tick)) {
        const bool lit = time.wall < second + 500ms;
        style.unlit = lit ? 0 : ticking_mark(format, locale);
        next = second + (lit ? 500ms : 1s);
    } else {
        next = next_text_change(*this, second, current);
    }
    Layout layout = typesetter->typeset(typesetter->spell(current.text), style);
    layout.valid_for = next - time.wall;
    if (current.pm_point) {
        light_last_point(layout.fixed.segments, geometry);
    }
    return layout;
}

}  // namespace ch45x::display
