#pragma once

#include <array>

#include "sim/part.hpp"
#include "sim/record.hpp"

namespace ch45x::sim {

struct ChipSpec {
    const Part* part = nullptr;
    bool address_high = true;
    unsigned version = 2;
};

/// The registers and logic of one chip. It is written from the datasheets and shares no code with the driver,
/// so that a mistake in either one makes a test fail.
class Chip {
public:
    Chip(ChipSpec spec, Record& record);

    /// Restores the power-on state.
    void reset();

    /// Executes a 12-bit command of the CH451 or CH452.
    void run(unsigned word);

    /// The two-wire interface. `first` and `second` are the bytes of a frame.
    [[nodiscard]] bool responds_to(Byte first) const;
    [[nodiscard]] bool acknowledges(Byte first) const;
    void write(Byte first, Byte second);
    Byte read(Byte first);
    Byte take_key();

    /// Call this for a clock edge or a command, which ends the sleep of most models.
    void wake() { state_.asleep = state_.asleep && !uses_word_commands() && system().wakes_on_zero_byte; }
    void press(Crossing at);

    /// `code` overrides the key code that the chip holds after the release.
    void release(std::optional<Byte> code);

    /// Delays the release until the key has been read. A real chip also takes longer than one poll to detect
    /// a release.
    void release_after_read();
    void poke(unsigned dig, Byte data) { state_.data.at(dig) = data; }

    /// In pulsed interrupt mode, returns true once for each key press.
    bool take_pulse();
    [[nodiscard]] bool pulls_interrupt_pin() const;
    [[nodiscard]] bool pulses() const { return part().has_ch452_commands && has_bit(state_.system, 5); }
    [[nodiscard]] bool scans_keys() const {
        return (state_.system & (uses_word_commands() ? 0x02 : system().keys)) != 0;
    }
    [[nodiscard]] bool watchdog_runs() const { return uses_word_commands() && has_bit(state_.system, 2); }

    [[nodiscard]] const Part& part() const { return *spec_.part; }
    [[nodiscard]] bool uses_word_commands() const { return !part().system; }
    [[nodiscard]] unsigned digits() const { return part().digits; }
    [[nodiscard]] Byte lit(unsigned dig) const;

    /// Whether the DIG is in the dark phase of the chip's own blinking, which no command restarts.
    [[nodiscard]] bool is_blinked_off(unsigned dig, std::chrono::nanoseconds running_time) const;
    [[nodiscard]] unsigned sixteenths() const;
    [[nodiscard]] bool limits_current() const;

    struct State {
        std::array<Byte, 16> data{};
        unsigned loaded = 0;  ///< A bit for each digit that has been written.
        Byte system = 0;
        Byte display = 0;
        Byte blink = 0;
        Byte aux = 0;
        Byte glyph = 0;
        Byte key = 0;
        bool asleep = false;
        bool key_pending = false;
        bool pulse_pending = false;
        bool release_pending = false;
        bool ack_enabled = false;
        bool just_reset = true;  ///< No command has arrived since the reset.
    };
    [[nodiscard]] const State& state() const { return state_; }

    bool never_acknowledges = false;       ///< Never acknowledge, as the CH453 and CH455 datasheets specify.
    bool acknowledges_ack_command = true;  ///< The CH452's datasheet leaves this open.
    bool general_input = false;

private:
    [[nodiscard]] const SystemByte& system() const { return *part().system; }
    [[nodiscard]] bool interrupt_enabled() const { return (state_.system & system().interrupt_enable) != 0; }
    [[nodiscard]] unsigned brightness() const;
    void run_segment_command(Byte data);
    void run_control_command(Byte data);
    void run_move_command(Byte data);
    void write_system(Byte data);
    [[nodiscard]] Byte seg_pins() const;

    ChipSpec spec_;
    Record* record_;
    State state_;
    std::optional<Crossing> pressed_key_;
};

}  // namespace ch45x::sim
