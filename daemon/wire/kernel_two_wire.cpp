#include "wire/kernel_two_wire.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "common/error.hpp"

namespace ch45x::wire {
namespace {

// The I2C specification reserves these. There are two, in case a device takes one all the same.
constexpr std::array<Byte, 2> nobodys_addresses{0x7d, 0x05};

// 18 clocks, START and STOP.
constexpr int phases_in_a_frame = 38;

// After each late frame the yardstick grows by this, so that it follows a processor that has slowed down.
constexpr auto drift = 2us;

}  // namespace

FrameResult KernelTwoWire::write(Byte first, Byte second) {
    FrameResult fate = send(first, second, on_nak());
    if (acknowledges_.has_value() || fate == FrameResult::Late) {
        return fate;
    }
    // Some adapters claim to ignore a NAK and stop all the same. A write is the safe way to find out: a read
    // that is cut short leaves the chip holding SDA.
    const bool acknowledged = fate == FrameResult::Taken;
    fate = acknowledged ? fate : send(first, second, OnNak::GoOn);
    if (fate == FrameResult::Taken) {
        acknowledges_ = acknowledged;
    }
    return fate;
}

FrameResult KernelTwoWire::send(Byte first, Byte second, OnNak on_nak) {
    const Instant began = clock_.now();
    return judge(adapter_->send(low_byte(first >> 1U), second, on_nak), began);
}

FrameResult KernelTwoWire::read(Byte first, Byte& second) {
    const Instant began = clock_.now();
    const std::optional<Byte> data = adapter_->receive(low_byte(first >> 1U), on_nak());
    const FrameResult fate = judge(data.has_value(), began);
    second = data.value_or(0xff);
    // Zeros may be the chip's answer, or the first sign of a short.
    if (!std::exchange(last_read_zeros_, second == 0) && second == 0) {
        recover();
    }
    return fate;
}

// The phases of a kernel's frame cannot be seen from here. What it took beyond the quickest one is put down
// to a single phase.
FrameResult KernelTwoWire::judge(bool went_through, Instant began) {
    if (patience_ && adapter_->is_bit_banged()) {
        const std::chrono::nanoseconds took = clock_.now() - began;
        const std::optional<std::chrono::nanoseconds> quickest = quickest_frame_;
        const bool late =
            quickest ? took - *quickest + *quickest / phases_in_a_frame > *patience_ : went_through;
        if (went_through) {
            quickest_frame_ = std::min(took, quickest.value_or(took) + (late ? drift : 0us));
        }
        if (late) {
            return FrameResult::Late;
        }
    }
    return went_through ? FrameResult::Taken : FrameResult::Unanswered;
}

void KernelTwoWire::write_slowly(Byte /*first*/, Byte /*second*/, std::chrono::microseconds /*pause*/) {
    throw Error(Cause::Unsupported, "a kernel bus keeps its own clock; this needs GPIO lines (scl and sda)");
}

// With SDA held low, most adapters see every address acknowledge, and report no error.
void KernelTwoWire::recover() {
    if (std::ranges::all_of(nobodys_addresses, [&](Byte address) { return reads_zeros(address); })) {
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
        // Some adapters refuse a reserved address. If the bus itself has failed, the next frame will tell.
        return false;
    }
}

OnNak KernelTwoWire::on_nak() const {
    return acknowledges_.value_or(true) ? OnNak::Stop : OnNak::GoOn;
}

}  // namespace ch45x::wire
