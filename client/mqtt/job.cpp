#include "client/mqtt/job.hpp"

#include <algorithm>

#include "common/protocol/flags.hpp"

namespace ch45x::mqtt {
namespace {

// A message covers an earlier one for all of its time, if they have the same lifetime, priority and field.
std::string slot_of_message(const Show& show) {
    if (!show.has(flag::lifetime) || show.has(flag::passes) || show.has(flag::queue)) {
        return "";
    }
    return fmt::format("message {} {} {}", show.option<std::int64_t>(flag::lifetime),
                       show.option<std::int64_t>(flag::priority), show.option<std::string>(flag::field));
}

std::string slot_of(const Command& command) {
    if (const auto* show = std::get_if<Show>(&command)) {
        if (show->layer().empty()) {
            return slot_of_message(*show);
        }
        const auto* digit = std::get_if<DigitValue>(&show->value);
        return show->layer() + (digit != nullptr ? fmt::format(" {}", digit->position) : "");
    }
    if (const auto* led = std::get_if<SetLed>(&command)) {
        return "led " + led->name;
    }
    return std::holds_alternative<SetOn>(command) ? "on" : "brightness";
}

}  // namespace

Job::Job(Command parsed, Instant now, std::uint64_t number)
    : command(std::move(parsed)), slot(slot_of(command)), received_at(now), serial(number) {}

bool Job::has_expired(Instant now) const {
    return show()->has(flag::lifetime) &&
           received_at + 1ms * show()->option<std::int64_t>(flag::lifetime) <= now;
}

Show Job::with_time_left(Instant now) const {
    Show shortened = *show();
    const auto shorten = [&](RawValue& time, std::int64_t min) {
        time = std::max<std::int64_t>(std::get<std::int64_t>(time) - (now - received_at) / 1ms, min);
    };
    if (shortened.has(flag::lifetime)) {
        shorten(shortened.options.at(flag::lifetime.key()), 1);
    }
    if (shortened.kind == ContentKind::Countdown) {
        shorten(shortened.value, 0);
    }
    return shortened;
}

}  // namespace ch45x::mqtt
