#pragma once

#include <string_view>

namespace ch45x::test {

/// Gives `input` to the target that is named like a folder of `corpus/`. Refusing it is fine, and gives
/// false. Content that is taken goes on to be drawn, saved, loaded and drawn again. Any other exception is a
/// finding.
bool fuzz(std::string_view target, std::string_view input);

}  // namespace ch45x::test
