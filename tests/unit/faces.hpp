#pragma once

#include "display/drawing.hpp"
#include "display/write.hpp"
#include "tests/support/bench_top.hpp"

namespace ch45x::test {

inline const std::string with_colon = "colon = { after = 1, at = [1, 7] }\n";

/// The face of a four-digit panel with these keys under [display].
inline display::Face four_digits(const std::string& keys = "") {
    return parse(ch455 + "[display]\n" + keys).face;
}

/// A write from the words of a command, like `number 21.4 --unit °C`.
display::Write write_of(const std::string& command, const Caller& caller = {":1", Caller::Identity{0, 42}});

inline display::Content content_of(const std::string& command) {
    return std::get<display::Content>(write_of(command).change);
}

/// The frame, with a `:` after it if a colon is lit.
std::string render(const display::Content& content, const display::Face& face = four_digits());

/// As a person would read it, like ` 9:05` or `-1.5°`. A shape that is no digit, sign or unit is `?`.
std::string reading(const display::Shown& shown);

/// Rows of `#` and `.`.
Strings dots_in(const Bytes& frame, const display::Face& face);

}  // namespace ch45x::test
