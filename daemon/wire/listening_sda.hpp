#pragma once

#include "wire/hardware.hpp"

namespace ch45x::wire {

/// One SDA line in two roles, for a CH452 that pulses it as its interrupt (5.6). The kernel reports edges
/// only on an input, so the line is requested anew for whichever half was used last.
struct ListeningSda {
    std::unique_ptr<OutputLines> data;
    std::unique_ptr<InputLine> interrupt;
};

ListeningSda listen_on_sda(Hardware& hardware, const LineName& name);

}  // namespace ch45x::wire
