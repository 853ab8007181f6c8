#pragma once

#include "display/layers/layer.hpp"
#include "panel/output.hpp"

namespace ch45x::panel {

/// The callers who wait for the end of what they wrote. A layer has at most one, so they need no limit.
class ContentWaiters {
public:
    void add(const display::LayerMap& layers, display::LayerId layer, Output::Done done);

    /// Call this after any change of the layers. One whose content has ended is answered with the next
    /// picture.
    void settle(const display::LayerMap& layers, Instant now, Output& output);

    [[nodiscard]] std::optional<Instant> next_end() const;

private:
    struct Wait {
        display::LayerId layer;
        std::uint64_t serial;
        std::optional<Instant> end;
        Output::Done done;
    };

    std::vector<Wait> waiters_;
};

}  // namespace ch45x::panel
