#include "wire/wiring.hpp"

#include "common/text/strings.hpp"

namespace ch45x::wire {

std::vector<LineUse> lines_of(const Wiring& wiring) {
    std::vector<LineUse> lines;
    if (wiring.kind == Kind::TwoLines) {
        lines = {{"scl", wiring.clock}, {"sda", wiring.data}};
    } else if (wiring.kind == Kind::FourLines) {
        lines = {{"din", wiring.data}, {"dclk", wiring.clock}, {"load", wiring.load}};
    }
    if (wiring.interrupt) {
        lines.push_back({wiring.kind == Kind::FourLines ? "dout" : "interrupt", *wiring.interrupt});
    }
    return lines;
}

std::string describe(const Wiring& wiring) {
    Strings parts;
    if (wiring.kind == Kind::KernelI2c) {
        parts.push_back("i2c " + wiring.i2c.name);
    }
    for (const LineUse& use : lines_of(wiring)) {
        parts.push_back(use.role + " " + use.line.text());
    }
    return join(parts, ", ");
}

}  // namespace ch45x::wire
