#pragma once

#include "common/protocol/raw_value.hpp"

/// The value of `segments`: the bytes of one frame, or a string like `01 / 02 / 04` for several.
namespace ch45x {

/// Returns at least one frame, or throws.
std::vector<Bytes> parse_segment_frames(const RawValue& value);

RawValue segment_frames_value(const std::vector<Bytes>& frames);

}  // namespace ch45x
