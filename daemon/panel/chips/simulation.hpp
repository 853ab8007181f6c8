#pragma once

#include "config/panel.hpp"
#include "sim/board.hpp"

namespace ch45x::panel {

sim::ModuleSpec module_spec_for(const chip::Settings& chip);

/// The simulated chips behind one panel, and the hand that meddles with them.
class Simulation {
public:
    /// `config` must outlive this, and keep its chips.
    Simulation(sim::Board& board, const config::Panel& config);

    void press(std::string_view key);
    void release();

    /// One of the faults in docs/faults.md, such as `power off`.
    void cause(std::string_view fault);

    /// What each DIG lights.
    [[nodiscard]] Bytes lit() const;
    [[nodiscard]] Strings violations() const;
    [[nodiscard]] std::map<std::string, std::uint64_t> counters() const;
    [[nodiscard]] std::uint64_t last_call_usec() const { return board_.last_call.time_since_epoch() / 1us; }

    [[nodiscard]] sim::Module& module(std::size_t index = 0) const { return *modules_.at(index); }

private:
    /// The chip with a DIG, and its own number for it.
    [[nodiscard]] std::pair<sim::Chip&, unsigned> chip_at(unsigned dig) const;
    void release_at_once(sim::Module& module, std::optional<Byte> code);
    void each_module(const std::function<void(sim::Module&)>& act);
    void each_chip(const std::function<void(sim::Chip&)>& act);

    sim::Board& board_;
    const config::Panel& config_;
    std::vector<std::shared_ptr<sim::Module>> modules_;
};

}  // namespace ch45x::panel
