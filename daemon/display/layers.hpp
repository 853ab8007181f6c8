#pragma once

#include "display/areas.hpp"
#include "display/claim.hpp"
#include "display/write.hpp"

namespace ch45x::display {

/// A panel's layers, and whose content shows. A call that throws has changed nothing.
class Layers {
public:
    explicit Layers(const Face& face);

    /// Finds or makes a layer, for writes that come later. Its terms take effect with them.
    LayerId open(const LayerTerms& terms, const Caller& caller, Instant now);

    /// Gives the layer that it wrote.
    LayerId write(Write write, const Caller& caller, Moment now);

    /// Puts the daemon's own text on the base layer or the echo's, or with none empties that.
    void put(LayerId id, std::optional<std::string> text, std::uint32_t user, Instant now);

    /// The content of the base layers, from the oldest. That of a field which has gone is not restored.
    [[nodiscard]] std::vector<BaseContent> bases() const;
    void restore(const std::vector<BaseContent>& bases);

    /// Unties a connection that has left the bus, and says whether a layer went with it.
    bool forget(const std::string& connection);

    /// Moves to another face. Empties the layers whose content that cannot show, and gives the reasons.
    Strings refit(const Face& face);

    /// Ends the layers whose time is up, and says whether there were any. Queued messages then move up.
    bool expire(Instant now);
    [[nodiscard]] std::optional<Instant> next_expiry() const;

    /// Each position shows the highest layer that covers it.
    [[nodiscard]] Sight at(Moment now) const { return areas_.sight(layers_, now); }
    [[nodiscard]] std::vector<const Layer*> showing() const { return areas_.showing(layers_); }

    /// Those with content, from the highest, and then those in the queue.
    [[nodiscard]] std::vector<const Layer*> ranked() const;
    [[nodiscard]] const LayerMap& all() const { return layers_; }

private:
    [[nodiscard]] std::optional<Drawing> drawing_after(Change change, const Claim& claim,
                                                       const std::string& field, Moment now) const;
    LayerId take(const Claim& claim, const LayerTerms& terms, const Caller& caller);
    void fill(Layer& layer, std::optional<Drawing> drawing);
    void advance_queue(Instant now);

    Areas areas_;
    LayerMap layers_;
    LayerId last_id_ = echo_layer;
    std::uint64_t writes_ = 0;
};

}  // namespace ch45x::display
