#include "display/content/timer.hpp"

#include "common/protocol/shared_errors.hpp"
#include "display/content/next_change.hpp"
#include "display/text/typesetter.hpp"

namespace ch45x::display {
namespace {

/// Writes a length of time as fully as one face allows.
class Dial {
public:
    Dial(const Geometry& geometry, const Flags& flags, bool rounds_up)
        : setter_(typesetter_for(geometry)),
          style_{.align = flags[flag::align].value_or(Align::Right), .exact = true, .is_time = true},
          rounds_up_(rounds_up),
          has_six_digits_(setter_->fit(U"11:11:11", {}).has_value()) {}

    [[nodiscard]] std::u32string text(std::chrono::seconds time) const {
        const std::int64_t seconds = std::max(time, 0s).count();
        const std::int64_t minutes = (seconds + (rounds_up_ ? 59 : 0)) / 60;
        const std::string full =
            fmt::format("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
        const std::string usual = fmt::format("{}:{:02}", seconds / 60, seconds % 60);
        const std::string coarse = fmt::format("{}:{:02}", minutes / 60, minutes % 60);
        for (const std::string& form : {has_six_digits_ ? full : usual, coarse}) {
            if (std::u32string spelt = setter_->spell(form); setter_->fit(spelt, style_)) {
                return spelt;
            }
        }
        return setter_->spell(time < 1h ? usual : full);
    }

    [[nodiscard]] Layout lay_out(std::chrono::seconds time) const { return setter_->set(text(time), style_); }

private:
    std::unique_ptr<Typesetter> setter_;
    Style style_;
    bool rounds_up_;
    bool has_six_digits_;
};

}  // namespace

Countdown Countdown::parse(const RawValue& value, Flags flags) {
    if (const auto* words = std::get_if<std::string>(&value)) {
        check_size("the duration", words->size(), limits::name_bytes);
        return {parse_duration(*words), std::move(flags)};
    }
    const std::chrono::milliseconds length(
        raw_value_as<std::int64_t>("a countdown's length", value, "a string like 5m, or whole milliseconds"));
    if (length < 0ms || length > longest_duration) {
        throw Error(Cause::InvalidArgument, "a countdown cannot last {} ms; use 0 to 49 days",
                    length.count());
    }
    return {length, std::move(flags)};
}

RawValue Countdown::value() const {
    return length % 1s == 0s ? fmt::format("{}s", length / 1s) : fmt::format("{}ms", length.count());
}

void Countdown::check(const Geometry& geometry) {
    typesetter_for(geometry)->check("a timer", "0123456789-");
}

Layout Countdown::lay_out(const Geometry& geometry, const RenderTime& when) const {
    const Dial dial(geometry, flags, true);
    const std::chrono::nanoseconds left = length - when.elapsed;
    const auto seconds = std::chrono::ceil<std::chrono::seconds>(left);
    Layout layout = dial.lay_out(seconds);
    if (seconds > 0s) {
        layout.holds_for = left - seconds + next_change([&](std::chrono::seconds later) {
                               return dial.text(seconds - later);
                           });
    }
    return layout;
}

Stopwatch Stopwatch::parse(const RawValue& value, Flags flags) {
    if (const auto* text = std::get_if<std::string>(&value); text == nullptr || !text->empty()) {
        throw Error(Cause::Usage, "a stopwatch starts from zero; give an empty string as its value");
    }
    return {std::move(flags)};
}

Layout Stopwatch::lay_out(const Geometry& geometry, const RenderTime& when) const {
    const Dial dial(geometry, flags, false);
    const auto seconds = std::chrono::floor<std::chrono::seconds>(when.elapsed);
    Layout layout = dial.lay_out(seconds);
    layout.holds_for = seconds - when.elapsed +
                       next_change([&](std::chrono::seconds later) { return dial.text(seconds + later); });
    return layout;
}

}  // namespace ch45x::display
