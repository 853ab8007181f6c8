#pragma once

#include "common/words.hpp"

namespace ch45x {

/// What an examination of the hardware makes of one thing.
enum class Verdict { Verified, Unverified, Problem };

inline constexpr auto verdicts = std::to_array<Word<Verdict>>(
    {{Verdict::Verified, "verified"}, {Verdict::Unverified, "unverified"}, {Verdict::Problem, "problem"}});

}  // namespace ch45x
