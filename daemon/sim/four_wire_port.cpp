#include "sim/four_wire_port.hpp"

namespace ch45x::sim {
namespace {

constexpr unsigned whole_word = 0xfff;

unsigned shifted(unsigned word, bool input) {
    return word >> 1U | (input ? 0x800U : 0U);
}

}  // namespace

FourWirePort::FourWirePort(std::span<Chip> chips, Record& record) : chips_(chips), record_(record) {
    reset();
}

void FourWirePort::reset() {
    stages_.assign(chips_.size(), {.listens = !chips_.front().part().needs_wake_pulse});
    // The host cannot know that this frame began before the reset.
    bits_since_load_ = 12 * chips_.size();
}

// A CH451 is deaf until it has seen a low pulse on its DIN (5.5).
void FourWirePort::see_input(std::size_t index, bool high) {
    Stage& stage = stages_[index];
    stage.listens = stage.listens || (stage.saw_low && high);
    stage.saw_low = !high;
}

// The figures in this file are those of 7.4 in both sheets.
void FourWirePort::on_din(bool high, Instant now) {
    record_.need(dclk_rose_, now, 10ns, "DIN changed too soon after DCLK rose");
    din_changed_ = now;
    see_input(0, high);
}

void FourWirePort::on_dclk(bool high, bool din, Instant now) {
    record_.need(dclk_changed_, now, 50ns, "a phase of DCLK was too short");
    record_.need(load_rose_, now, 25ns, "DCLK changed too soon after LOAD rose");
    dclk_changed_ = now;
    if (high) {
        record_.need(din_changed_, now, 25ns, "DIN changed too shortly before DCLK rose");
        dclk_rose_ = now;
        ++bits_since_load_;
    }
    // Outputs change only on the falling edge, so the order of the chips does not matter on the rising one.
    for (std::size_t i = 0; i < stages_.size(); ++i) {
        Stage& stage = stages_[i];
        const bool input = i == 0 ? din : output_of(i - 1);
        see_input(i, input);
        if (!stage.listens) {
            continue;
        }
        chips_[i].wake();
        if (high) {
            stage.word = shifted(stage.word, input);
            stage.heard = shifted(stage.heard, i == 0 || stages_[i - 1].heard_out);
        } else {
            stage.serial_out = has_bit(stage.word, 0);
            stage.heard_out = has_bit(stage.heard, 0);
            stage.key_bits_left -= stage.key_bits_left > 0 ? 1 : 0;
        }
    }
}

void FourWirePort::on_load(bool high, Instant now) {
    record_.need(load_changed_, now, 100ns, "a phase of LOAD was too short");
    load_changed_ = now;
    if (!high) {
        return;
    }
    record_.need(dclk_changed_, now, 25ns, "LOAD rose too soon after DCLK changed");
    record_.need(load_rose_, now, chips_.front().part().extended_words ? 2000ns : 0ns,
                 "commands came too fast");
    if (chips_.size() > 1 && bits_since_load_ < 12 * chips_.size()) {
        record_.violate("LOAD came before every chip of the chain had a word");
    }
    load_rose_ = now;
    bits_since_load_ = 0;
    ++record_.frames;
    for (std::size_t i = 0; i < stages_.size(); ++i) {
        Stage& stage = stages_[i];
        if (stage.listens && stage.word >> 8U == 7) {
            stage.key = chips_[i].take_key();
            stage.key_bits_left = 7;
        } else if (stage.listens) {
            run(i);
        }
    }
}

// A chip that comes out of reset in mid-frame acts on a torn word, and no host can help that.
void FourWirePort::run(std::size_t index) {
    const Stage& stage = stages_[index];
    const std::size_t before = record_.violations.size();
    chips_[index].run(stage.word);
    if (stage.heard != whole_word) {
        record_.violations.resize(before);
    }
}

bool FourWirePort::dout() const {
    return output_of(stages_.size() - 1);
}

inline bool FourWirePort::output_of(std::size_t index) const {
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
