#pragma once

#include "display/content/drawing.hpp"
#include "display/layers/write.hpp"
#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {

inline const std::string with_colon = "colon = { after = 1, at = [1, 7] }\n";

/// Returns the geometry of a four-digit panel with these keys under [display].
inline display::Geometry four_digits(const std::string& keys = "") {
    return parse(ch455 + "[display]\n" + keys).geometry;
}

/// Parses a command such as `number 21.4 --unit °C`.
display::Write write_of(const std::string& command, const Caller& caller = {":1", 0, 42});

inline display::Content content_of(const std::string& command) {
    return std::get<display::Content>(write_of(command).change);
}

/// Returns the first frame as hex bytes, followed by `:` if a colon is lit.
std::string render(const display::Content& content, const display::Geometry& geometry = four_digits());

/// Returns a frame as text, such as ` 9:05` or `-1.5°`. An unrecognised shape becomes `?`.
std::string frame_text(const display::Frame& frame);

/// Returns a dot matrix as rows of `#` (lit) and `.` (dark).
Strings dot_rows(const Bytes& segments, const display::Geometry& geometry);

}  // namespace ch45x::test
