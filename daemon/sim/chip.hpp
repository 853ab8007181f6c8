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

/// The inside of one chip, by a reading of the datasheets that owes nothing to the driver's.
class Chip {
public:
    Chip(ChipSpec build, Record& record);

    /// As at power-on.
    void reset();

    /// A 12-bit command of the CH451 or CH452.
    void run(unsigned word);

    [[nodiscard]] bool answers_to(Byte first) const;
    [[nodiscard]] bool acknowledges(Byte first) const;
    void write(Byte first, Byte second);
    Byte read(Byte first);
    Byte take_key();

    /// A clock edge or a command has come.
    void wake() { now_.asleep = now_.asleep && !takes_words() && system().sleeps_until_zeros; }
    void press(Crossing at);
    void release(std::optional<Byte> code);

    /// Lets a poll see the key first. A real chip takes longer than a poll to see one go up.
    void release_once_read();
    void poke(unsigned dig, Byte data) { now_.data.at(dig) = data; }

    /// True once for each key, while the interrupt is a pulse.
    bool take_pulse();
    [[nodiscard]] bool pulls_interrupt_pin() const;
    [[nodiscard]] bool pulses() const { return part().extended_words && has_bit(now_.system, 5); }
    [[nodiscard]] bool scans_keys() const {
        return (now_.system & (takes_words() ? 0x02 : system().keys)) != 0;
    }
    [[nodiscard]] bool watchdog_runs() const { return takes_words() && has_bit(now_.system, 2); }

    [[nodiscard]] const Part& part() const { return *build_.part; }
    [[nodiscard]] bool takes_words() const { return !part().system; }
    [[nodiscard]] unsigned digits() const { return part().digits; }
    [[nodiscard]] Byte lit(unsigned dig) const;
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
        bool key_waits = false;
        bool pulse_waits = false;
        bool release_waits = false;
        bool ack_enabled = false;
        bool untouched = true;
    };
    [[nodiscard]] const State& state() const { return now_; }

    bool silent = false;  ///< It never acknowledges, as the sheets of the CH453 and CH455 have it.
    bool general_input = false;

private:
    [[nodiscard]] const SystemByte& system() const { return *part().system; }
    [[nodiscard]] bool lends_a_pin() const { return (now_.system & system().lends_a_pin) != 0; }
    [[nodiscard]] unsigned brightness() const;
    void run_segments(Byte data);
    void run_control(Byte data);
    void run_move(Byte data);
    void write_system(Byte data);
    [[nodiscard]] Byte seg_pins() const;

    ChipSpec build_;
    Record* record_;
    State now_;
    std::optional<Crossing> finger_;
};

}  // namespace ch45x::sim
