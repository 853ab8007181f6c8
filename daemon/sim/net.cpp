#include "sim/net.hpp"

#include <sys/eventfd.h>

#include <algorithm>

namespace ch45x::sim {
namespace {

// The size of the kernel's edge queue for a line.
constexpr std::size_t max_queued_edges = 16;

}  // namespace

bool Net::is_high() const {
    return host_high && std::ranges::none_of(terminals, [](const Terminal& t) {
               return (t.role == Role::Data && t.module->pulls_data()) ||
                      (t.role == Role::Interrupt && t.module->pulls_interrupt());
           });
}

bool Net::has_fault(Faults::Interrupt fault) const {
    return std::ranges::any_of(terminals, [&](const Terminal& t) {
        return t.role == Role::Interrupt && t.module->faults.interrupt == fault;
    });
}

bool Net::sample() {
    return chatters() ? ++samples_ % 3 == 2 : is_high();
}

void Net::listen(bool on) {
    ready_ = on ? FileDescriptor(check_syscall(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK), "make an eventfd"))
                : FileDescriptor();
    edges_.clear();
    was_high_ = is_high();
}

wire::Edges Net::take_edges(Instant wire_time) {
    wire::Edges taken;
    for (; !edges_.empty() && edges_.front().handled_at <= wire_time; edges_.pop_front()) {
        taken = {taken.count + 1, edges_.front().timestamp};
    }
    for (Edge& edge : edges_) {
        edge.handled_at = {};
    }
    if (eventfd_t count = 0; taken.count > 0 && edges_.empty()) {
        eventfd_read(ready_.get(), &count);
    }
    return taken;
}

void Net::settle(Instant uptime, Instant wire_time) {
    const bool high = is_high();
    if ((std::exchange(was_high_, high) && !high) || chatters()) {
        add_edge(uptime, wire_time);
    }
}

void Net::add_edge(Instant uptime, Instant wire_time) {
    if (!ready_ || !supports_edges()) {
        return;
    }
    if (edges_.empty()) {
        eventfd_write(ready_.get(), 1);
    } else if (edges_.size() == max_queued_edges) {
        edges_.pop_front();
    }
    edges_.push_back({uptime + latency, wire_time + latency});
}

void Net::backdate_edges(std::chrono::nanoseconds by) {
    for (Edge& edge : edges_) {
        edge = {edge.timestamp - by, {}};
    }
}

}  // namespace ch45x::sim
