#pragma once

#include "display/layout.hpp"

namespace ch45x::display {

/// A picture for a dot matrix. It must be exactly as high as the matrix, and at least as wide.
struct Image {
    static constexpr ContentKind kind = ContentKind::Image;

    unsigned width = 0;
    unsigned height = 0;
    Bytes rows;  ///< As in a raw PBM: each row starts a new byte, high bit first. Padding bits are 0.
    Flags flags{};

    /// Parses a plain or raw PBM file. Black pixels are lit.
    static Image parse(const RawValue& value, Flags flags);
    [[nodiscard]] RawValue value() const;
    void check(const Geometry& geometry) const;
    [[nodiscard]] Layout lay_out(const Geometry& geometry, const RenderTime& time) const;

    [[nodiscard]] bool is_lit(unsigned x, unsigned y) const;

    bool operator==(const Image&) const = default;
};

}  // namespace ch45x::display
