#include "chip/troubleshooting.hpp"

namespace ch45x::chip {

std::string troubleshooting_advice(const Settings& settings) {
    const Model& model = *settings.model;
    const bool four_wires = settings.wiring.kind == wire::Kind::FourLines;
    Strings checks{"that the chip has a power supply and shares GND with this board"};
    if (model.two_wire_hz != 0 && model.four_wire_hz != 0) {
        checks.emplace_back(four_wires ? "that H3L2 is high"
                                       : "that H3L2 is at GND (left open, it selects four wires)");
    }
    if (model.has(Feature::AddressPin) && !four_wires) {
        checks.push_back(fmt::format("that ADDR is {}", settings.address_high ? "high" : "low"));
    }
    if (model.has(Field::Watchdog)) {
        checks.emplace_back("that RSTI is low");
    }
    if (four_wires) {
        checks.push_back(fmt::format("that none of DIN, DCLK{} is loose or swapped",
                                     settings.wiring.interrupt ? ", LOAD and DOUT" : " and LOAD"));
    } else {
        checks.emplace_back("that SDA and SCL are not swapped");
        checks.emplace_back("that each of them has a 4.7k pull-up");
    }
    return "check " + join_as_list(checks, "and");
}

Error no_response_error(const Settings& settings, Missing missing) {
    const bool may_never_acknowledge =
        missing == Missing::Acknowledge && settings.wiring.kind == wire::Kind::KernelI2c;
    return {Cause::NoAnswer,
            "{}: no {} from the {}; {}{}",
            settings.origin.place,
            missing == Missing::Acknowledge ? "acknowledge" : "answer",
            describe(settings),
            troubleshooting_advice(settings),
            may_never_acknowledge
                ? ". A chip that never acknowledges needs the i2c-gpio overlay, or GPIO lines (scl "
                  "and sda) in place of i2c"
                : ""};
}

std::optional<std::string> watchdog_warning(const Settings& settings) {
    if (settings.field(Field::Watchdog) == 0) {
        return std::nullopt;
    }
    return fmt::format(
        "{}: watchdog = true is safe only if RST and RST# are not wired to this board's reset pin. If they "
        "are, one crash of ch45xd resets the board again and again, until its power is cut",
        settings.origin.place);
}

}  // namespace ch45x::chip
