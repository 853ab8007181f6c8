#include "sim/four_wire_port.hpp"

namespace ch45x::sim {
namespace {

constexpr unsigned all_word_bits = 0xfff;

unsigned shifted(unsigned word, bool input) {
    return word >> 1U | (input ? 0x800U : 0U);
}

}  // namespace

FourWirePort::FourWirePort(std::span<Chip> chips, Record& record) : chips_(chips), record_(record) {
    reset();
}

void FourWirePort::reset() {
    stages_.assign(chips_.size(), {.enabled = !chips_.front().part().needs_din_pulse});
    // A frame that the reset interrupted is not the host's fault, so it must not count as too short.
    bits_since_load_ = 12 * chips_.size();
}

// A CH451 ignores the interface until it has seen a low pulse on its DIN (5.5).
void FourWirePort::detect_din_pulse(std::size_t index, bool high) {
    Stage& stage = stages_[index];
    stage.enabled = stage.enabled || (stage.saw_low && high);
    stage.saw_low = !high;
}

// The timing limits in this file are from section 7.4 of the CH451 and CH452 datasheets.
void FourWirePort::on_din(bool high, Instant now) {
    record_.check_interval(dclk_rose_, now, 10ns, "DIN changed too soon after DCLK rose");
    din_changed_ = now;
    detect_din_pulse(0, high);
}

void FourWirePort::on_dclk(bool high, bool din, Instant now) {
    record_.check_interval(dclk_changed_, now, 50ns, "a phase of DCLK was too short");
    record_.check_interval(load_rose_, now, 25ns, "DCLK changed too soon after LOAD rose");
    dclk_changed_ = now;
    if (high) {
        record_.check_interval(din_changed_, now, 25ns, "DIN changed too shortly before DCLK rose");
        dclk_rose_ = now;
        ++bits_since_load_;
    }
    // Outputs change only on the falling edge, so the chips can sample the rising edge in any order.
    for (std::size_t i = 0; i < stages_.size(); ++i) {
        Stage& stage = stages_[i];
        const bool input = i == 0 ? din : output_of(i - 1);
        detect_din_pulse(i, input);
        if (!stage.enabled) {
            continue;
        }
        chips_[i].wake();
        if (high) {
            stage.word = shifted(stage.word, input);
            stage.valid_bits = shifted(stage.valid_bits, i == 0 || stages_[i - 1].serial_out_valid);
        } else {
            stage.serial_out = has_bit(stage.word, 0);
            stage.serial_out_valid = has_bit(stage.valid_bits, 0);
            stage.key_bits_left -= stage.key_bits_left > 0 ? 1 : 0;
        }
    }
}

void FourWirePort::on_load(bool high, Instant now) {
    record_.check_interval(load_changed_, now, 100ns, "a phase of LOAD was too short");
    load_changed_ = now;
    if (!high) {
        return;
    }
    record_.check_interval(dclk_changed_, now, 25ns, "LOAD rose too soon after DCLK changed");
    record_.check_interval(load_rose_, now, chips_.front().part().has_ch452_commands ? 2000ns : 0ns,
                           "commands came too fast");
    if (chips_.size() > 1 && bits_since_load_ < 12 * chips_.size()) {
        record_.violate("LOAD came before every chip of the chain had a word");
    }
    load_rose_ = now;
    bits_since_load_ = 0;
    ++record_.frames;
    for (std::size_t i = 0; i < stages_.size(); ++i) {
        Stage& stage = stages_[i];
        if (stage.enabled && stage.word >> 8U == 7) {
            stage.key = chips_[i].take_key();
            stage.key_bits_left = 7;
        } else if (stage.enabled) {
            run(i);
        }
    }
}

// A chip that leaves reset during a frame executes a partial word. The host cannot prevent that, so it is not
// recorded as a violation.
void FourWirePort::run(std::size_t index) {
    const Stage& stage = stages_[index];
    const std::size_t before = record_.violations.size();
    chips_[index].run(stage.word);
    if (stage.valid_bits != all_word_bits) {
        record_.violations.resize(before);
    }
}

bool FourWirePort::output_of(std::size_t index) const {
    const Stage& stage = stages_[index];
    const Chip& chip = chips_[index];
    if (!chip.scans_keys()) {
        return stage.serial_out;
    }
    if (stage.key_bits_left > 0) {
        return has_bit(stage.key, stage.key_bits_left - 1);
    }
    return chip.pulses() || !chip.pulls_interrupt_pin();
}

}  // namespace ch45x::sim
