#pragma once

#include <chrono>
#include <compare>
#include <cstdint>
#include <optional>
#include <vector>

#include "common/system/boot_clock.hpp"

namespace ch45x {

using namespace std::chrono_literals;

using Byte = std::uint8_t;
using Bytes = std::vector<Byte>;
using Instant = BootClock::time_point;
using WallTime = std::chrono::system_clock::time_point;

/// The same point in time on the boot clock and on the wall clock.
struct Moment {
    Instant steady;
    WallTime wall{};
    bool synchronised = true;  ///< Whether the wall clock has been synchronised.
};

/// The place of an LED or a key in the chip's DIG x SEG matrix. DIGs are numbered across a panel's chips.
struct Crossing {
    unsigned dig = 0;
    unsigned seg = 0;

    bool operator==(const Crossing&) const = default;
    bool operator<(const Crossing& other) const {
        return dig != other.dig ? dig < other.dig : seg < other.seg;
    }
};

/// The earlier of two deadlines. An empty deadline means "never".
inline std::optional<Instant> earlier(std::optional<Instant> a, std::optional<Instant> b) {
    return !a || (b && *b < *a) ? b : a;
}

/// The names of bits 0 to 7 of a position, as used in panel files.
inline constexpr const char* segment_letters = "abcdefg.";
inline constexpr unsigned point_segment = 7;
inline constexpr Byte point_bit = 0x80;

/// The on time, and the off time, of blinking. It is close to the chips' own slow blink.
inline constexpr auto blink_phase = 250ms;

constexpr Byte low_byte(unsigned value) {
    return static_cast<Byte>(value & 0xffU);
}

constexpr Byte bit(unsigned index) {
    return low_byte(1U << index);
}

constexpr bool has_bit(unsigned value, unsigned index) {
    return ((value >> index) & 1U) != 0;
}

constexpr Byte with_bit(Byte value, unsigned index, bool on) {
    return low_byte(on ? value | (1U << index) : value & ~(1U << index));
}

}  // namespace ch45x
