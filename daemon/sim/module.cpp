#include "sim/module.hpp"

namespace ch45x::sim {
namespace {

// The minimum in section 7.3 of the CH451 and CH452 datasheets.
constexpr auto watchdog_period = 220ms;

}  // namespace

Module::Module(ModuleSpec spec, std::function<Instant()> uptime)
    : chips(spec.chain, Chip(spec.chip_spec, record)),
      spec_(std::move(spec)),
      uptime_(std::move(uptime)),
      two_wire_(chips.front(), record),
      four_wire_(chips, record) {}

void Module::set_power(bool on) {
    if (on != powered_) {
        reset();
        powered_ = on;
        ready_at_ = uptime_() + chips.front().part().reset_time;
    }
}

void Module::reset() {
    for (Chip& chip : chips) {
        chip.reset();
    }
    two_wire_.abandon_frame();
    four_wire_.reset();
}

bool Module::is_ready() {
    if (ready_at_ && uptime_() >= *ready_at_) {
        ready_at_.reset();
    }
    return powered_ && !ready_at_;
}

void Module::on_clock(bool high, bool data, Instant now) {
    if (!is_ready()) {
        return;
    }
    if (has_four_wires()) {
        four_wire_.on_dclk(high, data, now);
    } else {
        two_wire_.on_scl(high, data, now);
    }
    feed_watchdog();
}

void Module::on_data(bool high, bool clock, Instant now) {
    if (is_ready() && has_four_wires()) {
        four_wire_.on_din(high, now);
    } else if (is_ready()) {
        two_wire_.on_sda(high, clock, now);
    }
}

void Module::on_load(bool high, Instant now) {
    if (is_ready()) {
        four_wire_.on_load(high, now);
        feed_watchdog();
    }
}

void Module::feed_watchdog() {
    check_watchdog();
    fed_at_ = chips.front().watchdog_runs() ? std::optional(uptime_()) : std::nullopt;
}

void Module::check_watchdog() {
    if (fed_at_ && chips.front().watchdog_runs() && uptime_() - *fed_at_ > watchdog_period) {
        ++record.watchdog_resets;
        fed_at_ = uptime_();
    }
}

bool Module::pulls_data() const {
    return !has_four_wires() && (faults.sda_stuck || two_wire_.pulls_sda());
}

bool Module::pulls_interrupt() const {
    if (faults.interrupt != Faults::Interrupt::Ok && faults.interrupt != Faults::Interrupt::NoEdges) {
        return faults.interrupt == Faults::Interrupt::Stuck;
    }
    return powered_ && (has_four_wires() ? !four_wire_.dout() : chips.front().pulls_interrupt_pin());
}

Bytes Module::lit() const {
    const std::chrono::nanoseconds running_time = uptime_() - attached_at_;
    Bytes lit;
    for (const Chip& chip : chips) {
        for (unsigned dig = 0; dig < chip.digits(); ++dig) {
            lit.push_back(chip.is_blinked_off(dig, running_time) ? Byte{0} : chip.lit(dig));
        }
    }
    return lit;
}

}  // namespace ch45x::sim
