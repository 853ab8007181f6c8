#pragma once

#include "display/drawing.hpp"
#include "tests/support/bench_top.hpp"

namespace ch45x::test {

/// The face of a four-digit panel with these keys under [display].
inline display::Face four_digits(const std::string& keys = "") {
    return parse(ch455 + "[display]\n" + keys).face;
}

/// The frame, with a `:` after it if the colon is lit.
inline std::string render(const display::Content& content, const display::Face& face = four_digits(),
                          Instant at = {}) {
    const display::Shown shown = display::Drawing(content, face, {}).at({at}).shown;
    return hex_bytes(shown.frame) + (shown.colon ? " :" : "");
}

}  // namespace ch45x::test
