#include "sim/chip.hpp"

#include <fmt/core.h>

#include <utility>

namespace ch45x::sim {
namespace {

// CH452 5.2, by the segments that each code lights.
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

unsigned zero_is(unsigned most, unsigned field) {
    return field == 0 ? most : field;
}

}  // namespace

Chip::Chip(ChipSpec build, Record& record) : build_(build), record_(&record) {
    reset();
}

void Chip::reset() {
    now_ = {};
    now_.key = part().key_at_power_on;
    for (unsigned dig = 0; part().rubbish_at_power_on && dig < digits(); ++dig) {
        now_.data.at(dig) = low_byte(0x5b + dig * 29);
    }
}

void Chip::run(unsigned word) {
    const unsigned operation = word >> 8U;
    const Byte data = low_byte(word);
    now_.untouched = false;
    if (operation >= 8) {
        now_.data.at(operation - 8) = data;
    } else if (operation == 1) {
        run_segments(data);
    } else if (operation == 2) {
        run_control(data);
    } else if (operation == 3 && data < 4) {
        run_move(data);
    } else if (operation == 3 && data >= 0x80 && part().extended_words) {
        now_.glyph = data & 0x7fU;
    } else if (operation == 4 && data < (part().extended_words ? 0x80 : 0x20)) {
        now_.system = data;
    } else if (operation == 5) {
        now_.display = data;
    } else if (operation == 6) {
        now_.blink = data;
    } else if (operation == 7) {
        now_.ack_enabled = now_.ack_enabled || (now_.system & 3U) == 0;
    } else if (operation != 0) {
        record_->violate(fmt::format("{:03x} is no command", word));
    }
}

void Chip::run_segments(Byte data) {
    const bool bar = data < 0x80;
    if (bar && (data > 0x40 || !part().extended_words)) {
        record_->violate(fmt::format("1{:02x} is no command", data));
        return;
    }
    for (unsigned address = 0; address < 64; ++address) {
        const unsigned dig = build_.version == 1 ? address % 8 : address / 8;
        const unsigned seg = build_.version == 1 ? address / 8 : address % 8;
        if (bar || address == data % 64U) {
            now_.data.at(dig) = with_bit(now_.data.at(dig), seg, bar ? address < data : has_bit(data, 6));
        }
    }
}

void Chip::run_control(Byte data) {
    if (data == 0x01) {
        reset();
    } else if (data == 0x02) {
        if (has_bit(now_.system, 0)) {
            record_->violate("sleep came with the display on");
        }
        now_.asleep = true;
    } else if (data == 0xa0 || data == 0xa1 || (part().extended_words && (data == 0xa4 || data == 0xa5))) {
        now_.aux = data & 0x0fU;
    } else {
        record_->violate(fmt::format("2{:02x} is no command", data));
    }
}

void Chip::run_move(Byte data) {
    const auto before = now_.data;
    const bool right = has_bit(data, 1);
    for (unsigned dig = 0; dig < 8; ++dig) {
        const bool enters = dig == (right ? 7 : 0);
        now_.data.at(dig) = enters && !has_bit(data, 0) ? 0 : before.at((dig + (right ? 1 : 7)) % 8);
    }
}

bool Chip::answers_to(Byte first) const {
    if (takes_words()) {
        return (first & 0xe0U) == (build_.address_high ? 0x60 : 0x40);
    }
    const unsigned first_digit = system().first_digit;
    const bool digit = first % 2 == 0 && first >= first_digit && first < first_digit + 2 * digits();
    const unsigned ignored = system().ignored_in_48;
    return digit || (first & ~ignored) == 0x48 || ((first | ignored) == 0x4f && system().keys != 0) ||
           first == system().read_seg;
}

bool Chip::acknowledges(Byte first) const {
    if (!takes_words()) {
        return !silent;
    }
    // The sheet does not say whether the ACK command is acknowledged itself; `silent` is the other reading.
    return now_.ack_enabled || (!silent && (first & 0x1fU) == 0x0e && (now_.system & 3U) == 0);
}

void Chip::write(Byte first, Byte second) {
    if (takes_words()) {
        run((first & 0x1eU) << 7U | second);
    } else if (first < system().first_digit) {
        write_system(second);
    } else if (!now_.asleep) {
        const unsigned dig = (first - system().first_digit) / 2U % digits();
        now_.data.at(dig) = second;
        now_.loaded |= 1U << dig;
    }
}

void Chip::write_system(Byte data) {
    if (now_.asleep && data != 0) {
        return;
    }
    if ((data & system().must_be_zero) != 0) {
        record_->violate("a system bit that must be 0 was set");
    }
    if (part().rubbish_at_power_on && has_bit(data, 0) && now_.loaded != (1U << digits()) - 1) {
        record_->violate("the display went on before every digit was loaded");
    }
    now_.asleep = (data & system().sleep) != 0;
    now_.system = low_byte(data & ~unsigned{system().sleep});
}

Byte Chip::read(Byte first) {
    const unsigned operation = (first >> 1U) & 0x0fU;
    if (operation == 7 || (!takes_words() && first != system().read_seg)) {
        return take_key();
    }
    now_.untouched = false;
    if (!takes_words() || operation == 1) {
        return seg_pins();
    }
    const std::array<Byte, 7> registers{low_byte(build_.version << 4U),
                                        0,
                                        0,
                                        low_byte(now_.glyph | 0x80U),
                                        now_.system,
                                        now_.display,
                                        now_.blink};
    return operation >= 8 ? now_.data.at(operation - 8) : registers.at(operation);
}

// The SEG pins are pulled down, and a key joins one to a DIG that is high between scans.
Byte Chip::seg_pins() const {
    return finger_ ? bit(finger_->seg) : 0;
}

Byte Chip::take_key() {
    ++record_->key_reads;
    now_.key_waits = false;
    if (std::exchange(now_.untouched, false) && part().extended_words) {
        return 0x2a;
    }
    const Byte code = with_bit(now_.key, 7, has_bit(now_.aux, 2) && general_input);
    if (std::exchange(now_.release_waits, false)) {
        release(std::nullopt);
    }
    return code;
}

void Chip::press(Crossing at) {
    finger_ = at;
    now_.asleep = now_.asleep && at.seg > 3;
    if (!now_.asleep && scans_keys()) {
        now_.key = low_byte(0x40U | at.seg << 3U | part().ones_in_key_code | at.dig);
        now_.key_waits = true;
        now_.release_waits = false;
        now_.pulse_waits = pulses();
    }
}

void Chip::release(std::optional<Byte> code) {
    finger_.reset();
    if (has_bit(now_.key, 6)) {
        now_.key = code.value_or(part().key_after_release.value_or(now_.key)) & 0x3fU;
    }
}

void Chip::release_once_read() {
    now_.release_waits = now_.key_waits;
    if (!now_.release_waits) {
        release(std::nullopt);
    }
}

bool Chip::take_pulse() {
    return std::exchange(now_.pulse_waits, false);
}

bool Chip::pulls_interrupt_pin() const {
    if (part().has_interrupt_pin || lends_a_pin()) {
        return now_.key_waits;
    }
    // The pin has its usual job. A SEG is pulled down, and a DIG rests high.
    return system().lent_segments != 0xff;
}

Byte Chip::lit(unsigned dig) const {
    const Byte data = now_.data.at(dig) & part().segments;
    if (now_.asleep || !has_bit(now_.system, 0)) {
        return 0;
    }
    if (!takes_words()) {
        const bool lent = lends_a_pin() && has_bit(system().lent_digs, dig);
        return lent ? low_byte(data & ~unsigned{system().lent_segments}) : data;
    }
    if (dig >= zero_is(8, (now_.display >> 4U) & 7U)) {
        return 0;
    }
    if (!has_bit(now_.display, 7)) {
        return data;
    }
    const unsigned code = data & 0x1fU;
    return low_byte((data & 0x80U) | (code == 0x1e ? now_.glyph : bcd(code)));
}

unsigned Chip::brightness() const {
    return (now_.system >> system().brightness_shift) % static_cast<unsigned>(system().sixteenths.size());
}

unsigned Chip::sixteenths() const {
    return takes_words() ? zero_is(16, now_.display & 0x0fU) : system().sixteenths[brightness()];
}

bool Chip::limits_current() const {
    return takes_words() ? has_bit(now_.aux, 0) : brightness() != system().unlimited;
}

}  // namespace ch45x::sim
