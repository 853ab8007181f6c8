#pragma once

#include <map>

#include "chip/registers.hpp"
#include "wire/wiring.hpp"

namespace ch45x::chip {

/// One `[[chip]]` table of a panel file, which describes a chip or a chain of chips.
struct Settings {
    const Model* model = nullptr;
    wire::Origin origin;
    wire::Wiring wiring;
    unsigned chain = 1;
    bool address_high = true;
    unsigned version = 2;
    bool keys = false;
    bool current_limit = true;

    /// The register values of the fields that the panel file sets.
    std::map<Field, unsigned> fields;

    [[nodiscard]] unsigned field(Field key) const;
    [[nodiscard]] Registers fixed_registers() const;
    [[nodiscard]] unsigned digs() const { return model->digits * chain; }

    /// In these functions, DIG 0 is the first DIG of this table, not of the panel.
    [[nodiscard]] bool drives_digit(unsigned dig) const;
    [[nodiscard]] bool is_general_output(unsigned dig) const;
    [[nodiscard]] bool can_light(Crossing at) const;
    [[nodiscard]] bool can_blink(unsigned dig) const { return model->has(Field::Blink) && drives_digit(dig); }
    [[nodiscard]] bool can_scan(unsigned dig) const;

    /// The clock rate to use on GPIO lines.
    [[nodiscard]] unsigned rate_hz() const;

    /// Whether SDA is also the interrupt line.
    [[nodiscard]] bool uses_sda_interrupt() const;

    /// The 7-bit I2C addresses that the chip responds to. Each operation has its own address.
    [[nodiscard]] std::vector<unsigned> addresses() const;

    bool operator==(const Settings&) const = default;
};

/// Returns the first byte of the two-wire frame that writes `command`.
Byte first_byte(const Settings& settings, Command command);

/// Returns a text such as "ch451 x 3 (din GPIO5, ...)".
std::string describe(const Settings& settings);

}  // namespace ch45x::chip
