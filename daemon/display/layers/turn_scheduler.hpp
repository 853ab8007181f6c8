#pragma once

#include "display/layers/layer.hpp"

namespace ch45x::display {

/// Schedules the layers that take turns. Such layers with the same field and priority form a round.
///
/// The layer that has waited longest goes next. A round is paused while it is not visible, so that no layer
/// loses time while it is covered.
class TurnScheduler {
public:
    /// `visible` lists the top layers. Call this after every change to the layers, and at `next_change`.
    void advance(LayerMap& layers, const LayerList& visible, Instant now);

    [[nodiscard]] std::optional<Instant> next_change() const;

    /// Returns the layer that has the turn in the round of `top_layer`, or `top_layer` if it is in no round.
    [[nodiscard]] const Layer& layer_to_show(const Layer& top_layer, const LayerMap& layers) const;

    static bool in_same_round(const Layer& a, const Layer& b);

private:
    using RoundKey = std::pair<std::string, std::int32_t>;

    struct Round {
        std::optional<LayerId> current{};
        std::chrono::nanoseconds time_shown{};   ///< How long `current` has been shown in this turn.
        std::optional<Instant> visible_since{};  ///< Empty while the round is covered.
        std::optional<Instant> turn_end{};       ///< Empty while covered, or if no other layer waits.
    };

    static std::optional<RoundKey> round_of(const Layer& layer);
    void end_turn_if_due(Round& round, const LayerMap& layers, const std::vector<LayerId>& members,
                         Instant now);
    void continue_round(Round& round, LayerMap& layers, const std::vector<LayerId>& members, bool visible,
                        Instant now);

    std::map<RoundKey, Round> rounds_;

    /// The layer with the lowest number has waited longest. A layer keeps its number while it is empty.
    std::map<LayerId, std::uint64_t> order_;
    std::uint64_t last_order_ = 0;
};

}  // namespace ch45x::display
