#pragma once

#include "keypad/key_router.hpp"
#include "panel/chips/chips.hpp"
#include "panel/panel.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/wirings.hpp"

namespace ch45x::test {

config::Panel parse(const std::string& toml);

/// Turns the loop until `done`, and says whether that came within half a minute.
bool run_until(loop::Loop& loop, const std::function<bool()>& done);

/// A panel on simulated chips, in this process. A test fails if the chips have seen a rule broken.
class SimulatedPanel {
public:
    explicit SimulatedPanel(const std::string& toml);
    explicit SimulatedPanel(const Wiring& wiring, const std::string& above = no_refresh);
    SimulatedPanel(const SimulatedPanel&) = delete;
    SimulatedPanel& operator=(const SimulatedPanel&) = delete;
    ~SimulatedPanel();

    /// Waits for every change so far to be on the wire. Gives the error, or nothing.
    std::string settle();
    std::string show(const std::string& text);

    bool until(const std::function<bool()>& done) { return run_until(loop, done); }
    void run_for(std::chrono::milliseconds time);

    /// Waits for `count` more key events, and gives all that have come.
    Strings take_events(std::size_t count);

    panel::Simulation& chips() { return *panel.chips().simulation(); }
    sim::Chip& chip() { return chips().module().chips.front(); }
    void command(const std::string& text) { panel.chips().write(0, text); }
    std::uint64_t count(const std::string& counter) { return chips().counters().at(counter); }

    /// What the first `digs` DIGs light.
    std::string lit(std::size_t digs = 1024);

    loop::Loop loop;
    sim::Board board;
    wire::PinPool pins{board};
    panel::Panel panel;
    Strings events;
};

}  // namespace ch45x::test
