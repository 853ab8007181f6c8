#pragma once

#include <deque>

#include "chip/commands.hpp"
#include "chip/link.hpp"

namespace ch45x::chip {

/// The state that a panel wants a chip or a chain to have.
struct TargetState {
    Bytes digits;                ///< The lit segments of each DIG.
    std::vector<bool> blinking;  ///< The DIGs that the chip should blink by itself.
    unsigned percent = 100;
    bool asleep = false;
    bool stopping = false;  ///< The panel is stopping, so the watchdog will no longer be fed.

    /// The system is suspending. With `asleep`, this also stops the key scan, so that no old key arrives
    /// after the resume, and it overrides manual mode.
    bool suspended = false;
};

struct KeyCode {
    Crossing at;
    bool pressed = false;
    bool is_power_on_code = false;   ///< A chip can also return this code after a reset.
    bool identifies_key = true;      ///< False for the model's `idle_code`.
    bool is_open_line_code = false;  ///< A disconnected DOUT also reads as this code.

    bool operator==(const KeyCode&) const = default;
};

/// Drives one chip or one chain by sending the difference between the wanted and the applied registers. After
/// any call throws, the state of the chips is unknown until `start` is called again.
///
/// A chip that was sent a command by `write_directly` is in manual mode: it ignores the target state.
class Driver {
public:
    Driver(Settings settings, wire::PinPool& pins);
    Driver(const Driver&) = delete;
    Driver& operator=(const Driver&) = delete;

    /// Opens the lines or the bus if necessary, and connects to the chip. The next `plan` sends all
    /// registers.
    void start(bool was_offline);
    void close();

    void set_target(const TargetState& target);

    /// Makes the next `plan` send all registers again, except to chips in manual mode.
    void invalidate();

    /// Queues the steps that reach the target state. A step is one frame, or one LOAD pulse for a chain.
    void plan();
    [[nodiscard]] bool busy() const { return !steps_.empty(); }
    void step();

    /// See the functions of the same names in `Link`.
    KeyCode read_key(bool after_interrupt);
    unsigned take_own_edges() { return link_->take_own_edges(); }
    void feed_watchdog() { link_->feed_watchdog(); }

    /// Sends a command in the syntax of `parse_write` to one chip of the chain, and puts it in manual mode.
    void write_directly(unsigned chip_index, std::string_view command);
    Byte read_directly(const Read& read);

    /// Ends manual mode for every chip.
    void resume();
    void clear_first_key_code() { first_key_code_.reset(); }

    /// One entry for each chip: its registers if it is in manual mode.
    using ManualRegisters = std::vector<std::optional<Registers>>;
    [[nodiscard]] ManualRegisters manual() const;
    void set_manual(const ManualRegisters& manual);

    /// Returns the segments that really light when the panel asks for `segments`. BCD decoding and manual
    /// mode can make them differ.
    [[nodiscard]] Byte lit_segments(unsigned dig, Byte segments) const;

    [[nodiscard]] bool asleep() const;
    [[nodiscard]] bool scans_keys() const;
    [[nodiscard]] bool pulses_interrupt() const;
    [[nodiscard]] bool watchdog_needs_feeding() const;
    [[nodiscard]] bool is_manual(unsigned chip_index) const {
        return chips_.at(chip_index).manual.has_value();
    }

    [[nodiscard]] const Settings& settings() const { return settings_; }
    [[nodiscard]] const Link* link() const { return link_.get(); }
    [[nodiscard]] std::uint64_t frames() const { return frames_; }

private:
    struct ChipState {
        Registers wanted;                    ///< What the panel asks for.
        std::optional<Registers> manual{};   ///< Overrides `wanted` in manual mode.
        std::optional<Registers> applied{};  ///< What the chip holds after the queued steps, if known.
        bool suspended = false;

        [[nodiscard]] const Registers& target() const { return manual && !suspended ? *manual : wanted; }
    };

    struct Step {
        enum class Kind { Wake, Resync, Send } kind;
        std::vector<Command> commands{};
    };

    [[nodiscard]] Registers registers_for(const TargetState& target, unsigned chip_index) const;

    /// Appends steps that send each chip its commands. Chips with fewer commands are sent no-ops.
    void queue(const std::vector<std::vector<Command>>& commands_by_chip);
    void forget_applied_registers();
    void flush_and_wake();
    void mark_awake();

    Settings settings_;
    wire::PinPool& pins_;
    std::unique_ptr<Link> link_;
    std::vector<ChipState> chips_;
    std::deque<Step> steps_;
    std::uint64_t frames_ = 0;

    /// The first code read since `start`. Not every datasheet gives the code at power-on.
    std::optional<Byte> first_key_code_;
};

}  // namespace ch45x::chip
