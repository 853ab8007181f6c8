#include "service/bus/call_filter.hpp"

#include <algorithm>
#include <utility>

#include "common/limits.hpp"
#include "common/protocol/bus_names.hpp"
#include "common/system/log.hpp"
#include "common/system/loop.hpp"
#include "service/bus/message_size.hpp"

namespace ch45x::service {
namespace {

// A burst becomes a flood when it exceeds both limits. The size is that of about 30 small calls.
constexpr auto burst_duration = 20ms;
constexpr std::size_t burst_size = 32768;
constexpr auto ping_interval = 2ms;

bool is_method_call(sd_bus_message* message) {
    return sd_bus_message_is_method_call(message, nullptr, nullptr) > 0;
}

// Returns the sender of a call, or the connection that a NameOwnerChanged signal is about. That signal is
// queued with the connection's calls, so that a disconnection is handled after them.
std::string connection_of(sd_bus_message* message) {
    const char* name = sd_bus_message_get_sender(message);
    if (is_method_call(message)) {
        return name != nullptr ? name : "";
    }
    const bool owner_changed = name != nullptr && name == std::string_view(bus::driver) &&
                               sd_bus_message_is_signal(message, nullptr, "NameOwnerChanged") > 0;
    return owner_changed && sd_bus_message_read_basic(message, 's', static_cast<void*>(&name)) > 0 ? name
                                                                                                   : "";
}

void reply_with_error(sd_bus_message* call, const Error& error) {
    sd_bus_reply_method_errorf(call, bus::error_name(error.cause()).c_str(), "%s", error.what());
}

}  // namespace

CallFilter::CallFilter(sd_bus* bus) : bus_(bus) {
    const auto filter = [](sd_bus_message* message, void* self, sd_bus_error* /*error*/) {
        try {
            return static_cast<CallFilter*>(self)->hold_if_flooding(message) ? 1 : 0;
        } catch (const Error& error) {
            reply_with_error(message, error);
            return 1;
        } catch (const std::exception&) {
            return 0;
        }
    };
    sd_bus_slot* slot = nullptr;
    if (sd_bus_add_filter(bus, &slot, filter, this) < 0) {
        throw std::bad_alloc();
    }
    filter_.reset(slot);
}

bool CallFilter::hold_if_flooding(sd_bus_message* message) {
    if (message == released_) {
        released_ = nullptr;
        return false;
    }
    const std::string connection = connection_of(message);
    const std::size_t bytes = is_method_call(message) ? measure_call(message) : 0;
    if (!queues_.contains(connection) && !(is_method_call(message) && exceeds_burst(connection, bytes))) {
        return false;
    }
    queues_[connection].messages.push_back({{sd_bus_message_ref(message), sd_bus_message_unref}, bytes});
    held_bytes_ += bytes;
    drop_oldest_calls();
    return true;
}

bool CallFilter::exceeds_burst(const std::string& connection, std::size_t bytes) {
    const Instant now = loop::now();
    busy_since_ = busy_since_.value_or(now);
    std::size_t& sent = burst_bytes_[connection];
    return std::exchange(sent, sent + bytes) > burst_size && now - *busy_since_ > burst_duration;
}

// Dropping the oldest calls lets the last write win. A connection's last call and its disconnection are kept.
void CallFilter::drop_oldest_calls() {
    while (held_bytes_ > limits::flood_queue_bytes) {
        auto& [connection, longest] = *std::ranges::max_element(
            queues_, {}, [](const auto& entry) { return entry.second.messages.size(); });
        if (longest.messages.size() <= 2) {
            return;
        }
        constexpr const char* why = "it sends calls faster than they can be run; wait for each reply";
        if (!std::exchange(longest.warned, true)) {
            log::warning(fmt::format("the oldest calls of {} are dropped: {}", connection, why));
        }
        reply_with_error(longest.messages.front().message.get(),
                         Error(Cause::LimitExceeded, "this client's call is dropped: {}", why));
        pop(longest);
    }
}

void CallFilter::pop(Queue& queue) {
    held_bytes_ -= queue.messages.front().bytes;
    queue.messages.pop_front();
}

// The socket can be empty for a moment while the bus still has a long queue. The reply to a ping comes after
// everything in that queue, so held calls wait for it.
void CallFilter::ping_bus() {
    const auto on_reply = [](sd_bus_message* /*reply*/, void* self, sd_bus_error* /*error*/) {
        static_cast<CallFilter*>(self)->ping_.reset();
        return 0;
    };
    sd_bus_slot* slot = nullptr;
    sd_bus_call_method_async(bus_, &slot, bus::driver, bus::driver_path, "org.freedesktop.DBus.Peer", "Ping",
                             on_reply, this, "");
    ping_.reset(slot);
    releasing_since_.reset();
}

bool CallFilter::release_next() {
    busy_since_.reset();
    burst_bytes_.clear();
    if (!can_release()) {
        return false;
    }
    releasing_since_ = releasing_since_.value_or(loop::now());
    if (loop::now() - *releasing_since_ > ping_interval) {
        ping_bus();
        return false;
    }
    // Serve the connections in turn.
    auto next = queues_.upper_bound(last_served_);
    next = next != queues_.end() ? next : queues_.begin();
    last_served_ = next->first;
    sd_bus_message* message = next->second.messages.front().message.get();
    if (sd_bus_enqueue_for_read(bus_, message) < 0) {
        return false;
    }
    released_ = message;
    pop(next->second);
    if (next->second.messages.empty()) {
        queues_.erase(next);
    }
    return true;
}

}  // namespace ch45x::service
