#include "display/content/timer.hpp"

#include "common/protocol/shared_errors.hpp"
#include "display/content/first_change.hpp"
#include "display/text/typesetter.hpp"

namespace ch45x::display {
namespace {

/// Formats a duration in the most detailed form that fits.
class TimerFormatter {
public:
    TimerFormatter(const Geometry& geometry, const Flags& flags, bool rounds_up)
        : typesetter_(typesetter_for(geometry)),
          style_{.align = flags[flag::align].value_or(Align::Right), .exact = true, .is_time = true},
          rounds_up_(rounds_up),
          has_six_digits_(typesetter_->fit(U"11:11:11", {}).has_value()) {}

    [[nodiscard]] std::u32string text(std::chrono::seconds time) const {
        const std::int64_t seconds = std::max(time, 0s).count();
        const std::int64_t minutes = (seconds + (rounds_up_ ? 59 : 0)) / 60;
        const std::string h_mm_ss =
            fmt::format("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
        const std::string m_ss = fmt::format("{}:{:02}", seconds / 60, seconds % 60);
        const std::string h_mm = fmt::format("{}:{:02}", minutes / 60, minutes % 60);
        for (const std::string& form : {has_six_digits_ ? h_mm_ss : m_ss, h_mm}) {
            if (std::u32string spelled = typesetter_->spell(form); typesetter_->fit(spelled, style_)) {
                return spelled;
            }
        }
        if (time < 1h) {
            return typesetter_->spell(m_ss);
        }
        // On dots, the shortest form may fit in the narrow font.
        const std::u32string shortest = typesetter_->spell(h_mm);
        return typesetter_->typeset(shortest, style_).scrolls() ? typesetter_->spell(h_mm_ss) : shortest;
    }

    [[nodiscard]] Layout lay_out(std::chrono::seconds time) const {
        return typesetter_->typeset(text(time), style_);
    }

    /// Returns how long the text stays the same, if the time moves by `direction` seconds each second. Each
    /// form shows either seconds or minutes.
    [[nodiscard]] std::chrono::seconds time_to_change(std::chrono::seconds time, int direction) const {
        const auto text_after = [&](std::chrono::seconds later) { return text(time + direction * later); };
        return text_after(1s) != text_after(0s) ? 1s : first_change(1min, text_after);
    }

private:
    std::unique_ptr<Typesetter> typesetter_;
    Style style_;
    bool rounds_up_;
    bool has_six_digits_;
};

std::chrono::milliseconds parse_timer_value(std::string_view what, const RawValue& value) {
    if (const auto* text = std::get_if<std::string>(&value)) {
        check_size("the duration", text->size(), limits::name_bytes);
        return parse_duration(*text);
    }
    const std::chrono::milliseconds time(
        raw_value_as<std::int64_t>(what, value, "a string like 5m, or whole milliseconds"));
    if (time < 0ms || time > longest_duration) {
        throw Error(Cause::InvalidArgument, "{} cannot be {} ms; use 0 to 49 days", what, time.count());
    }
    return time;
}

std::string timer_value(std::chrono::milliseconds time) {
    return time % 1s == 0s ? fmt::format("{}s", time / 1s) : fmt::format("{}ms", time.count());
}

}  // namespace

Countdown Countdown::parse(const RawValue& value, Flags flags) {
    return {parse_timer_value("a countdown's length", value), std::move(flags)};
}

RawValue Countdown::value() const {
    return timer_value(length);
}

void Countdown::check(const Geometry& geometry) {
    typesetter_for(geometry)->check("a timer", "0123456789-");
}

Layout Countdown::lay_out(const Geometry& geometry, const RenderTime& time) const {
    const TimerFormatter formatter(geometry, flags, true);
    const std::chrono::nanoseconds remaining = length - time.elapsed;
    const auto seconds = std::chrono::ceil<std::chrono::seconds>(remaining);
    Layout layout = formatter.lay_out(seconds);
    if (seconds > 0s) {
        layout.valid_for = remaining - seconds + formatter.time_to_change(seconds, -1);
    }
    return layout;
}

Stopwatch Stopwatch::parse(const RawValue& value, Flags flags) {
    return {value == RawValue("") ? 0ms : parse_timer_value("a stopwatch's start", value), std::move(flags)};
}

RawValue Stopwatch::value() const {
    return from == 0ms ? "" : timer_value(from);
}

Layout Stopwatch::lay_out(const Geometry& geometry, const RenderTime& time) const {
    const TimerFormatter formatter(geometry, flags, false);
    const std::chrono::nanoseconds counted = from + time.elapsed;
    const auto seconds = std::chrono::floor<std::chrono::seconds>(counted);
    Layout layout = formatter.lay_out(seconds);
    layout.valid_for = seconds - counted + formatter.time_to_change(seconds, 1);
    return layout;
}

}  // namespace ch45x::display
