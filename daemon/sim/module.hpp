#pragma once

#include <functional>

#include "sim/four_wire_port.hpp"
#include "sim/two_wire_port.hpp"
#include "wire/wiring.hpp"

namespace ch45x::sim {

struct ModuleSpec {
    ChipSpec build;
    wire::Wiring wiring;
    unsigned chain = 1;
};

/// What can be wrong around a chip.
struct Faults {
    enum class Device { Ok, Gone, Busy } device = Device::Ok;
    enum class Interrupt { Ok, Stuck, Chatter, Cut, Deaf } interrupt = Interrupt::Ok;
    bool sda_stuck = false;
    bool adapter_stops_at_nak = false;  ///< Like a Pi's own controller, and not the i2c-gpio overlay.
};

/// A chip or a chain with its supply, as it is plugged into the board.
class Module {
public:
    /// `uptime` is the time that passes between frames too, which the wire's own clock leaves out.
    Module(ModuleSpec spec, std::function<Instant()> uptime);
    Module(const Module&) = delete;
    Module& operator=(const Module&) = delete;

    void set_power(bool on);

    /// A dip in the supply that is over before anybody looks.
    void reset();

    /// It has power, and its power-on reset is over.
    [[nodiscard]] bool alive();

    void on_clock(bool high, bool data, Instant now);
    void on_data(bool high, bool clock, Instant now);
    void on_load(bool high, Instant now);
    void expire(Instant now) { two_wire_.expire(now); }

    /// Any change of the clock feeds the watchdog.
    void feed_watchdog();
    void check_watchdog();

    [[nodiscard]] bool pulls_data() const;
    [[nodiscard]] bool pulls_interrupt() const;

    [[nodiscard]] const ModuleSpec& spec() const { return spec_; }
    [[nodiscard]] Bytes lit() const;

    Record record;
    Faults faults;
    std::vector<Chip> chips;

private:
    [[nodiscard]] bool has_four_wires() const { return spec_.wiring.kind == wire::Kind::FourLines; }

    ModuleSpec spec_;
    std::function<Instant()> uptime_;
    TwoWirePort two_wire_;
    FourWirePort four_wire_;
    bool powered_ = true;
    std::optional<Instant> ready_at_;
    std::optional<Instant> fed_at_;
};

}  // namespace ch45x::sim
