#pragma once

#include "display/claim.hpp"
#include "display/write.hpp"

namespace ch45x::display {

/// A panel's layers, and whose content shows. A call that throws has changed nothing.
class Layers {
public:
    /// `face` must outlive this. After it has changed, call `refit`.
    explicit Layers(const Face& face);

    /// Finds or makes a layer, for writes that come later. Its terms take effect with them.
    LayerId open(const LayerTerms& terms, const Caller& caller, Instant now);

    /// Gives the layer that it wrote.
    LayerId write(Write write, const Caller& caller, Moment now);

    /// Puts a prompt's echo above the rest, or takes it away.
    void echo(std::string text, std::uint32_t user, Instant now);
    void end_echo();

    /// Unties a connection that has left the bus, and says whether a layer went with it.
    bool forget(const std::string& connection);

    /// Empties the layers whose content the face cannot show, and gives the reasons.
    Strings refit(Instant now);

    /// Says whether any layer's time was up.
    bool expire(Instant now);
    [[nodiscard]] std::optional<Instant> next_expiry() const;

    /// What the highest layer with content shows.
    [[nodiscard]] Sight at(Moment now) const;

    /// Those with content, the one that shows first.
    [[nodiscard]] std::vector<const Layer*> ranked() const;
    [[nodiscard]] const LayerMap& all() const { return layers_; }

private:
    [[nodiscard]] Sight sight_of(const Layer* layer, Moment now) const;
    [[nodiscard]] std::optional<Drawing> drawing_after(Change change, const Claim& claim, Moment now) const;
    LayerId take(const Claim& claim, const LayerTerms& terms, const Caller& caller);

    const Face& face_;
    LayerMap layers_;
    LayerId last_id_ = echo_layer;
    std::uint64_t writes_ = 0;
};

}  // namespace ch45x::display
