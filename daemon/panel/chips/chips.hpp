#pragma once

#include "display/light/lit_crossings.hpp"
#include "panel/chips/chip_supervisor.hpp"
#include "panel/chips/simulation.hpp"
#include "panel/environment.hpp"

namespace ch45x::panel {

/// The health and the counters of one `[[chip]]`.
struct ChipReport {
    State state = State::Offline;
    std::optional<bool> acknowledges{};
    std::uint64_t frames = 0;
    std::uint64_t faults = 0;
};

/// Presents all of a panel's chips as one row of DIGs.
class Chips {
public:
    using OnKey = std::function<void(const keypad::KeyChange&)>;

    /// `config` must outlive this object, and its chips must not change.
    Chips(Environment environment, const config::Panel& config, const OnKey& on_key,
          const loop::Callback& on_progress);

    void set_periods(std::chrono::milliseconds refresh, std::chrono::milliseconds poll);

    /// `target` covers the whole panel. Each chip gets its own part.
    void show(const chip::TargetState& target, std::uint64_t serial);
    [[nodiscard]] std::uint64_t sent_serial() const;
    void flush();

    /// `index` counts every chip, including each chip of a chain.
    void write(unsigned index, std::string_view command);
    void resume();

    /// If the read would reveal a key, `check_access` first gets the index of the `[[chip]]`, and may throw.
    Byte read(unsigned index, std::string_view what, const std::function<void(unsigned)>& check_access);
    void clear_first_key_code(unsigned table_index) {
        supervisors_.at(table_index)->driver().clear_first_key_code();
    }

    /// The registers that chip commands have set in each `[[chip]]`. They are restored only to a chip with
    /// the same settings.
    using ManualStates = std::vector<std::pair<chip::Settings, chip::Driver::ManualRegisters>>;
    [[nodiscard]] ManualStates manual_states() const;
    void set_manual_states(const ManualStates& saved);

    /// Returns what the DIGs light when `digits` is sent, allowing for BCD decoding and chip commands.
    [[nodiscard]] Bytes lit_segments(Bytes digits) const;
    [[nodiscard]] const std::vector<bool>& can_blink() const { return can_blink_; }

    [[nodiscard]] State state() const;
    [[nodiscard]] std::string problem() const;
    [[nodiscard]] Strings warnings() const;

    /// Returns a warning for each chip that follows chip commands instead of the panel.
    [[nodiscard]] Strings manual_mode_warnings() const;
    [[nodiscard]] std::vector<ChipReport> reports() const;

    [[nodiscard]] const std::vector<std::unique_ptr<ChipSupervisor>>& supervisors() const {
        return supervisors_;
    }
    [[nodiscard]] Simulation* simulation() const { return simulation_.get(); }

private:
    struct Location {
        unsigned table_index;  ///< Which `[[chip]]` table of the panel file.
        unsigned chain_index;
    };

    [[nodiscard]] Location locate(unsigned index) const;

    std::unique_ptr<Simulation> simulation_;
    std::vector<std::unique_ptr<ChipSupervisor>> supervisors_;
    std::vector<bool> can_blink_;
};

}  // namespace ch45x::panel
