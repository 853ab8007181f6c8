#pragma once

#include "common/system/loop.hpp"
#include "config/panel.hpp"
#include "wire/traced_hardware.hpp"

namespace ch45x {

/// Records the panels' GPIO lines in a VCD file, which is flushed shortly after each change.
class Trace {
public:
    Trace(loop::Loop& loop, wire::Hardware& inner, const std::string& path,
          std::span<const config::Panel> panels);

    wire::Hardware& hardware() { return hardware_; }
    void flush() { dump_.flush(); }

private:
    wire::Vcd dump_;
    loop::Timer next_flush_;
    wire::TracedHardware hardware_;
};

}  // namespace ch45x
