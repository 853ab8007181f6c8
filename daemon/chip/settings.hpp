#pragma once

#include <map>

#include "chip/registers.hpp"
#include "wire/wiring.hpp"

namespace ch45x::chip {

/// One `[[chip]]` of a panel file: a chip, or a chain of them.
struct Settings {
    const Model* model = nullptr;
    wire::Origin origin;
    wire::Wiring wiring;
    unsigned chain = 1;
    bool address_high = true;
    unsigned version = 2;
    bool keys = false;
    bool current_limit = true;

    /// The fields that the file fixes, as their registers hold them.
    std::map<Field, unsigned> fields;

    [[nodiscard]] unsigned field(Field which) const;
    [[nodiscard]] Registers fixed_registers() const;
    [[nodiscard]] unsigned digs() const { return model->digits * chain; }

    /// DIGs are counted from this entry's first.
    [[nodiscard]] bool drives_digit(unsigned dig) const;
    [[nodiscard]] bool is_general_output(unsigned dig) const;
    [[nodiscard]] bool can_light(Crossing at) const;
    [[nodiscard]] bool can_blink(unsigned dig) const { return model->has(Field::Blink) && drives_digit(dig); }
    [[nodiscard]] bool can_scan(unsigned dig) const;

    /// The clock on GPIO lines.
    [[nodiscard]] unsigned rate_hz() const;

    /// Whether SDA is the interrupt line too.
    [[nodiscard]] bool listens_on_sda() const;

    /// The first bytes of the two-wire frames that the chip answers to, as 7-bit addresses.
    [[nodiscard]] std::vector<unsigned> addresses() const;

    bool operator==(const Settings&) const = default;
};

/// A two-wire write's first byte.
Byte first_byte(const Settings& settings, Command command);

/// "ch451 x 3 (din GPIO5, ...)"
std::string describe(const Settings& settings);

}  // namespace ch45x::chip
