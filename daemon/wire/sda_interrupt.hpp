#pragma once

#include "wire/hardware.hpp"

namespace ch45x::wire {

/// An SDA line that is also the interrupt input, for a CH452 that pulses SDA when a key is pressed (5.6). The
/// kernel reports edges only on inputs, so the line is requested again at each change of role.
struct SdaWithInterrupt {
    std::unique_ptr<OutputLines> data;
    std::unique_ptr<InputLine> interrupt;
};

SdaWithInterrupt open_sda_with_interrupt(Hardware& hardware, const LineName& name);

}  // namespace ch45x::wire
