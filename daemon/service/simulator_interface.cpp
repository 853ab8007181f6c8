#include "dbus/org.ch45x1.Simulator_adaptor.h"
#include "service/bus/object.hpp"

namespace ch45x::service {
namespace {

class SimulatorInterface : public Object<org::ch45x1::Simulator_adaptor> {
public:
    explicit SimulatorInterface(const ObjectContext& context)
        : Object(context.bus, context.path), panel_(context.panel) {}

private:
    void Press(sdbus::Result<>&& result, std::string name) override {
        act_on_simulation(std::move(result), [=](panel::Simulation& chips) { chips.press(name); });
    }

    void Release(sdbus::Result<>&& result) override {
        act_on_simulation(std::move(result), &panel::Simulation::release);
    }

    void Cause(sdbus::Result<>&& result, std::string fault) override {
        act_on_simulation(std::move(result), [=](panel::Simulation& chips) { chips.inject_fault(fault); });
    }

    Bytes Lit() override { return simulation_property(&panel::Simulation::lit); }
    Strings Violations() override { return simulation_property(&panel::Simulation::violations); }
    std::map<std::string, std::uint64_t> Counters() override {
        return simulation_property(&panel::Simulation::counters);
    }
    std::uint64_t LastCall() override { return simulation_property(&panel::Simulation::last_call_usec); }

    // A chip stores only one key, so the daemon must read it before the next call presses another.
    void act_on_simulation(sdbus::Result<>&& result, const std::function<void(panel::Simulation&)>& act) {
        answer(std::move(result),
               [act, this](const Caller& /*caller*/) { act(*panel_.chips().simulation()); });
        bus_.pump().yield();
    }

    template <typename Value>
    Value simulation_property(Value (panel::Simulation::*property)() const) {
        return with_bus_errors([&] {
            return panel_.output().has_chips() ? (panel_.chips().simulation()->*property)() : Value();
        });
    }

    panel::Panel& panel_;
};

}  // namespace

std::unique_ptr<Exported> export_simulator(const ObjectContext& context) {
    return std::make_unique<Registered<SimulatorInterface>>(context);
}

}  // namespace ch45x::service
