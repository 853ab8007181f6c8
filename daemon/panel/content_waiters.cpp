#include "panel/content_waiters.hpp"

namespace ch45x::panel {
namespace {

// Nothing while it is in the queue.
std::optional<Instant> end_of(const display::Layer& layer) {
    return layer.may_show() ? earlier(layer.expires, layer.drawing->zero()) : std::nullopt;
}

}  // namespace

void ContentWaiters::add(const display::LayerMap& layers, display::LayerId layer, Output::Done done) {
    waiters_.push_back({layer, layers.at(layer).serial, end_of(layers.at(layer)), std::move(done)});
}

void ContentWaiters::settle(const display::LayerMap& layers, Instant now, Output& output) {
    for (Wait& wait : std::exchange(waiters_, {})) {
        const auto found = layers.find(wait.layer);
        const bool is_there =
            found != layers.end() && found->second.serial == wait.serial && found->second.drawing;
        wait.end = is_there ? end_of(found->second) : wait.end;
        if (wait.end && *wait.end <= now) {
            output.when_shown(std::move(wait.done));
        } else if (is_there) {
            waiters_.push_back(std::move(wait));
        } else {
            wait.done(
                Error(Cause::Replaced,
                      "it was replaced or cleared before its end; a --layer of its own keeps others off it"));
        }
    }
}

std::optional<Instant> ContentWaiters::next_end() const {
    std::optional<Instant> next;
    for (const Wait& wait : waiters_) {
        next = earlier(next, wait.end);
    }
    return next;
}

}  // namespace ch45x::panel
