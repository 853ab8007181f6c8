#include "service/bus/call_filter.hpp"

#include <utility>

#include "common/bus/compat.hpp"
#include "common/protocol/bus_names.hpp"
#include "common/system/loop.hpp"
#include "service/bus/message_size.hpp"

namespace ch45x::service {
namespace {

constexpr auto ping_interval = 2ms;

// A ping that takes this long shows a queue at the bus. Held calls then wait, but not for longer than the
// second limit.
constexpr auto slow_ping = 5ms;
constexpr auto longest_pause = 500ms;

void reply_with_error(sd_bus_message* call, const Error& error) {
    sd_bus_reply_method_errorf(call, bus::error_name(error.cause()).c_str(), "%s", error.what());
}

bool has_unread_messages(sd_bus* bus) {
    std::uint64_t count = 0;
    sd_bus_get_n_queued_read(bus, &count);
    return count > 0;
}

}  // namespace

CallFilter::CallFilter(const bus::Connection& connection, CallQueue& calls)
    : connection_(*connection.wrapper), bus_(connection.native_handle), calls_(calls) {
    const auto filter = [](sd_bus_message* message, void* self, sd_bus_error* /*error*/) {
        try {
            const bool is_call = sd_bus_message_is_method_call(message, nullptr, nullptr) > 0;
            return is_call && static_cast<CallFilter*>(self)->hold_if_necessary(message) ? 1 : 0;
        } catch (const Error& error) {
            reply_with_error(message, error);
        } catch (const std::exception& error) {
            reply_with_error(message, Error(Cause::Failed, "{}", error.what()));
        }
        return 1;
    };
    sd_bus_slot* slot = nullptr;
    if (sd_bus_add_filter(bus_, &slot, filter, this) < 0) {
        throw std::bad_alloc();
    }
    filter_.reset(slot);
}

bool CallFilter::process_next() {
    // sd-bus puts a released call behind the messages that it has read, and one of those might then overtake
    // it.
    if (!has_unread_messages(bus_)) {
        calls_.release_next(CallQueue::Users::WithinAllowance);
    }
    const Instant start = loop::now();
    const bool processed = compat::process_one(connection_);
    if (const std::optional<std::string> sender = std::exchange(running_sender_, std::nullopt)) {
        calls_.finish(*sender, loop::now() - start);
    }
    if (processed) {
        return true;
    }
    calls_.renew_allowances();
    return release_beyond_allowance();
}

bool CallFilter::has_work() const {
    return calls_.can_release(ping_ ? CallQueue::Users::WithinAllowance : CallQueue::Users::All);
}

bool CallFilter::hold_if_necessary(sd_bus_message* call) {
    const char* name = sd_bus_message_get_sender(call);
    std::string sender = name != nullptr ? name : "";
    if (call == released_) {
        released_ = nullptr;
    } else if (const std::size_t bytes = measure_call(call); !calls_.may_run(sender)) {
        const std::shared_ptr<sd_bus_message> held(sd_bus_message_ref(call), sd_bus_message_unref);
        const auto release = [this, held] {
            released_ = sd_bus_enqueue_for_read(bus_, held.get()) >= 0 ? held.get() : nullptr;
        };
        calls_.hold(sender,
                    {bytes, release, [held](const Error& error) { reply_with_error(held.get(), error); }});
        held_at_ = loop::now();
        return true;
    }
    running_sender_ = std::move(sender);
    return false;
}

bool CallFilter::release_beyond_allowance() {
    if (ping_ || !calls_.can_release(CallQueue::Users::All)) {
        return false;
    }
    releasing_since_ = releasing_since_.value_or(loop::now());
    if (loop::now() - *releasing_since_ > ping_interval) {
        ping_bus();
        return false;
    }
    released_at_ = loop::now();
    return calls_.release_next(CallQueue::Users::All);
}

// The socket can be empty for a moment while the bus still has a long queue. The reply to a ping comes after
// everything in that queue, so calls beyond an allowance wait for it.
void CallFilter::ping_bus() {
    const auto on_reply = [](sd_bus_message* /*reply*/, void* self, sd_bus_error* /*error*/) {
        static_cast<CallFilter*>(self)->on_ping_reply();
        return 0;
    };
    sd_bus_slot* slot = nullptr;
    sd_bus_call_method_async(bus_, &slot, bus::driver, bus::driver_path, "org.freedesktop.DBus.Peer", "Ping",
                             on_reply, this, "");
    ping_.reset(slot);
    pinged_at_ = loop::now();
    releasing_since_.reset();
}

// dbus-daemon writes to us hardly faster than a flood comes in. So its queue shrinks only while we do nothing
// but read, and any held call that runs adds to it.
void CallFilter::on_ping_reply() {
    const Instant now = loop::now();
    ping_.reset();
    if (held_at_ > pinged_at_ && now - pinged_at_ > slow_ping && now - released_at_ < longest_pause) {
        ping_bus();
    }
}

}  // namespace ch45x::service
