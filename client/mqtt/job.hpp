#pragma once

#include "client/bus/content_age.hpp"
#include "client/mqtt/commands.hpp"

namespace ch45x::mqtt {

/// A command on its way to the daemon.
struct Job {
    Job(Command parsed, Instant now, std::uint64_t number);

    [[nodiscard]] const Show* show() const { return std::get_if<Show>(&command); }

    Command command;

    /// A job makes an earlier one with the same slot unnecessary, unless the slot is empty.
    std::string slot;
    client::ContentAge age;
    std::uint64_t serial;
};

}  // namespace ch45x::mqtt
