#pragma once

#include <string_view>

#include "common/types.hpp"

namespace ch45x::sim {

/// A chip that is set up by one system byte, at 48H, and takes each digit at a first byte of its own.
struct SystemByte {
    Byte first_digit = 0;

    /// Masks. One that the chip lacks is 0.
    Byte keys = 0;
    Byte sleep = 0;
    Byte must_be_zero = 0;

    /// The duty in sixteenths for each value of the brightness field, and the value that has no current
    /// limit.
    unsigned brightness_shift = 0;
    std::vector<unsigned> sixteenths{};
    std::optional<unsigned> unlimited{};

    /// While this bit is set, the interrupt has the pin behind these segments of these DIGs.
    Byte lends_a_pin = 0;
    Byte lent_segments = 0;
    unsigned lent_digs = 0;

    std::optional<Byte> read_seg{};  ///< The first byte that reads the SEG pins.

    Byte ignored_in_48 = 0;           ///< The bits of the first bytes 48H and 4FH that it does not decode.
    bool sleeps_until_zeros = false;  ///< No command but a system byte of 00 wakes it.
};

/// What a datasheet says of one chip.
struct Part {
    std::string_view name;
    unsigned digits = 0;
    Byte segments = 0xff;
    std::chrono::milliseconds reset_time{};  ///< The longest, by 7.3.

    /// With none, it takes the 12-bit commands of the CH451.
    std::optional<SystemByte> system{};
    bool extended_words = false;  ///< And those that the CH452 adds.
    bool needs_wake_pulse = false;

    std::chrono::nanoseconds least_scl_phase = 100ns;
    bool has_interrupt_pin = true;
    Byte key_at_power_on = 0;
    Byte ones_in_key_code = 0;
    std::optional<Byte> key_after_release{};
    bool rubbish_at_power_on = false;
};

/// Throws if the simulator has no such chip.
const Part& find_part(std::string_view name);

}  // namespace ch45x::sim
