#pragma once

#include <limits>
#include <map>
#include <set>

#include "common/protocol/caller.hpp"
#include "display/content/drawing.hpp"

namespace ch45x::display {

/// A panel never reuses a layer's id.
using LayerId = std::uint64_t;

/// These two layers always exist. All users share the base layer, and a prompt shows its input on the echo
/// layer. Each field also has a base layer.
inline constexpr LayerId base_layer = 0;
inline constexpr LayerId echo_layer = 1;

inline constexpr const char* base_name = "base";
inline constexpr std::int32_t top_priority = std::numeric_limits<std::int32_t>::max();

/// The options with which a client opens or writes a layer.
struct LayerOptions {
    std::string name{};  ///< If empty, a new layer is always created.
    std::optional<std::int32_t> priority{};
    std::chrono::milliseconds lifetime{};  ///< How long a write lasts; 0 means for ever.
    bool tied = false;

    std::string field{};             ///< Empty for the whole panel.
    bool ends_after_passes = false;  ///< The content has --passes.
    bool queued = false;
    std::optional<std::chrono::milliseconds> turn{};

    [[nodiscard]] bool expires() const { return lifetime != 0ms || ends_after_passes; }
};

struct Layer {
    std::string name;
    std::uint32_t owner = 0;
    std::set<std::string> ties{};  ///< The layer is removed when the last of these connections closes.
    bool passing = false;          ///< It is removed on expiry. Other layers are only emptied.
    bool opened = false;           ///< A client has its D-Bus path, not just its name.

    /// The defaults for the next write.
    std::int32_t priority = 0;
    std::chrono::milliseconds lifetime{};

    /// The length of its turn, from a write with --turn until it is cleared. `TurnScheduler` sets
    /// `turn_order`.
    std::optional<std::chrono::milliseconds> turn{};
    std::uint64_t turn_order = 0;

    /// A newly opened layer cannot be taken by another user before this time or its first write.
    Instant reserved_until{};

    /// The state of the last write. `rank` is the priority, then a sequence number; the highest rank shows.
    std::optional<Drawing> drawing{};
    std::string field{};
    std::uint64_t serial = 0;
    std::pair<std::int32_t, std::uint64_t> rank{};
    std::optional<Instant> expires{};
    std::optional<std::chrono::milliseconds> queued_for{};  ///< Its lifetime, while it waits in the queue.

    [[nodiscard]] bool is_base() const { return name == base_name; }
    [[nodiscard]] bool may_show() const { return drawing && !queued_for; }
};

using LayerMap = std::map<LayerId, Layer>;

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

    bool operator==(const BaseContent&) const = default;
};

}  // namespace ch45x::display
