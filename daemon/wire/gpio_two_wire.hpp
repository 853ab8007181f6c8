#pragma once

#include "wire/pins.hpp"
#include "wire/two_wire.hpp"

namespace ch45x::wire {

/// Two-wire frames on GPIO lines. SDA must be open-drain.
class GpioTwoWire final : public TwoWire {
public:
    GpioTwoWire(Clock& clock, Pin scl, Pin sda, unsigned rate_hz, ClockTimeout timeout);

    FrameResult write(Byte first, Byte second) override;
    FrameResult read(Byte first, Byte& second) override;
    void write_slowly(Byte first, Byte second, std::chrono::microseconds pause) override;
    void recover() override;

private:
    void start();
    void stop();
    void send(Byte byte);
    void clock_bit(bool sda);
    void set_timed(Pin& pin, bool high);

    Clock& clock_;
    Pin scl_;
    Pin sda_;
    std::chrono::nanoseconds phase_;
    ClockTimeout timeout_;
    std::optional<Instant> last_edge_;
    bool too_slow_ = false;
};

}  // namespace ch45x::wire
