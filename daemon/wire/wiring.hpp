#pragma once

#include <optional>
#include <string>
#include <vector>

namespace ch45x::wire {

/// The location of a setting, such as "front.toml:4". All origins compare equal, so that moving a setting to
/// another line does not count as a change of the panel.
struct Origin {
    std::string place;

    bool operator==(const Origin& /*other*/) const { return true; }
};

/// A GPIO line as it is written in a panel file.
struct LineName {
    std::string name;  ///< The line's name, or the label of its GPIO chip if `offset` is set.
    std::optional<unsigned> offset;
    Origin origin;

    [[nodiscard]] std::string text() const { return offset ? name + ":" + std::to_string(*offset) : name; }
    bool operator==(const LineName&) const = default;
};

/// A kernel I2C bus: its path, or its adapter's name.
struct BusName {
    std::string name;
    Origin origin;

    bool operator==(const BusName&) const = default;
};

enum class Kind { KernelI2c, TwoLines, FourLines };

/// How one chip, or one chain, is connected.
struct Wiring {
    Kind kind = Kind::KernelI2c;
    BusName i2c;
    LineName clock;  ///< SCL or DCLK
    LineName data;   ///< SDA or DIN
    LineName load;
    std::optional<LineName> interrupt;  ///< INT# or DOUT
    std::optional<unsigned> rate_hz;

    bool operator==(const Wiring&) const = default;
};

/// A line, and the key of the panel file that names it.
struct LineUse {
    std::string role;
    LineName line;
};

std::vector<LineUse> lines_of(const Wiring& wiring);

/// Returns a text such as "scl GPIO3, sda GPIO2".
std::string describe(const Wiring& wiring);

}  // namespace ch45x::wire
