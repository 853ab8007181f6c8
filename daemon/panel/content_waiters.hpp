#pragma once

#include "display/layers/layer.hpp"
#include "panel/output.hpp"

namespace ch45x::panel {

/// The callers that wait for their content to end. A layer has at most one, so their number needs no limit.
class ContentWaiters {
public:
    void add(const display::LayerMap& layers, display::LayerId layer, Output::Done done);

    /// Call this after every change to the layers. If content has ended, its caller is answered when the next
    /// frame has been sent.
    void update(const display::LayerMap& layers, Instant now, Output& output);

    [[nodiscard]] std::optional<Instant> next_end() const;

private:
    struct Waiter {
        display::LayerId layer;
        std::uint64_t serial;
        std::optional<Instant> end;
        Output::Done done;
    };

    std::vector<Waiter> waiters_;
};

}  // namespace ch45x::panel
