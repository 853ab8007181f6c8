#pragma once

#include "panel/panel.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/wirings.hpp"

namespace ch45x::test {

config::Panel parse(const std::string& toml);

/// Runs a loop on the real clock until `done` returns true. Returns false if that takes more than 30 s.
bool run_until(loop::Loop& loop, const std::function<bool()>& done);

/// A clock that moves only when it is advanced, and by the time that a board spends on its wires.
/// It also becomes the board's `uptime`.
class ManualClock final : public loop::Clock {
public:
    explicit ManualClock(sim::Board& board);
    ManualClock(const ManualClock&) = delete;
    ManualClock& operator=(const ManualClock&) = delete;

    [[nodiscard]] Instant now() const override { return board_.now() + offset_; }
    [[nodiscard]] WallTime wall_time() const override;
    void set_deadline(sd_event_source* timer, Instant due) override;

    /// Moves the time forward. The timers that are due then fire when the loop next runs.
    void advance(std::chrono::nanoseconds time);
    [[nodiscard]] std::optional<Instant> next_deadline() const;

private:
    struct Deadline {
        std::shared_ptr<sd_event_source> timer;
        Instant due;
    };

    sim::Board& board_;
    std::chrono::nanoseconds offset_ = 1h;
    std::vector<Deadline> deadlines_;
};

/// A simulated board and an event loop, both on a manual clock. Waiting skips ahead to the next timer.
class SimulatedMachine {
public:
    /// Dispatches one event. Returns false if there is none within `timeout`.
    bool run_once(std::chrono::nanoseconds timeout);

    /// Runs the loop until `done` returns true. Returns false if that takes more than 30 s.
    bool until(const std::function<bool()>& done);
    void run_for(std::chrono::nanoseconds time);

    sim::Board board;
    ManualClock clock{board};
    loop::Loop loop{clock};
    wire::PinPool pins{board};
};

/// A panel on simulated chips, in this process. The test fails if the chips see a datasheet rule broken.
class SimulatedPanel : public SimulatedMachine {
public:
    explicit SimulatedPanel(const std::string& toml);
    explicit SimulatedPanel(const Wiring& wiring, const std::string& top_level_keys = no_refresh);
    SimulatedPanel(const SimulatedPanel&) = delete;
    SimulatedPanel& operator=(const SimulatedPanel&) = delete;
    ~SimulatedPanel();

    /// Waits until every change so far has been sent to the chips. Returns the error message, or "".
    std::string wait_until_sent();
    std::string show(const std::string& text);

    /// Waits until there are `count` key events, then removes and returns all of them.
    Strings take_events(std::size_t count);

    panel::Simulation& chips() { return *panel.chips().simulation(); }
    sim::Chip& chip() { return chips().module().chips.front(); }
    void command(const std::string& text) { panel.chips().write(0, text); }
    std::uint64_t count(const std::string& counter) { return chips().counters().at(counter); }

    /// Returns the lit SEGs of the first `digs` DIGs, in hex.
    std::string lit(std::size_t digs = 1024);

    panel::Panel panel;
    Strings events;
};

}  // namespace ch45x::test
