#pragma once

#include <string_view>

#include "common/types.hpp"

namespace ch45x::sim {

/// Describes a chip that is configured by one system byte (command 48H), and has a command for each digit.
struct SystemByte {
    Byte first_digit = 0;

    /// Bit masks in the system byte. A mask is 0 if the chip lacks the function.
    Byte keys = 0;
    Byte sleep = 0;
    Byte must_be_zero = 0;

    /// The position of the brightness field, the duty cycle in sixteenths for each of its values, and the
    /// value that switches the current limiter off.
    unsigned brightness_shift = 0;
    std::vector<unsigned> sixteenths{};
    std::optional<unsigned> unlimited{};

    /// While this system bit is set, a SEG or DIG pin is the interrupt output. The two masks select the
    /// segments and DIGs that then cannot light.
    Byte interrupt_enable = 0;
    Byte interrupt_segments = 0;
    unsigned interrupt_digs = 0;

    std::optional<Byte> read_seg{};  ///< The first byte that reads the SEG pins.

    Byte ignored_command_bits = 0;    ///< Bits that the chip ignores in the first bytes 48H and 4FH.
    bool wakes_on_zero_byte = false;  ///< Only a system byte of 00 wakes the chip.
};

/// The datasheet values of one chip model.
struct Part {
    std::string_view name;
    unsigned digits = 0;
    Byte segments = 0xff;
    std::chrono::milliseconds reset_time{};  ///< The maximum power-on reset time (7.3).

    /// Empty for a chip that uses the 12-bit commands of the CH451.
    std::optional<SystemByte> system{};
    bool has_ch452_commands = false;  ///< It also has the commands that the CH452 adds.
    bool needs_din_pulse = false;

    std::chrono::nanoseconds min_scl_phase = 100ns;
    bool has_interrupt_pin = true;
    Byte key_at_power_on = 0;
    Byte fixed_key_bits = 0;
    std::optional<Byte> key_after_release{};
    bool undefined_digits_at_power_on = false;
    bool needs_display_on_for_digits = false;

    /// The typical period of the chip's own slow blinking (7.3). Fast blinking takes half as long.
    std::chrono::milliseconds blink_period{};
};

/// Throws if the simulator has no such chip.
const Part& find_part(std::string_view name);

}  // namespace ch45x::sim
