#pragma once

#include "display/lighting.hpp"
#include "panel/keeper.hpp"
#include "panel/simulation.hpp"

namespace ch45x::panel {

/// What panels run on.
struct Host {
    loop::Loop& loop;
    wire::PinPool& pins;
    sim::Board* board = nullptr;  ///< Null on real hardware.
};

/// All of a panel's chips as one row of DIGs.
class Chips {
public:
    /// `config` must outlive this, and keep its chips.
    Chips(Host host, const config::Panel& config, const std::function<void(keypad::Change)>& on_key,
          const std::function<void()>& on_progress);

    /// Takes a picture of the whole panel.
    void show(const chip::Picture& picture, std::uint64_t serial);
    [[nodiscard]] std::uint64_t shown() const;
    void finish();

    /// `index` counts every chip, those of a chain too.
    void write(unsigned index, std::string_view command);
    Byte read(unsigned index, std::string_view what);
    void resume();

    /// What the DIGs light when they are asked for `digits`. Decoding and chip commands have a say in it.
    [[nodiscard]] Bytes lit_by(Bytes digits) const;
    [[nodiscard]] const std::vector<bool>& can_blink() const { return can_blink_; }

    [[nodiscard]] State state() const;
    [[nodiscard]] std::string problem() const;
    [[nodiscard]] Strings warnings() const;

    [[nodiscard]] const std::vector<std::unique_ptr<Keeper>>& keepers() const { return keepers_; }
    [[nodiscard]] Simulation* simulation() const { return simulation_.get(); }

private:
    [[nodiscard]] std::pair<Keeper&, unsigned> find(unsigned index) const;

    std::unique_ptr<Simulation> simulation_;
    std::vector<std::unique_ptr<Keeper>> keepers_;
    std::vector<bool> can_blink_;
};

}  // namespace ch45x::panel
