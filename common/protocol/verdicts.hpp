#pragma once

#include "common/text/enum_names.hpp"

namespace ch45x {

/// The result of one check of the hardware.
enum class Verdict { Verified, Unverified, Problem };

inline constexpr auto verdicts = std::to_array<EnumName<Verdict>>(
    {{Verdict::Verified, "verified"}, {Verdict::Unverified, "unverified"}, {Verdict::Problem, "problem"}});

}  // namespace ch45x
