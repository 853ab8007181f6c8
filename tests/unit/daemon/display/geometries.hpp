#pragma once

#include "display/content/drawing.hpp"
#include "display/layers/write.hpp"
#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {

inline const std::string with_colon = "colon = { after = 1, at = [1, 7] }\n";

/// The face of a four-digit panel with these keys under [display].
inline display::Geometry four_digits(const std::string& keys = "") {
    return parse(ch455 + "[display]\n" + keys).geometry;
}

/// A write from the words of a command, like `number 21.4 --unit °C`.
display::Write write_of(const std::string& command, const Caller& caller = {":1", 0, 42});

inline display::Content content_of(const std::string& command) {
    return std::get<display::Content>(write_of(command).change);
}

/// The frame, with a `:` after it if a colon is lit.
std::string render(const display::Content& content, const display::Geometry& geometry = four_digits());

/// As a person would read it, like ` 9:05` or `-1.5°`. A shape that is no digit, sign or unit is `?`.
std::string reading(const display::Frame& shown);

/// Rows of `#` and `.`.
Strings dots_in(const Bytes& frame, const display::Geometry& geometry);

}  // namespace ch45x::test
