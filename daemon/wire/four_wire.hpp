#pragma once

#include <cstdint>

#include "wire/pins.hpp"

namespace ch45x::wire {

/// The four-wire interface of the CH451 and CH452: 12-bit words, least significant bit first.
class FourWire {
public:
    FourWire(Clock& clock, Pin din, Pin dclk, Pin load, unsigned rate_hz);

    /// Pulses DIN low without clocking.
    void pulse_din();

    /// Pulses DCLK low once, with DIN high.
    void pulse_dclk();

    void shift(std::uint16_t word);

    /// Pulses LOAD, so that every chip executes the word in its shift register. All lines end high.
    void load();

    /// Reads the seven bits that follow a key command, most significant first. A clock pulse follows each.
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
