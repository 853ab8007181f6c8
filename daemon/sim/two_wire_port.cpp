#include "sim/two_wire_port.hpp"

#include <algorithm>

namespace ch45x::sim {

// The timing limits in this file are from CH452 7.5, CH453 7.4 and CH455 7.4.
void TwoWirePort::check_timeout(Instant now) {
    if (frame_ && is_ch452() && now - std::max(scl_changed_, sda_changed_) > 200us) {
        record_.timeouts += frame_->clocks > 0 && frame_->clocks < 17 ? 1 : 0;
        frame_.reset();
    }
}

void TwoWirePort::on_sda(bool high, bool scl, Instant now) {
    if (scl) {
        record_.check_interval(scl_changed_, now, is_ch452() ? 1000ns : 100ns,
                               "START or STOP came too soon after SCL rose");
        frame_ = high ? std::nullopt : std::optional(Frame{});
    }
    sda_changed_ = now;
}

void TwoWirePort::on_scl(bool high, bool sda, Instant now) {
    if (!frame_) {
        // Any clock edge wakes a CH452 (6.6), except those in the rest of the frame with the sleep command.
        if (is_ch452()) {
            chip_.wake();
        }
        scl_changed_ = now;
        return;
    }
    record_.check_interval(scl_changed_, now, chip_.part().min_scl_phase, "a phase of SCL was too short");
    if (high) {
        record_.check_interval(sda_changed_, now, is_ch452() ? 200ns : 30ns,
                               "SDA changed too shortly before SCL rose");
        on_rising_edge(*frame_, sda);
    } else {
        if (frame_->clocks == 0) {
            record_.check_interval(sda_changed_, now, is_ch452() ? 500ns : 100ns, "START was too short");
        }
        on_falling_edge(*frame_);
    }
    scl_changed_ = now;
}

void TwoWirePort::on_rising_edge(Frame& frame, bool sda) {
    const bool reading = has_bit(frame.first, 0);
    if (frame.clocks == 0 && is_ch452()) {
        chip_.wake();
    }
    if (frame.clocks < 8) {
        frame.first = with_bit(frame.first, 7 - frame.clocks, sda);
    } else if (frame.clocks > 8 && frame.clocks < 17 && !reading) {
        frame.second = with_bit(frame.second, 16 - frame.clocks, sda);
    }
    if (++frame.clocks == 17 && frame.addressed) {
        ++record_.frames;
        if (!reading) {
            chip_.write(frame.first, frame.second);
        }
    }
}

void TwoWirePort::on_falling_edge(Frame& frame) {
    const bool reading = has_bit(frame.first, 0);
    if (frame.clocks == 8) {
        frame.addressed = chip_.responds_to(frame.first);
    }
    if (!frame.addressed) {
        return;
    }
    if (frame.clocks == 8) {
        chip_.wake();
    } else if (frame.clocks == 9 && reading) {
        frame.second = chip_.read(frame.first);
    }
    const bool acknowledge_slot = frame.clocks == 8 || (frame.clocks == 17 && !reading);
    const bool data_slot = reading && frame.clocks > 8 && frame.clocks < 17;
    frame.pulls_sda = (acknowledge_slot && chip_.acknowledges(frame.first)) ||
                      (data_slot && !has_bit(frame.second, 16 - frame.clocks));
}

}  // namespace ch45x::sim
