#pragma once

#include <functional>

#include "sim/four_wire_port.hpp"
#include "sim/two_wire_port.hpp"
#include "wire/wiring.hpp"

namespace ch45x::sim {

struct ModuleSpec {
    ChipSpec chip_spec;
    wire::Wiring wiring;
    unsigned chain = 1;
};

/// Hardware faults that can be injected.
struct Faults {
    enum class Device { Ok, Gone, Busy } device = Device::Ok;
    enum class Interrupt { Ok, Stuck, Chatter, Cut, NoEdges } interrupt = Interrupt::Ok;
    bool sda_stuck = false;
    bool adapter_stops_at_nak = false;  ///< True for a Pi's I2C controller, false for the i2c-gpio overlay.
};

/// A chip or a chain of chips with its power supply, attached to the board.
class Module {
public:
    /// `uptime` is the real clock. Unlike the wire time, it also advances between frames.
    Module(ModuleSpec spec, std::function<Instant()> uptime);
    Module(const Module&) = delete;
    Module& operator=(const Module&) = delete;

    void set_power(bool on);

    /// Simulates a short power dip, after which the chips are ready at once.
    void reset();

    /// Whether the module has power and its power-on reset has finished.
    [[nodiscard]] bool is_ready();

    void on_clock(bool high, bool data, Instant now);
    void on_data(bool high, bool clock, Instant now);
    void on_load(bool high, Instant now);
    void check_timeout(Instant now) { two_wire_.check_timeout(now); }

    /// Any edge on the clock line feeds the watchdog.
    void feed_watchdog();
    void check_watchdog();

    [[nodiscard]] bool pulls_data() const;
    [[nodiscard]] bool pulls_interrupt() const;

    [[nodiscard]] const ModuleSpec& spec() const { return spec_; }

    /// Returns what each DIG lights at this moment.
    [[nodiscard]] Bytes lit() const;

    Record record;
    Faults faults;
    std::vector<Chip> chips;

private:
    [[nodiscard]] bool has_four_wires() const { return spec_.wiring.kind == wire::Kind::FourLines; }

    ModuleSpec spec_;
    std::function<Instant()> uptime_;
    Instant attached_at_ = uptime_();
    TwoWirePort two_wire_;
    FourWirePort four_wire_;
    bool powered_ = true;
    std::optional<Instant> ready_at_;
    std::optional<Instant> fed_at_;
};

}  // namespace ch45x::sim
