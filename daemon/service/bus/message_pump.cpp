#include "service/bus/message_pump.hpp"

#include <fmt/core.h>

#include "common/bus/compat.hpp"
#include "common/system/log.hpp"

namespace ch45x::service {
namespace {

// Keys wait for one batch of messages at most.
constexpr auto longest_batch = 500us;
constexpr auto longest_priority_boost = 10ms;

}  // namespace

MessagePump::MessagePump(loop::Loop& loop, const bus::Connection& connection)
    : loop_(loop),
      connection_(*connection.wrapper),
      filter_(connection.native_handle),
      socket_(loop, connection_.getEventLoopPollData().fd, [this] { process_batch(); }),
      backlog_(loop, [this] { process_batch(); }),
      timeout_(loop, [this] { process_batch(); }) {
    socket_.set_prepare_callback([this] { prepare(); });
    if (const std::optional<int> fd = compat::event_fd(connection_)) {
        wake_ups_.emplace(loop, *fd, [this] { process_batch(); });
    }
}

void MessagePump::process_batch() {
    yielding_ = false;
    const Instant start = loop::now();
    bool behind = false;
    try {
        while (!behind && (compat::process_one(connection_) || filter_.release_next()) && !yielding_) {
            behind = loop::now() - start > longest_batch;
        }
    } catch (const sdbus::Error& problem) {
        log::error(fmt::format("the bus has gone ({}); stopping", problem.getMessage()));
        loop_.exit(1);
    }
    update_priority(behind, start);
}

// A backlog goes before the wire for a while, so that all its writes share one trip.
void MessagePump::update_priority(bool behind, Instant batch_start) {
    const Instant since = behind_since_.value_or(batch_start);
    const bool urgent = behind && batch_start - since < longest_priority_boost;
    behind_since_ = urgent ? std::optional(since) : std::nullopt;
    const auto priority = urgent ? loop::Source::Priority::Raised : loop::Source::Priority::Normal;
    socket_.set_priority(priority);
    backlog_.set_priority(priority);
}

// Messages can be queued while the socket is quiet, and replies while it is full.
void MessagePump::prepare() {
    try {
        const auto wanted = connection_.getEventLoopPollData();
        socket_.set_events(static_cast<std::uint32_t>(wanted.events));
        const std::chrono::milliseconds timeout(wanted.getPollTimeout());
        timeout_.set_or_stop(timeout > 0ms ? std::optional(loop::now() + timeout) : std::nullopt);
        if (timeout == 0ms || filter_.holds_messages()) {
            backlog_.schedule();
        }
    } catch (const sdbus::Error&) {
        backlog_.schedule();
    }
}

}  // namespace ch45x::service
