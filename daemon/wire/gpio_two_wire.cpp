#include "wire/gpio_two_wire.hpp"

#include "common/error.hpp"

namespace ch45x::wire {
namespace {

Error held_low(std::string_view role, const Pin& pin) {
    return {Cause::NoAnswer,
            "{}: {} {} is held low; check it for a short and a pull-up, and that the chip has power",
            pin.name().origin.place, role, pin.name().text()};
}

}  // namespace

GpioTwoWire::GpioTwoWire(Clock& clock, Pin scl, Pin sda, unsigned rate_hz, ClockTimeout patience)
    : clock_(clock),
      scl_(std::move(scl)),
      sda_(std::move(sda)),
      phase_(phase_at(rate_hz)),
      patience_(patience) {}

FrameResult GpioTwoWire::write(Byte first, Byte second) {
    const bool expected = acknowledges_.value_or(false);
    start();
    send(first);
    // A chip that acknowledges holds SDA low here anyway, so letting go would be two calls for nothing.
    pulse(!expected);
    send(second);
    pulse(true);
    const bool acknowledged = acknowledges_.value_or(true) && !sda_.is_high();
    stop();
    if (late_) {
        return FrameResult::Late;
    }
    if (expected && !acknowledged) {
        return FrameResult::Unanswered;
    }
    acknowledges_ = acknowledged;
    return FrameResult::Taken;
}

FrameResult GpioTwoWire::read(Byte first, Byte& second) {
    recover();
    start();
    send(first);
    pulse(true);
    for (unsigned i = 8; i-- > 0;) {
        pulse(true);
        second = with_bit(second, i, sda_.is_high());
    }
    pulse(true);
    stop();
    return late_ ? FrameResult::Late : FrameResult::Taken;
}

void GpioTwoWire::write_slowly(Byte first, Byte second, std::chrono::microseconds pause) {
    start();
    send(first);
    pulse(true);
    scl_.set(false);
    clock_.delay(pause);
    send(second);
    pulse(true);
    stop();
}

void GpioTwoWire::recover() {
    sda_.set(true);
    scl_.set(true);
    clock_.delay(phase_);
    if (!scl_.is_high()) {
        throw held_low("SCL", scl_);
    }
    // A chip that was cut off in a read lets go after at most a byte and its acknowledge.
    for (int clocks = 0; !sda_.is_high(); ++clocks) {
        if (clocks == 9) {
            throw held_low("SDA", sda_);
        }
        pulse(true);
    }
}

void GpioTwoWire::start() {
    // These cost nothing unless the last frame on the lines failed half-way.
    sda_.set(true);
    scl_.set(true);
    clock_.delay(phase_);
    late_ = false;
    last_edge_.reset();
    edge(sda_, false);
    clock_.delay(phase_);
}

void GpioTwoWire::stop() {
    pulse(false);
    sda_.set(true);
    clock_.delay(phase_);
}

void GpioTwoWire::send(Byte byte) {
    for (unsigned i = 8; i-- > 0;) {
        pulse(has_bit(byte, i));
    }
}

// SCL and SDA never change in one call: the kernel would set SDA first, which is a START or a STOP.
void GpioTwoWire::pulse(bool sda) {
    edge(scl_, false);
    sda_.set(sda);
    clock_.delay(phase_);
    edge(scl_, true);
    clock_.delay(phase_);
}

// An edge falls somewhere inside its call, so a phase is timed from before one call to after the next.
void GpioTwoWire::edge(Pin& pin, bool high) {
    if (!patience_) {
        pin.set(high);
        return;
    }
    const Instant before = clock_.now();
    pin.set(high);
    late_ = late_ || (last_edge_ && clock_.now() - *last_edge_ > *patience_);
    last_edge_ = before;
}

}  // namespace ch45x::wire
