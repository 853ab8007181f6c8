#include "client/mqtt/job.hpp"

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
    : command(std::move(parsed)), slot(slot_of(command)), age(now), serial(number) {}

}  // namespace ch45x::mqtt
