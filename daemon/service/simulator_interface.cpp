#include "org.ch45x1.Simulator.hpp"
#include "service/interfaces.hpp"
#include "service/object.hpp"

namespace ch45x::service {
namespace {

class SimulatorInterface : public Object<org::ch45x1::Simulator_adaptor> {
public:
    explicit SimulatorInterface(const Site& site)
        : Object(site.bus, site.path), bus_(site.bus), panel_(site.panel) {}

private:
    void Press(const std::string& name) override {
        meddle([&](panel::Simulation& chips) { chips.press(name); });
    }

    void Release() override {
        meddle([](panel::Simulation& chips) { chips.release(); });
    }

    void Cause(const std::string& fault) override {
        meddle([&](panel::Simulation& chips) { chips.cause(fault); });
    }

    Bytes Lit() override { return panel_.running() ? simulation().lit() : Bytes(); }
    Strings Violations() override { return panel_.running() ? simulation().violations() : Strings(); }

    std::map<std::string, std::uint64_t> Counters() override {
        return panel_.running() ? simulation().counters() : std::map<std::string, std::uint64_t>();
    }

    panel::Simulation& simulation() { return *panel_.chips().simulation(); }

    // A chip remembers one key, so the daemon must see each before the next is pressed.
    void meddle(const std::function<void(panel::Simulation&)>& act) {
        guarded([&] { act(simulation()); });
        bus_.yield();
    }

    Bus& bus_;
    panel::Panel& panel_;
};

}  // namespace

std::unique_ptr<Exported> export_simulator(const Site& site) {
    return std::make_unique<Registered<SimulatorInterface>>(site);
}

}  // namespace ch45x::service
