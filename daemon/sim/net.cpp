#include "sim/net.hpp"

#include <sys/eventfd.h>

#include <algorithm>

namespace ch45x::sim {
namespace {

// As in the kernel.
constexpr std::size_t edge_queue = 16;

}  // namespace

bool Net::is_high() const {
    return host_high && std::ranges::none_of(terminals, [](const Terminal& t) {
               return (t.role == Role::Data && t.module->pulls_data()) ||
                      (t.role == Role::Interrupt && t.module->pulls_interrupt());
           });
}

bool Net::chatters() const {
    return std::ranges::any_of(terminals, [](const Terminal& t) {
        return t.role == Role::Interrupt && t.module->faults.interrupt == Faults::Interrupt::Chatter;
    });
}

bool Net::sample() {
    return chatters() ? ++samples_ % 3 == 2 : is_high();
}

void Net::listen(bool on) {
    ready_ =
        on ? Descriptor(checked(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK), "make an eventfd")) : Descriptor();
    edges_.clear();
    was_high_ = is_high();
}

unsigned Net::take_edges(Instant since) {
    const auto fresh = std::ranges::count_if(edges_, [&](Instant at) { return at > since; });
    if (eventfd_t count = 0; !edges_.empty()) {
        eventfd_read(ready_.get(), &count);
        edges_.clear();
    }
    return static_cast<unsigned>(fresh);
}

void Net::settle(Instant uptime) {
    const bool high = is_high();
    if ((std::exchange(was_high_, high) && !high) || chatters()) {
        add_edge(uptime);
    }
}

void Net::add_edge(Instant at) {
    if (!ready_) {
        return;
    }
    if (edges_.empty()) {
        eventfd_write(ready_.get(), 1);
    } else if (edges_.size() == edge_queue) {
        edges_.pop_front();
    }
    edges_.push_back(at);
}

void Net::age_edges(std::chrono::nanoseconds by) {
    for (Instant& at : edges_) {
        at -= by;
    }
}

}  // namespace ch45x::sim
