#pragma once

#include <map>

#include "sim/net.hpp"
#include "wire/hardware.hpp"

namespace ch45x::sim {

/// GPIO lines and I2C buses with simulated chips on them. It has every line and bus that it is asked for.
///
/// The wire has a clock of its own, which only delays and the cost of calls move on. So timing rules are
/// checked as on the fastest host there could be, and nothing really waits.
class Board final : public wire::Hardware {
public:
    /// The module stays plugged in for as long as the result lives.
    std::shared_ptr<Module> attach(const ModuleSpec& spec);

    /// Passes on to the lines what has been done to a module.
    void settle(Module& module) { settle(module, {}); }
    void age_interrupt(const Module& module, std::chrono::nanoseconds by);

    Instant now() override { return wire_time_; }
    void delay(std::chrono::nanoseconds least) override;
    wire::Line find(const wire::LineName& name) override;
    std::unique_ptr<wire::OutputLines> request_outputs(std::span<const wire::Line> lines,
                                                       wire::Drive drive) override;
    std::unique_ptr<wire::InputLine> request_input(const wire::Line& line) override;
    std::unique_ptr<wire::I2cAdapter> open_i2c(const wire::BusName& name) override;
    std::vector<wire::DeviceInfo> buses() override;
    std::vector<wire::DeviceInfo> lines() override;

    /// What the real clock has to do with it; tests bring their own.
    std::function<Instant()> uptime = std::chrono::steady_clock::now;

    /// Chips that are fitted from now on never acknowledge.
    bool chips_never_acknowledge = false;

    /// Each GPIO call takes this long, on the wire's clock and on the real one.
    std::chrono::nanoseconds call_cost{};

    /// Device calls so far, and the ones that are to fail, or to be preempted for a millisecond.
    std::uint64_t calls = 0;
    std::optional<std::uint64_t> failing_call;
    std::optional<std::uint64_t> stalling_call;

    /// By `uptime`.
    Instant last_call{};

private:
    class Outputs;
    class Input;
    class Adapter;

    struct Plugged {
        Module* module;
        Net* clock = nullptr;
        Net* data = nullptr;
        Net* interrupt = nullptr;
    };

    Net& net(const wire::LineName& name);
    void settle(Module& module, Instant wire_time);
    void unplug(const Module* module);

    /// Counts a call, and gives the errno that it fails with, or 0.
    int begin_call();
    void begin_call(const Net& net, const wire::LineName& name);
    void drive(Net& net, bool high);

    std::map<std::string, Net> nets_;
    std::map<const Module*, Plugged> modules_;
    Instant wire_time_{1s};
};

}  // namespace ch45x::sim
