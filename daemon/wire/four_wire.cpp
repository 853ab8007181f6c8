#include "wire/four_wire.hpp"

#include <algorithm>

namespace ch45x::wire {
namespace {

// From section 7.4 of the CH451 and CH452 datasheets.
constexpr auto min_load_phase = 100ns;

// CH452 7.4 asks for 2 us between commands; WCH's own code waits for 6.
constexpr auto command_pause = 6us;

// DOUT is open-drain on a CH452, and rises only as fast as its pull-up lets it.
constexpr auto dout_rise_time = 1us;

}  // namespace

FourWire::FourWire(Clock& clock, Pin din, Pin dclk, Pin load, unsigned rate_hz)
    : clock_(clock),
      din_(std::move(din)),
      dclk_(std::move(dclk)),
      load_(std::move(load)),
      phase_(half_period(rate_hz)) {}

void FourWire::pulse_din() {
    for (const bool high : {true, false, true}) {
        din_.set(high);
        clock_.delay(command_pause);
    }
}

void FourWire::pulse_dclk() {
    clock_bit(true);
}

void FourWire::shift(std::uint16_t word) {
    for (unsigned i = 0; i < 12; ++i) {
        clock_bit(has_bit(word, i));
    }
}

void FourWire::load() {
    load_.set(false);
    clock_.delay(std::max(min_load_phase, phase_));
    load_.set(true);
    din_.set(true);
    clock_.delay(std::max<std::chrono::nanoseconds>(command_pause, phase_));
}

Byte FourWire::receive(InputLine& dout) {
    Byte code = 0;
    for (unsigned i = 7; i-- > 0;) {
        code = with_bit(code, i, dout.is_high());
        clock_bit(true);
        clock_.delay(dout_rise_time);
    }
    return code;
}

// DIN changes with the falling edge of DCLK, a whole phase before the rising edge that samples it.
void FourWire::clock_bit(bool high) {
    dclk_.set_with(false, din_, high);
    clock_.delay(phase_);
    dclk_.set(true);
    clock_.delay(phase_);
}

}  // namespace ch45x::wire
