#pragma once

#include <limits>
#include <map>
#include <set>

#include "common/protocol/caller.hpp"
#include "display/content/drawing.hpp"
#include "display/layers/identity.hpp"

namespace ch45x::display {

/// A panel never reuses a layer's id.
using LayerId = std::uint64_t;

/// These two layers always exist. All users share the base layer, and a prompt shows its input on the echo
/// layer. Each field also has a base layer.
inline constexpr LayerId base_layer = 0;
inline constexpr LayerId echo_layer = 1;

inline constexpr std::int32_t top_priority = std::numeric_limits<std::int32_t>::max();

/// The options with which a client opens or writes a layer.
struct LayerOptions {
    Identity identity{};
    std::optional<std::int32_t> priority{};
    std::chrono::milliseconds lifetime{};  ///< How long a write lasts; 0 means for ever.
    bool tied = false;

    std::string field{};             ///< Empty for the whole panel.
    bool ends_after_passes = false;  ///< The content has --passes.
    bool queued = false;
    std::optional<std::chrono::milliseconds> turn{};

    [[nodiscard]] bool expires() const { return lifetime != 0ms || ends_after_passes; }
};

/// A priority, and then the order of writing. The highest rank shows.
using Rank = std::pair<std::int32_t, std::uint64_t>;

/// What one write has put on a layer.
struct Entry {
    Drawing drawing;
    std::string field{};

    /// Identifies the write. Later writes have higher numbers.
    std::uint64_t serial = 0;
    Rank rank{};

    std::optional<std::chrono::milliseconds> queued_for{};  ///< Its lifetime, while it waits in the queue.
    std::optional<std::string> waiter{};                    ///< The connection that waits for its end.
};

/// The settings of a layer whose D-Bus path a client has asked for.
struct OpenedLayer {
    std::chrono::milliseconds lifetime{};  ///< For each write through the path.

    /// Another user cannot take the empty layer before this time. The first write ends the reservation.
    Instant reserved_until{};
};

struct Layer {
    Identity identity;
    std::uint32_t owner = 0;
    std::set<std::string> ties{};  ///< The layer is removed when the last of these connections closes.
    std::optional<OpenedLayer> opened{};

    /// These apply to later writes too. `clear` ends the turn, and keeps the priority.
    std::int32_t priority = 0;
    std::optional<std::chrono::milliseconds> turn{};

    std::optional<Entry> entry{};
    std::optional<Instant> expires{};

    template <typename Type>
    [[nodiscard]] bool is() const {
        return std::holds_alternative<Type>(identity);
    }

    /// Returns true if it has content that is not waiting in the queue.
    [[nodiscard]] bool is_active() const { return entry && !entry->queued_for; }
};

using LayerMap = std::map<LayerId, Layer>;

/// Layers that have content. Each function that returns such a list gives its order.
using LayerList = std::vector<const Layer*>;

/// The content that shows where no layer has any.
struct Idle {
    Content content;
    std::string field{};

    bool operator==(const Idle&) const = default;
};

/// The part of a base layer that is saved across restarts.
struct BaseContent {
    Content content;
    std::string field{};
    Instant began{};
    std::optional<Instant> paused_at{};

    bool operator==(const BaseContent&) const = default;
};

}  // namespace ch45x::display
