#include "wire/kernel_two_wire.hpp"

namespace ch45x::wire {

bool KernelTwoWire::write(Byte first, Byte second) {
    const Byte address = low_byte(first >> 1U);
    if (adapter_->send(address, second, on_nak())) {
        acknowledges_ = acknowledges_.value_or(true);
        return true;
    }
    // Some adapters claim to ignore a NAK and stop all the same. A write is the safe way to find out: a read
    // that is cut short leaves the chip holding SDA.
    if (!acknowledges_.has_value() && adapter_->send(address, second, OnNak::GoOn)) {
        acknowledges_ = false;
        return true;
    }
    throw no_acknowledge(address);
}

std::optional<Byte> KernelTwoWire::read(Byte first) {
    const Byte address = low_byte(first >> 1U);
    if (const auto data = adapter_->receive(address, on_nak())) {
        return data;
    }
    throw no_acknowledge(address);
}

void KernelTwoWire::write_slowly(Byte /*first*/, Byte /*second*/, std::chrono::microseconds /*pause*/) {
    throw Error(Cause::Unsupported, "a kernel bus keeps its own clock; this needs GPIO lines (scl and sda)");
}

OnNak KernelTwoWire::on_nak() const {
    return acknowledges_.value_or(true) ? OnNak::Stop : OnNak::GoOn;
}

Error KernelTwoWire::no_acknowledge(Byte address) const {
    return {Cause::NoAnswer,
            "{}: no acknowledge at 0x{:02x} on {}; check the chip's supply, SDA and SCL. A chip that never "
            "acknowledges needs the i2c-gpio overlay, or GPIO lines (scl and sda) in place of i2c",
            bus_.origin.place, address, bus_.name};
}

}  // namespace ch45x::wire
