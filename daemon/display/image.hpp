#pragma once

#include "display/layout.hpp"

namespace ch45x::display {

/// A picture for a dot matrix of exactly its size.
struct Image {
    static constexpr ContentKind kind = ContentKind::Image;

    unsigned width = 0;
    unsigned height = 0;
    std::vector<bool> lit;  ///< Row by row from the top left.
    Flags flags{};

    /// Reads a plain or raw PBM file. Black pixels light.
    static Image parse(const Datum& value, Flags flags);
    [[nodiscard]] Datum value() const;
    void check(const Face& face) const;
    [[nodiscard]] Layout lay_out(const Face& face, WallTime time) const;

    bool operator==(const Image&) const = default;
};

}  // namespace ch45x::display
