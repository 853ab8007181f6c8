#include "wire/gpio_two_wire.hpp"

#include <algorithm>

#include "common/error.hpp"

namespace ch45x::wire {
namespace {

// The CH452's limit (7.5). The others would go faster, but their weak pull-ups raise SDA slowly.
constexpr unsigned fastest_scl_hz = 400'000;

Error stuck_low(std::string_view role, const Pin& pin) {
    return {Cause::NoAnswer, "{}: {} {} is stuck low; check it for a short, and that the chip has power",
            pin.name().origin.place, role, pin.name().text()};
}

}  // namespace

GpioTwoWire::GpioTwoWire(Clock& clock, Pin scl, Pin sda, std::optional<unsigned> rate_hz,
                         std::optional<std::chrono::nanoseconds> patience)
    : clock_(clock),
      scl_(std::move(scl)),
      sda_(std::move(sda)),
      phase_(std::chrono::nanoseconds(500ms) / std::min(rate_hz.value_or(fastest_scl_hz), fastest_scl_hz) +
             1ns),
      patience_(patience) {}

bool GpioTwoWire::write(Byte first, Byte second) {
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
        return false;
    }
    if (expected && !acknowledged) {
        throw Error(Cause::NoAnswer,
                    "{}: the chip on SDA {} has stopped acknowledging; check its supply and wires",
                    sda_.name().origin.place, sda_.name().text());
    }
    acknowledges_ = acknowledged;
    return true;
}

std::optional<Byte> GpioTwoWire::read(Byte first) {
    recover();
    start();
    send(first);
    pulse(true);
    Byte second = 0;
    for (unsigned i = 8; i-- > 0;) {
        pulse(true);
        second = with_bit(second, i, sda_.is_high());
    }
    pulse(true);
    stop();
    return late_ ? std::nullopt : std::optional(second);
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
        throw stuck_low("SCL", scl_);
    }
    // A chip that was cut off in a read lets go after at most a byte and its acknowledge.
    for (int clocks = 0; !sda_.is_high(); ++clocks) {
        if (clocks == 9) {
            throw stuck_low("SDA", sda_);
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
