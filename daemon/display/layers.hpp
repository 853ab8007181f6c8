#pragma once

#include <functional>
#include <limits>
#include <map>

#include "display/content.hpp"

namespace ch45x::display {

using LayerId = std::uint64_t;
inline constexpr LayerId base_layer = 0;
inline constexpr std::int32_t top_priority = std::numeric_limits<std::int32_t>::max();

/// What a client asks for when it opens a layer.
struct LayerTerms {
    std::string name{};  ///< A layer with no name is always a new one, and goes when its time is up.
    std::optional<std::int32_t> priority{};
    std::chrono::milliseconds lifetime{};  ///< Of each write; 0 for no end.
    bool tied = false;                     ///< It stays until its client has gone, and no longer.
    std::uint32_t owner = 0;
};

struct Layer {
    LayerTerms terms;  ///< They take effect at the next write, so a refused write changes nothing.
    Instant opened{};
    std::int32_t priority = 0;
    std::optional<Rendering> rendering{};
    std::optional<Instant> expires{};
    std::uint64_t written = 0;  ///< Its turn among all writes; 0 if it has had none.
};

/// Whose content shows.
class Layers {
public:
    /// `on_removed` hears of each layer that goes, for whatever reason.
    explicit Layers(std::function<void(LayerId)> on_removed);

    LayerId open(LayerTerms terms, Instant now);
    void close(LayerId id);

    /// Throws unless the layer is still there, and `user` may change it.
    void check_access(LayerId id, std::uint32_t user) const;

    void write(LayerId id, Rendering rendering, Instant now);
    void clear(LayerId id);

    /// Lays every layer out anew. Those for which `redo` has nothing are emptied.
    void redo(const std::function<std::optional<Rendering>(const Content&)>& redo);

    void expire(Instant now);
    [[nodiscard]] std::optional<Instant> next_expiry() const;

    /// Null if no layer has content.
    Rendering* top();

    /// Those with content, the one that shows first.
    [[nodiscard]] std::vector<const Layer*> ranked() const;
    [[nodiscard]] const std::map<LayerId, Layer>& all() const { return layers_; }

private:
    void make_room(std::uint32_t owner, Instant now);
    [[nodiscard]] bool is_buried(const Layer& layer) const;
    void remove_if(const std::function<bool(const Layer&)>& goes);

    std::function<void(LayerId)> on_removed_;
    std::map<LayerId, Layer> layers_;
    LayerId last_id_ = base_layer;
    std::uint64_t writes_ = 0;
};

}  // namespace ch45x::display
