#include "sim/chip.hpp"

#include <fmt/core.h>

#include <utility>

namespace ch45x::sim {
namespace {

// The segments that each BCD code lights (CH452 5.2).
constexpr auto bcd_segments = std::to_array<std::string_view>(
    {"abcdef", "bc",     "abdeg", "abcdg", "bcfg",  "acdfg", "acdefg", "abc",   "abcdefg",
     "abcdfg", "abcefg", "cdefg", "deg",   "bcdeg", "adefg", "aefg",   "",      "bcg",
     "g",      "ag",     "adef",  "abcd",  "d",     "bcefg", "def",    "abefg", "h"});

Byte bcd(unsigned code) {
    Byte segments = 0;
    for (const char letter : code < bcd_segments.size() ? bcd_segments.at(code) : "") {
        segments |= bit(static_cast<unsigned>(letter - 'a'));
    }
    return segments;
}

unsigned zero_means(unsigned maximum, unsigned field) {
    return field == 0 ? maximum : field;
}

}  // namespace

Chip::Chip(ChipSpec spec, Record& record) : spec_(spec), record_(&record) {
    reset();
}

void Chip::reset() {
    state_ = {};
    state_.key = part().key_at_power_on;
    for (unsigned dig = 0; part().undefined_digits_at_power_on && dig < digits(); ++dig) {
        state_.data.at(dig) = low_byte(0x5b + dig * 29);
    }
}

void Chip::run(unsigned word) {
    const unsigned operation = word >> 8U;
    const Byte data = low_byte(word);
    state_.just_reset = false;
    if (operation >= 8) {
        state_.data.at(operation - 8) = data;
    } else if (operation == 1) {
        run_segment_command(data);
    } else if (operation == 2) {
        run_control_command(data);
    } else if (operation == 3 && data < 4) {
        run_move_command(data);
    } else if (operation == 3 && data >= 0x80 && part().has_ch452_commands) {
        state_.glyph = data & 0x7fU;
    } else if (operation == 4 && data < (part().has_ch452_commands ? 0x80 : 0x20)) {
        state_.system = data;
    } else if (operation == 5) {
        state_.display = data;
    } else if (operation == 6) {
        state_.blink = data;
    } else if (operation == 7) {
        state_.ack_enabled = state_.ack_enabled || (state_.system & 3U) == 0;
    } else if (operation != 0) {
        record_->violate(fmt::format("{:03x} is not a valid command", word));
    }
}

void Chip::run_segment_command(Byte data) {
    const bool bar = data < 0x80;
    if (bar && (data > 0x40 || !part().has_ch452_commands)) {
        record_->violate(fmt::format("1{:02x} is not a valid command", data));
        return;
    }
    for (unsigned address = 0; address < 64; ++address) {
        const unsigned dig = spec_.version == 1 ? address % 8 : address / 8;
        const unsigned seg = spec_.version == 1 ? address / 8 : address % 8;
        if (bar || address == data % 64U) {
            state_.data.at(dig) = with_bit(state_.data.at(dig), seg, bar ? address < data : has_bit(data, 6));
        }
    }
}

void Chip::run_control_command(Byte data) {
    if (data == 0x01) {
        reset();
    } else if (data == 0x02) {
        if (has_bit(state_.system, 0)) {
            record_->violate("a sleep command was sent while the display was on");
        }
        state_.asleep = true;
    } else if (data == 0xa0 || data == 0xa1 ||
               (part().has_ch452_commands && (data == 0xa4 || data == 0xa5))) {
        state_.aux = data & 0x0fU;
    } else {
        record_->violate(fmt::format("2{:02x} is not a valid command", data));
    }
}

void Chip::run_move_command(Byte data) {
    const auto before = state_.data;
    const bool right = has_bit(data, 1);
    for (unsigned dig = 0; dig < 8; ++dig) {
        const bool shifted_in = dig == (right ? 7 : 0);
        state_.data.at(dig) = shifted_in && !has_bit(data, 0) ? 0 : before.at((dig + (right ? 1 : 7)) % 8);
    }
}

bool Chip::responds_to(Byte first) const {
    if (uses_word_commands()) {
        return (first & 0xe0U) == (spec_.address_high ? 0x60 : 0x40);
    }
    const unsigned first_digit = system().first_digit;
    const bool digit = first % 2 == 0 && first >= first_digit && first < first_digit + 2 * digits();
    const unsigned ignored = system().ignored_command_bits;
    return digit || (first & ~ignored) == 0x48 || ((first | ignored) == 0x4f && system().keys != 0) ||
           first == system().read_seg;
}

bool Chip::acknowledges(Byte first) const {
    if (never_acknowledges) {
        return false;
    }
    const bool is_ack_command = (first & 0x1fU) == 0x0e && (state_.system & 3U) == 0;
    return !uses_word_commands() || state_.ack_enabled || (is_ack_command && acknowledges_ack_command);
}

void Chip::write(Byte first, Byte second) {
    if (uses_word_commands()) {
        run((first & 0x1eU) << 7U | second);
    } else if (first < system().first_digit) {
        write_system(second);
    } else if (part().needs_display_on_for_digits && !has_bit(state_.system, 0)) {
        record_->violate("a digit was loaded before the display was switched on");
    } else if (!state_.asleep) {
        const unsigned dig = (first - system().first_digit) / 2U % digits();
        state_.data.at(dig) = second;
        state_.loaded |= 1U << dig;
    }
}

void Chip::write_system(Byte data) {
    if (state_.asleep && data != 0) {
        return;
    }
    if ((data & system().must_be_zero) != 0) {
        record_->violate("a system bit that must be 0 was set");
    }
    if (part().undefined_digits_at_power_on && has_bit(data, 0) && state_.loaded != (1U << digits()) - 1) {
        record_->violate("the display went on before every digit was loaded");
    }
    state_.asleep = (data & system().sleep) != 0;
    state_.system = low_byte(data & ~unsigned{system().sleep});
}

Byte Chip::read(Byte first) {
    const unsigned operation = (first >> 1U) & 0x0fU;
    if (operation == 7 || (!uses_word_commands() && first != system().read_seg)) {
        return take_key();
    }
    state_.just_reset = false;
    if (!uses_word_commands() || operation == 1) {
        return seg_pins();
    }
    const Byte version = low_byte(spec_.version << 4U);
    const Byte glyph = low_byte(state_.glyph | 0x80U);
    const std::array<Byte, 7> registers{version, 0, 0, glyph, state_.system, state_.display, state_.blink};
    return operation >= 8 ? state_.data.at(operation - 8) : registers.at(operation);
}

// The SEG pins are pulled down. A pressed key connects one to a DIG, which is high between scans.
Byte Chip::seg_pins() const {
    return pressed_key_ ? bit(pressed_key_->seg) : 0;
}

Byte Chip::take_key() {
    ++record_->key_reads;
    state_.key_pending = false;
    if (std::exchange(state_.just_reset, false) && part().has_ch452_commands) {
        return 0x2a;
    }
    const Byte code = with_bit(state_.key, 7, has_bit(state_.aux, 2) && general_input);
    if (std::exchange(state_.release_pending, false)) {
        release(std::nullopt);
    }
    return code;
}

void Chip::press(Crossing at) {
    pressed_key_ = at;
    state_.asleep = state_.asleep && at.seg > 3;
    if (!state_.asleep && scans_keys()) {
        state_.key = low_byte(0x40U | at.seg << 3U | part().fixed_key_bits | at.dig);
        state_.key_pending = true;
        state_.release_pending = false;
        state_.pulse_pending = pulses();
    }
}

void Chip::release(std::optional<Byte> code) {
    pressed_key_.reset();
    if (has_bit(state_.key, 6)) {
        state_.key = code.value_or(part().key_after_release.value_or(state_.key)) & 0x3fU;
    }
}

void Chip::release_after_read() {
    state_.release_pending = state_.key_pending;
    if (!state_.release_pending) {
        release(std::nullopt);
    }
}

bool Chip::take_pulse() {
    return std::exchange(state_.pulse_pending, false);
}

bool Chip::pulls_interrupt_pin() const {
    if (part().has_interrupt_pin || interrupt_enabled()) {
        return state_.key_pending;
    }
    // The shared pin is not in interrupt mode. It is then low if it is a SEG, and high if it is a DIG.
    return system().interrupt_segments != 0xff;
}

Byte Chip::lit(unsigned dig) const {
    const Byte data = state_.data.at(dig) & part().segments;
    if (state_.asleep || !has_bit(state_.system, 0)) {
        return 0;
    }
    if (!uses_word_commands()) {
        const bool used_for_interrupt = interrupt_enabled() && has_bit(system().interrupt_digs, dig);
        return used_for_interrupt ? low_byte(data & ~unsigned{system().interrupt_segments}) : data;
    }
    if (dig >= zero_means(8, (state_.display >> 4U) & 7U)) {
        return 0;
    }
    if (!has_bit(state_.display, 7)) {
        return data;
    }
    const unsigned code = data & 0x1fU;
    return low_byte((data & 0x80U) | (code == 0x1e ? state_.glyph : bcd(code)));
}

bool Chip::is_blinked_off(unsigned dig, std::chrono::nanoseconds running_time) const {
    if (!has_bit(state_.blink, dig)) {
        return false;
    }
    const std::chrono::nanoseconds period = part().blink_period / (has_bit(state_.system, 4) ? 2 : 1);
    return running_time % period >= period / 2;
}

unsigned Chip::brightness() const {
    return (state_.system >> system().brightness_shift) % static_cast<unsigned>(system().sixteenths.size());
}

unsigned Chip::sixteenths() const {
    return uses_word_commands() ? zero_means(16, state_.display & 0x0fU) : system().sixteenths[brightness()];
}

bool Chip::limits_current() const {
    return uses_word_commands() ? has_bit(state_.aux, 0) : brightness() != system().unlimited;
}

}  // namespace ch45x::sim
