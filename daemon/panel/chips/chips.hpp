#pragma once

#include "display/light/lit_crossings.hpp"
#include "panel/chips/chip_supervisor.hpp"
#include "panel/chips/simulation.hpp"
#include "panel/host.hpp"

namespace ch45x::panel {

/// All of a panel's chips as one row of DIGs.
class Chips {
public:
    using OnKey = std::function<void(const keypad::KeyChange&)>;

    /// `config` must outlive this, and keep its chips.
    Chips(Host host, const config::Panel& config, const OnKey& on_key, const loop::Callback& on_progress);

    void set_periods(std::chrono::milliseconds refresh, std::chrono::milliseconds poll);

    /// Takes a picture of the whole panel.
    void show(const chip::TargetState& picture, std::uint64_t serial);
    [[nodiscard]] std::uint64_t shown() const;
    void finish();

    /// `index` counts every chip, those of a chain too.
    void write(unsigned index, std::string_view command);
    void resume();

    /// Before a read that would tell of keys, `check_secrecy` gets the number of the `[[chip]]`, and may
    /// throw.
    Byte read(unsigned index, std::string_view what, const std::function<void(unsigned)>& check_secrecy);
    void forget_first_key(unsigned entry) { supervisors_.at(entry)->driver().forget_first_key(); }

    /// What chip commands have made of each `[[chip]]`. Only those with the same settings take it back.
    using ManualStates = std::vector<std::pair<chip::Settings, chip::Driver::Manual>>;
    [[nodiscard]] ManualStates manual() const;
    void set_manual(const ManualStates& saved);

    /// What the DIGs light when they are asked for `digits`. Decoding and chip commands have a say in it.
    [[nodiscard]] Bytes lit_by(Bytes digits) const;
    [[nodiscard]] const std::vector<bool>& can_blink() const { return can_blink_; }

    [[nodiscard]] State state() const;
    [[nodiscard]] std::string problem() const;
    [[nodiscard]] Strings warnings() const;

    /// A sentence for each chip that follows chip commands.
    [[nodiscard]] Strings manual_mode_warnings() const;
    [[nodiscard]] std::vector<ChipReport> reports() const;

    [[nodiscard]] const std::vector<std::unique_ptr<ChipSupervisor>>& supervisors() const {
        return supervisors_;
    }
    [[nodiscard]] Simulation* simulation() const { return simulation_.get(); }

private:
    struct Place {
        unsigned entry;
        unsigned member;  ///< Of its chain.
    };

    [[nodiscard]] Place find(unsigned index) const;

    std::unique_ptr<Simulation> simulation_;
    std::vector<std::unique_ptr<ChipSupervisor>> supervisors_;
    std::vector<bool> can_blink_;
};

}  // namespace ch45x::panel
