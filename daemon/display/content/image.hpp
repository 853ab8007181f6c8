#pragma once

#include "common/protocol/pbm.hpp"
#include "display/layout.hpp"

namespace ch45x::display {

/// Pictures for a dot matrix, none of them higher than it. One picture scrolls if it is too wide. Several
/// play in a loop, and must fit.
struct Image {
    static constexpr ContentKind kind = ContentKind::Image;

    std::vector<Picture> pictures;  ///< At least one.
    Flags flags{};

    /// Parses a PBM file. Black pixels are lit.
    static Image parse(const RawValue& value, Flags flags);
    [[nodiscard]] RawValue value() const;
    void check(const Geometry& geometry) const;
    [[nodiscard]] Layout lay_out(const Geometry& geometry, const RenderTime& time) const;

    bool operator==(const Image&) const = default;
};

}  // namespace ch45x::display
