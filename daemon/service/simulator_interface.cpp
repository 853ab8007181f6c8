#include "org.ch45x1.Simulator.hpp"
#include "panel/chips.hpp"
#include "panel/panel.hpp"
#include "service/object.hpp"

namespace ch45x::service {
namespace {

class SimulatorInterface : public Object<org::ch45x1::Simulator_adaptor> {
public:
    explicit SimulatorInterface(const Site& site) : Object(site.bus, site.path), panel_(site.panel) {}

private:
    void Press(sdbus::Result<>&& result, std::string name) override {
        meddle(std::move(result), [=](panel::Simulation& chips) { chips.press(name); });
    }

    void Release(sdbus::Result<>&& result) override {
        meddle(std::move(result), &panel::Simulation::release);
    }

    void Cause(sdbus::Result<>&& result, std::string fault) override {
        meddle(std::move(result), [=](panel::Simulation& chips) { chips.cause(fault); });
    }

    Bytes Lit() override { return look_at(&panel::Simulation::lit); }
    Strings Violations() override { return look_at(&panel::Simulation::violations); }
    std::map<std::string, std::uint64_t> Counters() override { return look_at(&panel::Simulation::counters); }
    std::uint64_t LastCall() override { return look_at(&panel::Simulation::last_call_usec); }

    // A chip remembers one key, so the daemon must see each before the next is pressed.
    void meddle(sdbus::Result<>&& result, const std::function<void(panel::Simulation&)>& act) {
        answer(std::move(result),
               [act, this](const Caller& /*caller*/) { act(*panel_.chips().simulation()); });
        bus_.pump().yield();
    }

    template <typename Value>
    Value look_at(Value (panel::Simulation::*property)() const) {
        return guarded([&] {
            return panel_.output().holds_chips() ? (panel_.chips().simulation()->*property)() : Value();
        });
    }

    panel::Panel& panel_;
};

}  // namespace

std::unique_ptr<Exported> export_simulator(const Site& site) {
    return std::make_unique<Registered<SimulatorInterface>>(site);
}

}  // namespace ch45x::service
