#pragma once

#include "display/lighting.hpp"
#include "panel/host.hpp"
#include "panel/keeper.hpp"
#include "panel/simulation.hpp"

namespace ch45x::panel {

/// All of a panel's chips as one row of DIGs.
class Chips {
public:
    using OnKey = std::function<void(const keypad::Change&)>;

    /// `config` must outlive this, and keep its chips.
    Chips(Host host, const config::Panel& config, const OnKey& on_key, const loop::Callback& on_progress);

    void set_periods(std::chrono::milliseconds refresh, std::chrono::milliseconds poll);

    /// Takes a picture of the whole panel.
    void show(const chip::Picture& picture, std::uint64_t serial);
    [[nodiscard]] std::uint64_t shown() const;
    void finish();

    /// `index` counts every chip, those of a chain too.
    void write(unsigned index, std::string_view command);
    void resume();

    /// Before a read that would tell of keys, `check_secrecy` gets the number of the `[[chip]]`, and may
    /// throw.
    Byte read(unsigned index, std::string_view what, const std::function<void(unsigned)>& check_secrecy);
    void forget_first_key(unsigned entry) { keepers_.at(entry)->driver().forget_first_key(); }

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
    [[nodiscard]] Strings taken_over() const;
    [[nodiscard]] std::vector<ChipReport> reports() const;

    [[nodiscard]] const std::vector<std::unique_ptr<Keeper>>& keepers() const { return keepers_; }
    [[nodiscard]] Simulation* simulation() const { return simulation_.get(); }

private:
    struct Place {
        unsigned entry;
        unsigned member;  ///< Of its chain.
    };

    [[nodiscard]] Place find(unsigned index) const;

    std::unique_ptr<Simulation> simulation_;
    std::vector<std::unique_ptr<Keeper>> keepers_;
    std::vector<bool> can_blink_;
};

}  // namespace ch45x::panel
