#pragma once

#include <limits>
#include <map>
#include <set>

#include "common/protocol/caller.hpp"
#include "display/content/drawing.hpp"

namespace ch45x::display {

/// A panel never gives an id to a second layer.
using LayerId = std::uint64_t;

/// The two layers that are always there: everybody's, and the one on which a prompt echoes. Each field has a
/// base layer too.
inline constexpr LayerId base_layer = 0;
inline constexpr LayerId echo_layer = 1;

inline constexpr const char* base_name = "base";
inline constexpr std::int32_t top_priority = std::numeric_limits<std::int32_t>::max();

/// What a client asks of a layer.
struct LayerOptions {
    std::string name{};  ///< With none, the layer is always a new one.
    std::optional<std::int32_t> priority{};
    std::chrono::milliseconds lifetime{};  ///< Of a write; 0 for no end.
    bool tied = false;

    std::string field{};     ///< Of a write; empty for the whole panel.
    bool in_passes = false;  ///< The write ends after the passes that its content asks for.
    bool queued = false;
    std::optional<std::chrono::milliseconds> turn{};

    [[nodiscard]] bool expires() const { return lifetime != 0ms || in_passes; }
};

struct Layer {
    std::string name;
    std::uint32_t owner = 0;
    std::set<std::string> ties{};  ///< Connections. The layer goes with the last of them.
    bool passing = false;          ///< It goes when it expires. Any other is only emptied.
    bool opened = false;           ///< A client has its path, and not just its name.

    /// What the next write gets, unless it brings its own.
    std::int32_t priority = 0;
    std::chrono::milliseconds lifetime{};

    /// Its time in a round, from the write that gave one until it is cleared. `TurnScheduler` gives it its
    /// place.
    std::optional<std::chrono::milliseconds> turn{};
    std::uint64_t place = 0;

    /// An empty layer that was just opened stays its owner's until then, or until its first write.
    Instant reserved_until{};

    /// The last write. Its rank is its priority, and then its order among all writes.
    std::optional<Drawing> drawing{};
    std::string field{};
    std::uint64_t serial = 0;
    std::pair<std::int32_t, std::uint64_t> rank{};
    std::optional<Instant> expires{};
    std::optional<std::chrono::milliseconds> queued_for{};  ///< Its whole time, while it is in the queue.

    [[nodiscard]] bool is_base() const { return name == base_name; }
    [[nodiscard]] bool may_show() const { return drawing && !queued_for; }
};

using LayerMap = std::map<LayerId, Layer>;

/// What shows where no layer has content.
struct Idle {
    Content content;
    std::string field{};

    bool operator==(const Idle&) const = default;
};

/// What outlasts the daemon of a base layer.
struct BaseContent {
    Content content;
    std::string field{};
    Instant began{};

    bool operator==(const BaseContent&) const = default;
};

}  // namespace ch45x::display
