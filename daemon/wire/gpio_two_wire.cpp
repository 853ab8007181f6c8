#include "wire/gpio_two_wire.hpp"

#include "common/error.hpp"

namespace ch45x::wire {
namespace {

Error held_low_error(std::string_view role, const Pin& pin) {
    return {Cause::NoAnswer,
            "{}: {} {} is held low; check that it has a pull-up and no short, and that the chip has power",
            pin.name().origin.place, role, pin.name().text()};
}

}  // namespace

GpioTwoWire::GpioTwoWire(Clock& clock, Pin scl, Pin sda, unsigned rate_hz, ClockTimeout timeout)
    : clock_(clock),
      scl_(std::move(scl)),
      sda_(std::move(sda)),
      phase_(half_period(rate_hz)),
      timeout_(timeout) {}

FrameResult GpioTwoWire::write(Byte first, Byte second) {
    const bool expects_ack = acknowledges_.value_or(false);
    start();
    send(first);
    // A chip that acknowledges holds SDA low here anyway, so not releasing SDA saves two GPIO calls.
    clock_bit(!expects_ack);
    send(second);
    clock_bit(true);
    const bool acknowledged = acknowledges_.value_or(true) && !sda_.is_high();
    stop();
    if (too_slow_) {
        return FrameResult::TooSlow;
    }
    if (expects_ack && !acknowledged) {
        return FrameResult::NoAck;
    }
    acknowledges_ = acknowledged;
    return FrameResult::Ok;
}

FrameResult GpioTwoWire::read(Byte first, Byte& second) {
    recover();
    start();
    send(first);
    clock_bit(true);
    for (unsigned i = 8; i-- > 0;) {
        clock_bit(true);
        second = with_bit(second, i, sda_.is_high());
    }
    clock_bit(true);
    stop();
    return too_slow_ ? FrameResult::TooSlow : FrameResult::Ok;
}

void GpioTwoWire::write_slowly(Byte first, Byte second, std::chrono::microseconds pause) {
    start();
    send(first);
    clock_bit(true);
    scl_.set(false);
    clock_.delay(pause);
    send(second);
    clock_bit(true);
    stop();
}

void GpioTwoWire::recover() {
    sda_.set(true);
    scl_.set(true);
    clock_.delay(phase_);
    if (!scl_.is_high()) {
        throw held_low_error("SCL", scl_);
    }
    // After an interrupted read, a chip releases SDA within nine clocks: one byte and its acknowledge.
    for (int clocks = 0; !sda_.is_high(); ++clocks) {
        if (clocks == 9) {
            throw held_low_error("SDA", sda_);
        }
        clock_bit(true);
    }
}

void GpioTwoWire::start() {
    // These make no GPIO call, unless the previous frame on these lines failed half-way.
    sda_.set(true);
    scl_.set(true);
    clock_.delay(phase_);
    too_slow_ = false;
    last_edge_.reset();
    set_timed(sda_, false);
    clock_.delay(phase_);
}

void GpioTwoWire::stop() {
    clock_bit(false);
    sda_.set(true);
    clock_.delay(phase_);
}

void GpioTwoWire::send(Byte byte) {
    for (unsigned i = 8; i-- > 0;) {
        clock_bit(has_bit(byte, i));
    }
}

// SCL and SDA must not change in one call. The kernel would set SDA first, which means START or STOP.
void GpioTwoWire::clock_bit(bool sda) {
    set_timed(scl_, false);
    sda_.set(sda);
    clock_.delay(phase_);
    set_timed(scl_, true);
    clock_.delay(phase_);
}

// The edge can occur at any time during the call. So the worst case for a phase is from the start of one call
// to the end of the next.
void GpioTwoWire::set_timed(Pin& pin, bool high) {
    if (!timeout_) {
        pin.set(high);
        return;
    }
    const Instant before = clock_.now();
    pin.set(high);
    too_slow_ = too_slow_ || (last_edge_ && clock_.now() - *last_edge_ > *timeout_);
    last_edge_ = before;
}

}  // namespace ch45x::wire
