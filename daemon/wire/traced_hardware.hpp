#pragma once

#include <functional>
#include <list>

#include "wire/hardware.hpp"
#include "wire/vcd.hpp"

namespace ch45x::wire {

/// Passes everything on, and records the GPIO lines. What a chip drives is seen by reading those lines
/// before and after each change of ours.
class TracedHardware final : public Hardware {
public:
    /// `on_change` is told whenever the dump has grown.
    TracedHardware(Hardware& inner, Vcd& dump, std::function<void()> on_change)
        : inner_(inner), dump_(dump), on_change_(std::move(on_change)) {}

    Instant now() override { return inner_.now(); }
    void delay(std::chrono::nanoseconds least) override { inner_.delay(least); }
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
