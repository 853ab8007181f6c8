#include "wire/kernel_two_wire.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "common/error.hpp"

namespace ch45x::wire {
namespace {

// The I2C specification reserves these addresses. Two are tried, in case a device uses one anyway.
constexpr std::array<Byte, 2> reserved_addresses{0x7d, 0x05};

// Two phases for each of 18 clocks, plus START and STOP.
constexpr int phases_per_frame = 38;

// Each slow frame raises the reference time by this much, so that it adapts if the processor slows down.
constexpr auto reference_time_step = 2us;

}  // namespace

KernelTwoWire::KernelTwoWire(Hardware& hardware, const BusName& bus, const Bytes& addresses,
                             ClockTimeout timeout)
    : clock_(hardware), adapter_(hardware.open_i2c(bus)), bus_(bus), timeout_(timeout) {
    for (const Byte address : addresses) {
        adapter_->check_address(address);
    }
}

FrameResult KernelTwoWire::write(Byte first, Byte second) {
    FrameResult result = send(first, second, on_nak());
    if (acknowledges_.has_value() || result == FrameResult::TooSlow) {
        return result;
    }
    // Some adapters claim to ignore a NAK but still stop. Test that with a write, because an aborted read
    // would leave the chip holding SDA low.
    const bool acknowledged = result == FrameResult::Ok;
    result = acknowledged ? result : send(first, second, OnNak::Ignore);
    if (result == FrameResult::Ok) {
        acknowledges_ = acknowledged;
    }
    return result;
}

FrameResult KernelTwoWire::send(Byte first, Byte second, OnNak on_nak) {
    const Instant start_time = clock_.now();
    return classify(adapter_->send(low_byte(first >> 1U), second, on_nak), start_time);
}

FrameResult KernelTwoWire::read(Byte first, Byte& second) {
    const Instant start_time = clock_.now();
    const std::optional<Byte> data = adapter_->receive(low_byte(first >> 1U), on_nak());
    const FrameResult result = classify(data.has_value(), start_time);
    second = data.value_or(0xff);
    // A zero byte may be real data, or SDA may be shorted. Check the bus at the first zero of a series.
    if (!std::exchange(last_read_zeros_, second == 0) && second == 0) {
        recover();
    }
    return result;
}

// The clock phases of a kernel transfer cannot be measured from here. So assume the worst: all the time
// beyond that of the fastest frame was spent in one phase.
FrameResult KernelTwoWire::classify(bool completed, Instant start_time) {
    if (timeout_ && adapter_->is_bit_banged()) {
        const std::chrono::nanoseconds elapsed = clock_.now() - start_time;
        const std::optional<std::chrono::nanoseconds> fastest = fastest_frame_;
        const bool too_slow =
            fastest ? elapsed - *fastest + *fastest / phases_per_frame > *timeout_ : completed;
        if (completed) {
            fastest_frame_ =
                std::min(elapsed, fastest.value_or(elapsed) + (too_slow ? reference_time_step : 0us));
        }
        if (too_slow) {
            return FrameResult::TooSlow;
        }
    }
    return completed ? FrameResult::Ok : FrameResult::NoAck;
}

void KernelTwoWire::write_slowly(Byte /*first*/, Byte /*second*/, std::chrono::microseconds /*pause*/) {
    throw Error(Cause::Unsupported,
                "ch45xd cannot control the clock of a kernel I2C bus; this needs GPIO lines (scl and sda)");
}

// With SDA held low, most adapters see every address acknowledge, and report no error.
void KernelTwoWire::recover() {
    if (std::ranges::all_of(reserved_addresses, [&](Byte address) { return reads_zeros(address); })) {
        throw Error(
            Cause::Device,
            "{}: SDA of {} is held low; check it for a short, and that everything on the bus has power",
            bus_.origin.place, bus_.name);
    }
}

bool KernelTwoWire::reads_zeros(Byte address) {
    try {
        return adapter_->receive(address, OnNak::Stop) == 0;
    } catch (const Error&) {
        // Some adapters reject reserved addresses. If the bus itself has failed, the next frame reports it.
        return false;
    }
}

OnNak KernelTwoWire::on_nak() const {
    return acknowledges_.value_or(true) ? OnNak::Stop : OnNak::Ignore;
}

}  // namespace ch45x::wire
