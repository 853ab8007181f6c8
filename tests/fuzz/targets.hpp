#pragma once

#include <string_view>

namespace ch45x::test {

/// Gives `input` to the parser called `text`, `number`, `duration`, `pbm`, `panel` or `state`. Refusing it is
/// fine, and gives false. Any other exception is a finding.
bool fuzz(std::string_view target, std::string_view input);

}  // namespace ch45x::test
