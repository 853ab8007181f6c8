#pragma once

#include <map>

#include "sim/net.hpp"
#include "wire/hardware.hpp"

namespace ch45x::sim {

/// Simulated GPIO lines and I2C buses with chips on them. Any line or bus name is accepted.
///
/// The board has a virtual clock, the wire time, which only delays and the cost of calls advance. So timing
/// rules are checked as on an infinitely fast host, and delays take no real time.
class Board final : public wire::Hardware {
public:
    /// The module is detached when the last copy of the returned pointer is destroyed.
    std::shared_ptr<Module> attach(const ModuleSpec& spec);

    /// Updates the interrupt line after a change to a module, such as a key press.
    void settle(Module& module) { settle(module, {}); }

    /// Moves the timestamps of the queued interrupt edges into the past.
    void backdate_interrupt(Module& module, std::chrono::nanoseconds by);

    Instant now() override { return wire_time_; }
    void delay(std::chrono::nanoseconds minimum) override;
    wire::Line find(const wire::LineName& name) override;
    std::unique_ptr<wire::OutputLines> request_outputs(std::span<const wire::Line> lines,
                                                       wire::Drive drive) override;
    std::unique_ptr<wire::InputLine> request_input(const wire::Line& line) override;
    std::unique_ptr<wire::I2cAdapter> open_i2c(const wire::BusName& name) override;
    std::vector<wire::DeviceInfo> buses() override;
    std::vector<wire::DeviceInfo> lines() override;

    /// The real clock, for reset times, the watchdog and edge timestamps. Tests can replace it.
    std::function<Instant()> uptime = BootClock::now;

    /// Applies to chips that are attached later.
    bool chips_never_acknowledge = false;

    /// Each GPIO call takes this long, in both wire time and real time.
    std::chrono::nanoseconds call_cost{};

    /// The number of device calls so far, and the numbers of a call that will fail and of a call that will be
    /// preempted for a millisecond.
    std::uint64_t calls = 0;
    std::optional<std::uint64_t> failing_call;
    std::optional<std::uint64_t> stalling_call;

    /// The `uptime` of the latest device call.
    Instant last_call{};

private:
    class Outputs;
    class Input;
    class Adapter;

    /// The lines that a module is connected to.
    struct Attachment {
        Net* clock = nullptr;
        Net* data = nullptr;
        Net* interrupt = nullptr;
    };

    Net& net(const wire::LineName& name) { return nets_[lower(name.text())]; }
    void settle(Module& module, Instant wire_time);
    void detach(Module* module);

    /// Counts a call. Returns the errno that it must fail with, or 0.
    int begin_call();
    void begin_call(const Net& net, const wire::LineName& name);
    void drive(Net& net, bool high);

    std::map<std::string, Net> nets_;
    std::map<Module*, Attachment> modules_;
    Instant wire_time_{1s};
};

}  // namespace ch45x::sim
