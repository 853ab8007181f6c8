#include "service/bus/message_pump.hpp"

#include <fmt/core.h>

#include "common/bus/compat.hpp"
#include "common/system/log.hpp"

namespace ch45x::service {
namespace {

// A key event is delayed by at most one batch of messages.
constexpr auto max_batch_duration = 500us;
constexpr auto max_priority_boost = 10ms;

}  // namespace

MessagePump::MessagePump(loop::Loop& loop, const bus::Connection& connection, CallQueue& calls)
    : loop_(loop),
      connection_(*connection.wrapper),
      filter_(connection, calls),
      socket_(loop, connection_.getEventLoopPollData().fd, [this] { process_batch(); }),
      work_due_(loop, [this] { process_batch(); }) {
    socket_.set_prepare_callback([this] { prepare(); });
    if (const std::optional<int> fd = compat::event_fd(connection_)) {
        wake_ups_.emplace(loop, *fd, [this] { process_batch(); });
    }
}

void MessagePump::process_batch() {
    yielding_ = false;
    const Instant start = loop::now();
    bool has_backlog = false;
    try {
        while (!has_backlog && filter_.process_next() && !yielding_) {
            has_backlog = loop::now() - start > max_batch_duration;
        }
    } catch (const sdbus::Error& error) {
        log::error(fmt::format("lost the connection to the bus ({}); stopping", error.getMessage()));
        loop_.exit(1);
    }
    update_priority(has_backlog, start);
}

// A backlog of calls gets priority over updating the chips for a short time, so that its writes are sent
// together.
void MessagePump::update_priority(bool has_backlog, Instant batch_start) {
    const Instant since = backlog_since_.value_or(batch_start);
    const bool urgent = has_backlog && batch_start - since < max_priority_boost;
    backlog_since_ = urgent ? std::optional(since) : std::nullopt;
    const auto priority = urgent ? loop::Source::Priority::Raised : loop::Source::Priority::Normal;
    socket_.set_priority(priority);
    work_due_.set_priority(priority);
}

// sd-bus may have messages to process although the socket is idle, and replies to send once it is writable.
void MessagePump::prepare() {
    try {
        const auto wanted = connection_.getEventLoopPollData();
        socket_.set_events(static_cast<std::uint32_t>(wanted.events));
        const std::chrono::milliseconds timeout(filter_.has_work() ? 0 : wanted.getPollTimeout());
        work_due_.set_or_stop(timeout >= 0ms ? std::optional(loop::now() + timeout) : std::nullopt);
    } catch (const sdbus::Error&) {
        work_due_.set_in(0s);
    }
}

}  // namespace ch45x::service
