#pragma once

#include "display/layout.hpp"

namespace ch45x::display {

/// A picture for a dot matrix: as high as that, and at least as wide.
struct Image {
    static constexpr ContentKind kind = ContentKind::Image;

    unsigned width = 0;
    unsigned height = 0;
    Bytes rows;  ///< As in a raw PBM: each begins a new byte, at its highest bit. Spare bits are 0.
    Flags flags{};

    /// Reads a plain or raw PBM file. Black pixels light.
    static Image parse(const RawValue& value, Flags flags);
    [[nodiscard]] RawValue value() const;
    void check(const Geometry& geometry) const;
    [[nodiscard]] Layout lay_out(const Geometry& geometry, const RenderTime& when) const;

    bool operator==(const Image&) const = default;
};

}  // namespace ch45x::display
