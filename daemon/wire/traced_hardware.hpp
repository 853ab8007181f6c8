#pragma once

#include <functional>
#include <list>

#include "wire/hardware.hpp"
#include "wire/vcd.hpp"

namespace ch45x::wire {

/// Forwards every call to other hardware, and records the levels of the GPIO lines. Lines that a chip can
/// drive are sampled before and after each change of an output.
class TracedHardware final : public Hardware {
public:
    /// `on_change` is called after each change that is added to the dump.
    TracedHardware(Hardware& inner, Vcd& dump, std::function<void()> on_change)
        : inner_(inner), dump_(dump), on_change_(std::move(on_change)) {}

    Instant now() override { return inner_.now(); }
    void delay(std::chrono::nanoseconds minimum) override { inner_.delay(minimum); }
    Line find(const LineName& name) override { return inner_.find(name); }
    std::unique_ptr<I2cAdapter> open_i2c(const BusName& name) override { return inner_.open_i2c(name); }
    std::vector<DeviceInfo> buses() override { return inner_.buses(); }
    std::vector<DeviceInfo> lines() override { return inner_.lines(); }

    std::unique_ptr<OutputLines> request_outputs(std::span<const Line> lines, Drive drive) override;
    std::unique_ptr<InputLine> request_input(const Line& line) override;

private:
    class Probe;
    class Outputs;
    class Input;

    void record(std::optional<std::size_t> signal, bool high);
    void sample();

    Hardware& inner_;
    Vcd& dump_;
    std::function<void()> on_change_;
    std::list<std::function<void()>> probes_;
};

}  // namespace ch45x::wire
