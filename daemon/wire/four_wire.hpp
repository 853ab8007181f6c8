#pragma once

#include <cstdint>

#include "wire/pins.hpp"

namespace ch45x::wire {

/// The four-wire interface of the CH451 and CH452: 12-bit words, least significant bit first.
class FourWire {
public:
    FourWire(Clock& clock, Pin din, Pin dclk, Pin load, unsigned rate_hz);

    /// A low pulse on DIN alone.
    void pulse_din();

    /// A low pulse on DCLK alone.
    void pulse_dclk();

    void shift(std::uint16_t word);

    /// Has every chip take the word that it holds, and leaves the lines high.
    void load();

    /// The seven bits that follow a key command, most significant first. It ends on one more clock.
    Byte receive(InputLine& dout);

private:
    void clock_bit(bool high);

    Clock& clock_;
    Pin din_;
    Pin dclk_;
    Pin load_;
    std::chrono::nanoseconds phase_;
};

}  // namespace ch45x::wire
