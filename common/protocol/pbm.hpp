#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/types.hpp"

/// Netpbm's black-and-white format, plain (P1) or raw (P4). A file can have several pictures.
namespace ch45x {

struct Picture {
    unsigned width = 0;
    unsigned height = 0;
    Bytes rows;  ///< As in a raw PBM: each row starts a new byte, high bit first. Padding bits are 0.

    /// Returns true for a black pixel.
    [[nodiscard]] bool is_lit(unsigned x, unsigned y) const;

    bool operator==(const Picture&) const = default;
};

/// Removes the first picture from `data`. Returns nullopt, and removes nothing, if it is not complete.
std::optional<Picture> take_picture(std::string_view& data);

/// Throws if there is anything in `data` but white space and comments.
void check_no_partial_picture(std::string_view data);

/// Returns at least one picture, or throws.
std::vector<Picture> parse_pbm(std::string_view file);

/// Returns a raw PBM.
std::string to_pbm(const Picture& picture);

/// Advice for converting a picture. `size` is the largest result, like `32x8`, or `x8` for any width.
std::string how_to_make_a_pbm(std::string_view size = "x8");

}  // namespace ch45x
