#include "chip/settings.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ch45x::chip {

unsigned Settings::field(Field key) const {
    const auto found = fields.find(key);
    return found == fields.end() ? 0 : found->second;
}

Registers Settings::fixed_registers() const {
    Registers registers(*model);
    for (const auto& [key, value] : fields) {
        registers.set(key, value);
    }
    return registers;
}

bool Settings::drives_digit(unsigned dig) const {
    const unsigned limit = field(Field::ScanLimit);
    const unsigned local_dig = dig % model->digits;
    return (limit == 0 || local_dig < limit) && (local_dig != 15 || field(Field::InterruptOnDig15) == 0);
}

bool Settings::is_general_output(unsigned dig) const {
    return field(Field::GeneralOutputs) != 0 && dig % model->digits >= 6;
}

bool Settings::can_light(Crossing at) const {
    if (is_general_output(at.dig)) {
        return at.seg == 0;
    }
    return drives_digit(at.dig) && at.seg < model->segs && (at.seg != 7 || field(Field::SevenSegment) == 0);
}

// Only the last chip of a chain can scan keys, because the key scan uses DOUT.
bool Settings::can_scan(unsigned dig) const {
    return keys && dig / model->digits == chain - 1 && dig % model->digits < model->key_digs;
}

// The default rates are slow enough for jumper wires, weak pull-ups and a transistor level shifter.
unsigned Settings::rate_hz() const {
    return wiring.kind == wire::Kind::FourLines
               ? std::min(wiring.rate_hz.value_or(250'000), model->four_wire_hz)
               : std::min(wiring.rate_hz.value_or(100'000), model->two_wire_hz);
}

bool Settings::uses_sda_interrupt() const {
    return wiring.kind == wire::Kind::TwoLines && wiring.interrupt &&
           lower(wiring.interrupt->text()) == lower(wiring.data.text());
}

std::vector<unsigned> Settings::addresses() const {
    std::vector<unsigned> found;
    for (unsigned operation = 0; operation < 0x20; ++operation) {
        const auto command = static_cast<Command>(operation << 8U);
        const bool digit =
            command >= model->first_digit && command < model->first_digit + (model->digits << 8U);
        const bool other = operation == 4 || (command == word::read_key && model->has(Field::Keys)) ||
                           (command != 0 && command == model->read_seg) ||
                           std::ranges::count(model->unused_commands, command) > 0;
        if (model->has(Feature::WordCommands) ? operation < 0x10 : digit || other) {
            found.push_back(first_byte(*this, command) >> 1U);
        }
    }
    return found;
}

Byte first_byte(const Settings& settings, Command command) {
    const unsigned address = settings.model->has(Feature::AddressPin) && settings.address_high ? 0x60 : 0x40;
    return low_byte(address | (unsigned{command} >> 8U << 1U));
}

std::string describe(const Settings& settings) {
    const bool address_low = settings.model->has(Feature::AddressPin) && !settings.address_high;
    return fmt::format("{}{} ({}{})", settings.model->name,
                       settings.chain > 1 ? fmt::format(" x {}", settings.chain) : "",
                       wire::describe(settings.wiring), address_low ? ", addr low" : "");
}

}  // namespace ch45x::chip
