#include "chip/registers.hpp"

#include <algorithm>

namespace ch45x::chip {
namespace {

// These two tables are indexed by `Register`.
constexpr std::array<Command, 5> register_commands{0x2a0, 0x380, 0x500, 0x600, 0x400};
constexpr std::array<Byte, 5> register_masks{0x0f, 0x7f, 0xff, 0xff, 0xff};

constexpr std::array<Byte, 32> bcd_glyphs{0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f,
                                          0x6f, 0x77, 0x7c, 0x58, 0x5e, 0x79, 0x71, 0x00, 0x46,
                                          0x40, 0x41, 0x39, 0x0f, 0x08, 0x76, 0x38, 0x73, 0x80};
constexpr Byte bcd_equals_sign = 0x13;
constexpr Byte bcd_custom = 0x1e;

std::size_t index_of(Register reg) {
    return static_cast<std::size_t>(reg);
}

std::vector<Command> digit_commands(const Model& model, const std::optional<Registers>& from,
                                    const Registers& to) {
    std::vector<Command> commands;
    for (unsigned dig = 0; dig < model.digits; ++dig) {
        if (!from || from->digits[dig] != to.digits[dig]) {
            commands.push_back(to.load_digit(dig));
        }
    }
    return commands;
}

// An FD655 takes digits only while its display is on (section 8). It may have lost power unnoticed, so it is
// switched on before every change of its digits.
std::vector<Command> commands_with_display_on_first(const Model& model, const std::optional<Registers>& from,
                                                    const Registers& to) {
    const bool was_on = from && from->get(Field::Display) != 0;
    std::vector<Command> commands = digit_commands(model, was_on ? from : std::nullopt, to);
    Registers switched_on = to;
    switched_on.set(Field::Display, 1);
    if (!commands.empty() || from->load(Register::System) != switched_on.load(Register::System)) {
        commands.insert(commands.begin(), switched_on.load(Register::System));
    }
    if (to.get(Field::Display) == 0) {
        commands.push_back(to.load(Register::System));
    }
    return commands;
}

}  // namespace

unsigned Registers::get(Field field) const {
    const BitField* bits = model_->find_field(field);
    if (bits == nullptr) {
        return 0;
    }
    const unsigned contents = control_[index_of(bits->reg)];
    return (contents >> bits->shift) & ((1U << bits->width) - 1);
}

void Registers::set(Field field, unsigned value) {
    if (const BitField* bits = model_->find_field(field)) {
        const unsigned mask = ((1U << bits->width) - 1) << bits->shift;
        Byte& contents = control_[index_of(bits->reg)];
        contents = low_byte((contents & ~mask) | ((value << bits->shift) & mask));
    }
}

Command Registers::load(Register reg) const {
    return register_commands[index_of(reg)] | control_[index_of(reg)];
}

Command Registers::load_digit(unsigned dig) const {
    return static_cast<Command>(model_->first_digit + (dig << 8U) + digits.at(dig));
}

Command Registers::sleep_command() const {
    if (model_->has(Feature::WordCommands)) {
        return word::sleep;
    }
    // A chip without a sleep mode is switched off instead.
    Registers sleeping = model_->has(Field::Sleep) ? *this : Registers(*model_);
    sleeping.set(Field::Sleep, 1);
    return sleeping.load(Register::System);
}

void Registers::apply(Command command, unsigned version) {
    asleep = command == word::sleep;
    if (command >= model_->first_digit) {
        digits.at(static_cast<unsigned>(command - model_->first_digit) >> 8U) = low_byte(command);
    } else if (command == word::reset) {
        *this = Registers(*model_);
    } else if (moves_digits(command)) {
        apply_move_command(command);
    } else if ((command & 0xff00U) == word::bar) {
        apply_segment_command(command, version);
    }
    for (std::size_t i = 0; i < control_.size(); ++i) {
        if ((command & ~unsigned{register_masks[i]}) == register_commands[i]) {
            control_[i] = low_byte(command & register_masks[i]);
        }
    }
    // The chip clears this bit itself when it wakes.
    asleep = asleep || get(Field::Sleep) != 0;
    set(Field::Sleep, 0);
}

void Registers::apply_segment_command(Command command, unsigned version) {
    for (unsigned dig = 0; dig < 8; ++dig) {
        for (unsigned seg = 0; seg < 8; ++seg) {
            const unsigned address = segment_address({dig, seg}, version);
            if (command < word::clear_segment) {
                digits[dig] = with_bit(digits[dig], seg, address < low_byte(command));
            } else if (address == (command & 0x3fU)) {
                digits[dig] = with_bit(digits[dig], seg, command >= word::set_segment);
            }
        }
    }
}

// Left is towards DIG7.
void Registers::apply_move_command(Command command) {
    const bool left = command == word::shift_left || command == word::rotate_left;
    std::rotate(digits.begin(), digits.begin() + (left ? 7 : 1), digits.begin() + 8);
    if (command == word::shift_left || command == word::shift_right) {
        digits[left ? 0 : 7] = 0;
    }
}

Byte Registers::decode(Byte data) const {
    if (get(Field::Bcd) == 0) {
        return data;
    }
    const unsigned code = data & 0x1fU;
    return low_byte((data & point_bit) | (code == bcd_custom ? get(Field::Glyph) : bcd_glyphs[code]));
}

Byte Registers::encode(Byte segments) const {
    if (get(Field::Bcd) == 0) {
        return segments;
    }
    const Byte point = segments & point_bit;
    for (Byte code = 0; code <= bcd_custom; ++code) {
        if ((decode(code) | point) == segments) {
            return code | point;
        }
    }
    return bcd_equals_sign | point;
}

std::vector<Command> commands_between(const Model& model, const std::optional<Registers>& from,
                                      const Registers& to) {
    if (model.has(Feature::DisplayOnBeforeDigits)) {
        return commands_with_display_on_first(model, from, to);
    }
    const auto needs_load = [&](Register reg) {
        return model.has(reg) && (!from || from->load(reg) != to.load(reg));
    };
    std::vector<Command> commands;
    const auto load_if_different = [&](std::initializer_list<Register> registers) {
        for (const Register reg : registers) {
            if (needs_load(reg)) {
                commands.push_back(to.load(reg));
            }
        }
    };

    // A CH453 may have lost power unnoticed, which leaves its digit registers undefined (6.2). So reload them
    // before any system command that has the display on.
    const bool every_digit = model.has(Feature::UndefinedDigitsAtPowerOn) && needs_load(Register::System) &&
                             to.get(Field::Display) != 0;
    load_if_different({Register::Glyph});
    std::ranges::copy(digit_commands(model, every_digit ? std::nullopt : from, to),
                      std::back_inserter(commands));
    // Aux, which enables the limiter, comes directly before System, which enables the display. If the chip is
    // reset earlier in the sequence, digits then cannot light without the limiter.
    load_if_different({Register::Display, Register::Blink, Register::Aux, Register::System});
    return commands;
}

}  // namespace ch45x::chip
