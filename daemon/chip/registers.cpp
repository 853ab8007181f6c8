#include "chip/registers.hpp"

#include <algorithm>

namespace ch45x::chip {
namespace {

// In the order of `Register`.
constexpr std::array<Command, 5> register_commands{0x2a0, 0x380, 0x500, 0x600, 0x400};
constexpr std::array<Byte, 5> register_masks{0x0f, 0x7f, 0xff, 0xff, 0xff};

constexpr std::array<Byte, 32> bcd_glyphs{0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f,
                                          0x6f, 0x77, 0x7c, 0x58, 0x5e, 0x79, 0x71, 0x00, 0x46,
                                          0x40, 0x41, 0x39, 0x0f, 0x08, 0x76, 0x38, 0x73, 0x80};
constexpr Byte bcd_equals_sign = 0x13;
constexpr Byte bcd_custom = 0x1e;

std::size_t index_of(Register where) {
    return static_cast<std::size_t>(where);
}

}  // namespace

unsigned Registers::get(Field field) const {
    const Place* place = model_->place(field);
    if (place == nullptr) {
        return 0;
    }
    const unsigned whole = control_[index_of(place->where)];
    return (whole >> place->shift) & ((1U << place->width) - 1);
}

void Registers::set(Field field, unsigned value) {
    if (const Place* place = model_->place(field)) {
        const unsigned mask = ((1U << place->width) - 1) << place->shift;
        Byte& whole = control_[index_of(place->where)];
        whole = low_byte((whole & ~mask) | ((value << place->shift) & mask));
    }
}

Command Registers::load(Register where) const {
    return register_commands[index_of(where)] | control_[index_of(where)];
}

Command Registers::load_digit(unsigned dig) const {
    return static_cast<Command>(model_->first_digit + (dig << 8U) + digits.at(dig));
}

Command Registers::go_to_sleep() const {
    if (model_->has(Feature::Words)) {
        return word::sleep;
    }
    // A chip that cannot sleep is switched off.
    Registers sleeping = model_->has(Field::Sleep) ? *this : Registers(*model_);
    sleeping.set(Field::Sleep, 1);
    return sleeping.load(Register::System);
}

void Registers::follow(Command command, unsigned version) {
    asleep = command == word::sleep;
    if (command >= model_->first_digit) {
        digits.at(static_cast<unsigned>(command - model_->first_digit) >> 8U) = low_byte(command);
    } else if (command == word::reset) {
        *this = Registers(*model_);
    } else if (moves_digits(command)) {
        follow_move(command);
    } else if ((command & 0xff00U) == word::bar) {
        follow_segments(command, version);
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

void Registers::follow_segments(Command command, unsigned version) {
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
void Registers::follow_move(Command command) {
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
    const auto differs = [&](Register where) {
        return (!from || from->load(where) != to.load(where)) && model.has(where);
    };
    std::vector<Command> commands;
    commands.reserve(model.digits + register_commands.size());
    const auto load_if_different = [&](std::initializer_list<Register> registers) {
        for (const Register where : registers) {
            if (differs(where)) {
                commands.push_back(to.load(where));
            }
        }
    };

    // A CH453 may have lost power unnoticed, and would then show rubbish if it were switched on without its
    // digits (6.2).
    const bool every_digit = !from || (model.has(Feature::RubbishAtPowerOn) && differs(Register::System) &&
                                       to.get(Field::Display) != 0);
    load_if_different({Register::Glyph});
    for (unsigned dig = 0; dig < model.digits; ++dig) {
        if (every_digit || from->digits[dig] != to.digits[dig]) {
            commands.push_back(to.load_digit(dig));
        }
    }
    // The limiter comes just before the switch, so that no reset in between can leave digits lit without it.
    load_if_different({Register::Display, Register::Blink, Register::Aux, Register::System});
    return commands;
}

}  // namespace ch45x::chip
