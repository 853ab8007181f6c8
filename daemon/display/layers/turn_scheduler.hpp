#pragma once

#include "display/layers/layer.hpp"

namespace ch45x::display {

/// Whose turn it is, among the layers of one field and priority that take turns.
///
/// The next is the one that has waited longest. A round stands still while it cannot be seen, so that what
/// covers it robs no layer of its time.
class TurnScheduler {
public:
    /// `seen` are the highest layers. Call this after any change of the layers, and at `next_change`.
    void advance(LayerMap& layers, const std::vector<const Layer*>& seen, Instant now);

    [[nodiscard]] std::optional<Instant> next_change() const;

    /// The layer that shows where this is the highest.
    [[nodiscard]] const Layer& in_place_of(const Layer& highest, const LayerMap& layers) const;

    static bool in_one_round(const Layer& a, const Layer& b);

private:
    using Name = std::pair<std::string, std::int32_t>;

    struct Round {
        std::optional<LayerId> current{};
        std::chrono::nanoseconds had{};       ///< The time that it has been seen for, up to `seen_since`.
        std::optional<Instant> seen_since{};  ///< Unless the round is covered.
        std::optional<Instant> ends{};        ///< Unless it is covered, or nobody else waits.
    };

    static std::optional<Name> round_of(const Layer& layer);
    void advance(Round& round, LayerMap& layers, const std::vector<LayerId>& members, bool seen, Instant now);

    std::map<Name, Round> rounds_;
    std::uint64_t last_place_ = 0;
};

}  // namespace ch45x::display
