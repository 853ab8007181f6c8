#include "client/mqtt/job.hpp"

#include <algorithm>
#include <utility>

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
        if (controls_timer(show->kind)) {
            return show->layer() + " timer";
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
    if (shortened.has(flag::lifetime)) {
        auto& lifetime = std::get<std::int64_t>(shortened.options.at(flag::lifetime.key()));
        lifetime = std::max<std::int64_t>(lifetime - (now - received_at) / 1ms, 1);
    }
    const std::int64_t counted = (paused_at.value_or(now) - received_at - earlier_pauses) / 1ms;
    if (shortened.kind == ContentKind::Countdown) {
        shortened.value = std::max<std::int64_t>(std::get<std::int64_t>(shortened.value) - counted, 0);
    } else if (shortened.kind == ContentKind::Stopwatch) {
        shortened.value = std::min<std::int64_t>(std::get<std::int64_t>(shortened.value) + counted,
                                                 longest_duration.count());
    }
    return shortened;
}

void Job::set_paused(bool paused, Instant now) {
    if (paused) {
        paused_at = paused_at.value_or(now);
    } else if (paused_at) {
        earlier_pauses += now - *std::exchange(paused_at, std::nullopt);
    }
}

}  // namespace ch45x::mqtt
