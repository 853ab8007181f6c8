#include "panel/content_waiters.hpp"

namespace ch45x::panel {
namespace {

// A layer that is still queued has no end time yet.
std::optional<Instant> end_time_of(const display::Layer& layer) {
    return layer.is_active() ? earlier(layer.expires, layer.entry->drawing.countdown_end()) : std::nullopt;
}

}  // namespace

void ContentWaiters::add(const display::LayerMap& layers, display::LayerId layer, Output::Done done) {
    waiters_.push_back(
        {layer, layers.at(layer).entry->serial, end_time_of(layers.at(layer)), std::move(done)});
}

void ContentWaiters::update(const display::LayerMap& layers, Instant now, Output& output) {
    for (Waiter& waiter : std::exchange(waiters_, {})) {
        const auto found = layers.find(waiter.layer);
        const bool still_exists =
            found != layers.end() && found->second.entry && found->second.entry->serial == waiter.serial;
        waiter.end = still_exists ? end_time_of(found->second) : waiter.end;
        if (waiter.end && *waiter.end <= now) {
            output.when_shown(std::move(waiter.done));
        } else if (still_exists) {
            waiters_.push_back(std::move(waiter));
        } else {
            waiter.done(Error(Cause::Replaced,
                              "the content was replaced or cleared before it ended; use a separate --layer "
                              "so that other writes do not replace it"));
        }
    }
}

std::optional<Instant> ContentWaiters::next_end() const {
    std::optional<Instant> next;
    for (const Waiter& waiter : waiters_) {
        next = earlier(next, waiter.end);
    }
    return next;
}

}  // namespace ch45x::panel
