#pragma once

#include "display/layers/claim.hpp"
#include "display/layers/compositor.hpp"
#include "display/layers/turn_scheduler.hpp"
#include "display/layers/write.hpp"

namespace ch45x::display {

/// Holds a panel's layers and decides which of them show. A call that throws changes nothing.
class Layers {
public:
    explicit Layers(const Geometry& geometry);

    /// Finds or creates a layer for later writes. The options take effect with those writes.
    LayerId open(const LayerOptions& options, const Caller& caller, Instant now);

    /// Returns the layer that was written.
    LayerId write(Write write, const Caller& caller, Moment now);

    /// Empties the selected layers, and removes the selected messages.
    void clear(const Selection& selection, const Caller& caller);

    /// Pauses or resumes the timer on a layer, and changes nothing else about it. Returns that layer.
    LayerId set_paused(const LayerOptions& options, bool paused, const Caller& caller, Instant now);

    /// Counts the events that light an untouched panel: a write that changes a layer's content or brings it
    /// to the top, and the start of a queued message.
    [[nodiscard]] std::uint64_t activity() const { return activity_; }

    /// Puts the daemon's own text on the base layer. An empty text empties the layer.
    void set_start_text(const std::string& text, Instant now);

    /// The field must exist. Nullopt empties the layer.
    void set_echo(std::optional<Content> content, const std::string& field, std::uint32_t user, Instant now);

    /// The content must be valid for the geometry. `set_geometry` removes it.
    void set_idle(const std::optional<Idle>& idle, Instant now);
    [[nodiscard]] const Layer& idle() const { return idle_; }

    /// Returns the content of the base layers, oldest first. `restore` skips fields that no longer exist.
    [[nodiscard]] std::vector<BaseContent> bases() const;
    void restore(const std::vector<BaseContent>& bases);

    /// Unties a connection that has left the bus. Returns true if that removed a layer.
    bool remove_client(const std::string& connection);

    /// Changes the geometry. Empties the layers that cannot be shown on it, and returns their error messages.
    Strings set_geometry(const Geometry& geometry);

    /// Call this when the time zone has changed.
    void invalidate_clocks();

    /// Ends the layers that have expired, then advances the queue. Returns true if any layer expired.
    bool expire(Instant now);
    [[nodiscard]] std::optional<Instant> next_expiry() const;

    /// While `hidden`, the layers that have a turn do not show.
    void hide_turns(bool hidden) { turns_hidden_ = hidden; }

    /// Starts the turns that are due. Turns are paused while the panel is not `lit`.
    void advance_turns(Instant now, bool lit);
    [[nodiscard]] std::optional<Instant> next_turn() const { return turn_scheduler_.next_change(); }

    /// Each position shows the top layer that covers it. If that layer takes turns, it shows the layer that
    /// has the current turn. `showing` lists those layers, from the bottom.
    [[nodiscard]] RenderedFrame at(Moment now) const { return compositor_.compose(showing(), now); }
    [[nodiscard]] LayerList showing() const;

    /// Returns the layers that show now, or that only wait for their turn.
    [[nodiscard]] LayerList uncovered() const;

    /// Returns the highest layer that may show, other than the echo. It can be the idle content, or null.
    [[nodiscard]] const Layer* top() const;

    /// Returns the layers that have content, highest first, followed by the queued ones.
    [[nodiscard]] LayerList ranked() const;
    [[nodiscard]] const LayerMap& all() const { return layers_; }

private:
    [[nodiscard]] std::optional<Drawing> make_drawing(Change change, const Claim& claim,
                                                      const std::string& field, Moment now) const;
    LayerId acquire(const Claim& claim, const LayerOptions& options, const Caller& caller);

    /// Returns true if the content changed.
    bool set_entry(Layer& layer, std::optional<Drawing> drawing, const std::string& field);
    void advance_queue(Instant now);

    /// Returns the layers that may show, highest first.
    [[nodiscard]] LayerList stack() const;
    [[nodiscard]] bool is_uncovered(LayerId id) const;

    Compositor compositor_;
    LayerMap layers_;
    Layer idle_{BaseLayer{}};
    TurnScheduler turn_scheduler_;
    bool turns_hidden_ = false;
    LayerId last_id_ = echo_layer;
    std::uint64_t last_serial_ = 0;
    std::uint64_t activity_ = 0;
};

}  // namespace ch45x::display
