#include "service/flood_gate.hpp"

#include <malloc.h>
#include <systemd/sd-bus.h>

#include "common/bus_names.hpp"
#include "common/error.hpp"
#include "common/limits.hpp"
#include "loop/log.hpp"
#include "loop/loop.hpp"

namespace ch45x::service {
namespace {

// A burst that is over sooner, or is no longer, goes through as it comes.
constexpr auto longest_burst = 20ms;
constexpr unsigned calls_in_a_burst = 32;

// sd-bus does not tell a message's size.
std::size_t heap_in_use() {
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

bool is_a_call(sd_bus_message* message) {
    return sd_bus_message_is_method_call(message, nullptr, nullptr) > 0;
}

// Who made a call, or of whose name the bus tells. A departure must not overtake the calls before it.
std::string connection_of(sd_bus_message* message) {
    const char* name = sd_bus_message_get_sender(message);
    if (is_a_call(message)) {
        return name != nullptr ? name : "";
    }
    const bool tells = name != nullptr && name == std::string_view("org.freedesktop.DBus") &&
                       sd_bus_message_is_signal(message, nullptr, "NameOwnerChanged") > 0;
    return tells && sd_bus_message_read_basic(message, 's', static_cast<void*>(&name)) > 0 ? name : "";
}

}  // namespace

FloodGate::FloodGate(sd_bus* bus) : bus_(bus), filter_(nullptr, sd_bus_slot_unref) {
    const auto filter = [](sd_bus_message* message, void* self, sd_bus_error* /*error*/) {
        try {
            return static_cast<FloodGate*>(self)->takes(message) ? 1 : 0;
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

bool FloodGate::takes(sd_bus_message* message) {
    if (message == let_through_) {
        let_through_ = nullptr;
        return false;
    }
    const std::string connection = connection_of(message);
    if (!held_.contains(connection) && !(is_a_call(message) && floods(connection))) {
        return false;
    }
    heap_before_ = held_.empty() ? heap_in_use() : heap_before_;
    held_[connection].messages.emplace_back(sd_bus_message_ref(message), sd_bus_message_unref);
    make_room();
    return true;
}

bool FloodGate::floods(const std::string& connection) {
    const Instant now = loop::now();
    busy_since_ = busy_since_.value_or(now);
    return ++calls_[connection] > calls_in_a_burst && now - *busy_since_ > longest_burst;
}

// The oldest go, so that the last write wins. A connection's last call and its departure always stay.
void FloodGate::make_room() {
    while (heap_in_use() > heap_before_ + limits::held_bytes) {
        auto& [connection, longest] = *std::max_element(
            held_.begin(), held_.end(),
            [](const auto& a, const auto& b) { return a.second.messages.size() < b.second.messages.size(); });
        if (longest.messages.size() <= 2) {
            return;
        }
        constexpr const char* why = "it sends calls faster than they can be run; wait for each reply";
        if (!std::exchange(longest.warned, true)) {
            log::warning(fmt::format("the oldest calls of {} are dropped: {}", connection, why));
        }
        sd_bus_reply_method_errorf(longest.messages.front().get(),
                                   bus::error_name(Cause::LimitExceeded).c_str(),
                                   "this client's call is dropped: %s", why);
        longest.messages.pop_front();
    }
}

bool FloodGate::open() {
    busy_since_.reset();
    calls_.clear();
    if (held_.empty()) {
        return false;
    }
    auto next = held_.upper_bound(last_served_);
    next = next != held_.end() ? next : held_.begin();
    last_served_ = next->first;
    auto& messages = next->second.messages;
    if (sd_bus_enqueue_for_read(bus_, messages.front().get()) < 0) {
        return false;
    }
    let_through_ = messages.front().get();
    messages.pop_front();
    if (messages.empty()) {
        held_.erase(next);
    }
    return true;
}

}  // namespace ch45x::service
