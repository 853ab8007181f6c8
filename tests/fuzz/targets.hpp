#pragma once

#include <string_view>

namespace ch45x::test {

/// Passes `input` to a target, which is named like a folder of `corpus/`. Returns false if the target refuses
/// it with an `Error`. Accepted content is also drawn, saved, loaded and drawn again. Any other exception is
/// a bug.
bool fuzz(std::string_view target, std::string_view input);

}  // namespace ch45x::test
