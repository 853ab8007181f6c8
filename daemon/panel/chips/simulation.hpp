#pragma once

#include "config/panel.hpp"
#include "sim/board.hpp"

namespace ch45x::panel {

sim::ModuleSpec module_spec_for(const chip::Settings& chip);

/// The simulated chips of one panel, with functions to press their keys and to inject faults.
class Simulation {
public:
    /// `config` must outlive this object, and its chips must not change.
    Simulation(sim::Board& board, const config::Panel& config);

    void press(std::string_view key);
    void release();

    /// Injects one of the faults in docs/faults.md, such as `power off`.
    void inject_fault(std::string_view fault);

    /// Returns the lit SEGs of each DIG.
    [[nodiscard]] Bytes lit() const;
    [[nodiscard]] Strings violations() const;
    [[nodiscard]] std::map<std::string, std::uint64_t> counters() const;
    [[nodiscard]] std::uint64_t last_call_usec() const {
        return BootClock::to_monotonic(board_.last_call) / 1us;
    }

    [[nodiscard]] sim::Module& module(std::size_t index = 0) const { return *modules_.at(index); }

private:
    /// Returns the chip that has one of the panel's DIGs, and that DIG's number on the chip.
    [[nodiscard]] std::pair<sim::Chip&, unsigned> chip_at(unsigned dig) const;
    void release_now(sim::Module& module, std::optional<Byte> code);
    void for_each_module(const std::function<void(sim::Module&)>& action);
    void for_each_chip(const std::function<void(sim::Chip&)>& action);

    sim::Board& board_;
    const config::Panel& config_;
    std::vector<std::shared_ptr<sim::Module>> modules_;
};

}  // namespace ch45x::panel
