#pragma once

#include "display/layers/claim.hpp"
#include "display/layers/compositor.hpp"
#include "display/layers/turn_scheduler.hpp"
#include "display/layers/write.hpp"

namespace ch45x::display {

/// A panel's layers, and whose content shows. A call that throws has changed nothing.
class Layers {
public:
    explicit Layers(const Geometry& geometry);

    /// Finds or makes a layer, for writes that come later. Its terms take effect with them.
    LayerId open(const LayerOptions& terms, const Caller& caller, Instant now);

    /// Gives the layer that it wrote.
    LayerId write(Write write, const Caller& caller, Moment now);

    /// Counts the writes that gave a layer other content than it had.
    [[nodiscard]] std::uint64_t changes() const { return changes_; }

    /// Puts the daemon's own text on the base layer or the echo's, or with none empties that.
    void set_text(LayerId id, std::optional<std::string> text, std::uint32_t user, Instant now);

    /// Until the next `set_text`, the echo is beneath every passing message.
    void lower_echo_priority() { layers_.at(echo_layer).rank.second = 0; }

    /// It must suit the face, and a `set_geometry` takes it away.
    void set_idle(const std::optional<Idle>& idle, Instant now);
    [[nodiscard]] const Layer& idle() const { return idle_; }

    /// The content of the base layers, from the oldest. That of a field which has gone is not restored.
    [[nodiscard]] std::vector<BaseContent> bases() const;
    void restore(const std::vector<BaseContent>& bases);

    /// Unties a connection that has left the bus, and says whether a layer went with it.
    bool remove_client(const std::string& connection);

    /// Moves to another face. Empties the layers whose content that cannot show, and gives the reasons.
    Strings set_geometry(const Geometry& geometry);

    /// Ends the layers whose time is up, and says whether there were any. Queued messages then move up.
    bool expire(Instant now);
    [[nodiscard]] std::optional<Instant> next_expiry() const;

    /// Gives each turn that is due. While the panel is not `lit`, the rounds stand still.
    void advance_turns(Instant now, bool lit);
    [[nodiscard]] std::optional<Instant> next_turn() const { return rounds_.next_change(); }

    /// Each position shows the highest layer that covers it, or the one of that layer's round whose turn it
    /// is.
    [[nodiscard]] RenderedFrame at(Moment now) const { return compositor_.compose(showing(), now); }
    [[nodiscard]] std::vector<const Layer*> showing() const;

    /// Those with content, from the highest, and then those in the queue.
    [[nodiscard]] std::vector<const Layer*> ranked() const;
    [[nodiscard]] const LayerMap& all() const { return layers_; }

private:
    [[nodiscard]] std::optional<Drawing> drawing_after(Change change, const Claim& claim,
                                                       const std::string& field, Moment now) const;
    LayerId take(const Claim& claim, const LayerOptions& terms, const Caller& caller);
    bool fill(Layer& layer, std::optional<Drawing> drawing);
    void advance_queue(Instant now);

    Compositor compositor_;
    LayerMap layers_;
    Layer idle_{.name = "", .rank = {std::numeric_limits<std::int32_t>::min(), 0}};
    TurnScheduler rounds_;
    LayerId last_id_ = echo_layer;
    std::uint64_t writes_ = 0;
    std::uint64_t changes_ = 0;
};

}  // namespace ch45x::display
