#include "service/pump.hpp"

#include <fmt/core.h>

#include "loop/log.hpp"
#include "service/sdbus.hpp"

namespace ch45x::service {
namespace {

// Keys wait for one batch of messages at most.
constexpr auto longest_batch = 500us;
constexpr auto longest_catching_up = 10ms;

}  // namespace

Pump::Pump(loop::Loop& loop, sdbus::IConnection& connection, sd_bus* beneath)
    : loop_(loop),
      connection_(connection),
      gate_(beneath),
      socket_(loop, connection.getEventLoopPollData().fd, [this] { handle_a_batch(); }),
      backlog_(loop, [this] { handle_a_batch(); }),
      timeout_(loop, [this] { handle_a_batch(); }) {
    socket_.before_waiting([this] { prepare(); });
    if (const std::optional<int> fd = compat::event_fd(connection)) {
        wake_ups_.emplace(loop, *fd, [this] { handle_a_batch(); });
    }
}

void Pump::handle_a_batch() {
    yielding_ = false;
    const Instant start = loop::now();
    bool behind = false;
    try {
        while (!behind && (compat::process_one(connection_) || gate_.open()) && !yielding_) {
            behind = loop::now() - start > longest_batch;
        }
    } catch (const sdbus::Error& problem) {
        log::error(fmt::format("the bus has gone ({}); stopping", problem.getMessage()));
        loop_.exit(1);
    }
    keep_up(behind, start);
}

// A backlog goes before the wire for a while, so that all its writes share one trip.
void Pump::keep_up(bool behind, Instant batch_start) {
    const Instant since = behind_since_.value_or(batch_start);
    const bool urgent = behind && batch_start - since < longest_catching_up;
    behind_since_ = urgent ? std::optional(since) : std::nullopt;
    const auto priority = urgent ? loop::Source::Priority::Raised : loop::Source::Priority::Normal;
    socket_.set_priority(priority);
    backlog_.set_priority(priority);
}

// Messages can be queued while the socket is quiet, and replies while it is full.
void Pump::prepare() {
    try {
        const auto wanted = connection_.getEventLoopPollData();
        socket_.set_events(static_cast<std::uint32_t>(wanted.events));
        const std::chrono::milliseconds patience(wanted.getPollTimeout());
        timeout_.set_or_stop(patience > 0ms ? std::optional(loop::now() + patience) : std::nullopt);
        if (patience == 0ms || gate_.holds_any()) {
            backlog_.ask();
        }
    } catch (const sdbus::Error&) {
        backlog_.ask();
    }
}

}  // namespace ch45x::service
