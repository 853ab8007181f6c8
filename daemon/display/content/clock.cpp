#include "display/content/clock.hpp"

#include <ctime>

#include "common/limits.hpp"
#include "common/protocol/shared_errors.hpp"
#include "display/content/next_change.hpp"
#include "display/content/time_format.hpp"
#include "display/content/zone.hpp"
#include "display/text/typesetter.hpp"

namespace ch45x::display {
namespace {

// Late on a Wednesday in September, every field is at its longest.
std::tm wordiest_time() {
    constexpr std::time_t wednesday = 1'695'857'399;  // 2023-09-27 23:29:59 UTC
    std::tm time{};
    gmtime_r(&wednesday, &time);
    return time;
}

// The mark that ticks: the colon, or the point that stands for it. 0 if there is neither.
char32_t ticking_mark(const std::string& format) {
    const std::string text = formatted(format, wordiest_time()).value_or("");
    for (const char mark : {':', '.'}) {
        if (text.find(mark) != std::string::npos) {
            return static_cast<char32_t>(mark);
        }
    }
    return 0;
}

struct ClockReading {
    std::string text;
    bool pm_point;

    bool operator==(const ClockReading&) const = default;
};

ClockReading reading_at(const std::string& format, const Flags& flags, WallTime time) {
    const std::tm local = local_time(time, flags[flag::zone].value_or(""));
    return {formatted(format, local).value_or("----"), flags.has(flag::pm_point) && local.tm_hour >= 12};
}

void light_last_point(Bytes& frame, const Geometry& geometry) {
    if (geometry.matrix) {
        geometry.matrix->paint(frame, geometry.matrix->down - 1, geometry.matrix->width() - 1, bit(7));
    } else if (!frame.empty()) {
        frame.back() |= point_bit;
    }
}

}  // namespace

// Whether a format is taken must not depend on the time at which it is offered.
Clock Clock::parse(const RawValue& value, Flags flags) {
    const auto& given = raw_value_as<std::string>("a clock's format", value, "a string");
    check_size("the format", given.size(), limits::text_bytes);
    const std::string format = given.empty() ? "%H:%M" : given;
    if (!formatted(format, wordiest_time())) {
        throw Error(Cause::LimitExceeded,
                    "the clock format {} can make more than {} bytes; use one like %H:%M", quote(format),
                    limits::text_bytes);
    }
    if (flags.has(flag::tick) && ticking_mark(format) == 0) {
        throw Error(Cause::InvalidArgument, "the clock format {} has no colon to tick; use one like %H:%M",
                    quote(format));
    }
    if (const auto zone = flags[flag::zone]) {
        load_zone(*zone);
    }
    return {format, std::move(flags)};
}

void Clock::check(const Geometry& geometry) const {
    typesetter_for(geometry)->check("a clock", "0123456789-");
    if (flags.has(flag::pm_point) && !geometry.matrix &&
        (geometry.positions() == 0 || !geometry.can_show(geometry.positions() - 1, point_bit))) {
        throw Error(
            Cause::Unsupported,
            "the last position has no point to light from noon; leave out --pm-point, or put %p in the "
            "format");
    }
}

Layout Clock::lay_out(const Geometry& geometry, const RenderTime& when) const {
    tzset();
    const auto setter = typesetter_for(geometry);
    const WallTime second = std::chrono::floor<std::chrono::seconds>(when.wall);
    ClockReading reading = reading_at(format, flags, second);
    Style style{.align = flags[flag::align].value_or(Align::Left), .is_time = true};
    if (flags.has(flag::synced) && !when.synchronised) {
        std::ranges::replace_if(reading.text, [](char c) { return is_digit(c) || is_letter(c); }, '-');
        Layout layout = setter->set(setter->spell(reading.text), style);
        layout.awaits_sync = true;
        return layout;
    }

    WallTime next;
    if (flags.has(flag::tick)) {
        const bool lit = when.wall < second + 500ms;
        style.unlit = lit ? 0 : ticking_mark(format);
        next = second + (lit ? 500ms : 1s);
    } else {
        const std::string parts = conversions_in(format);
        next = second + next_change([&](std::chrono::seconds later) {
                   return reading_at(parts, flags, second + later);
               });
    }
    Layout layout = setter->set(setter->spell(reading.text), style);
    layout.holds_for = next - when.wall;
    if (reading.pm_point) {
        light_last_point(layout.still.segments, geometry);
    }
    return layout;
}

}  // namespace ch45x::display
