#include "sim/two_wire_port.hpp"

#include <algorithm>

namespace ch45x::sim {

// The figures are those of CH452 7.5, and of 7.4 in the other two sheets.
std::chrono::nanoseconds TwoWirePort::least(std::chrono::nanoseconds ch452,
                                            std::chrono::nanoseconds others) const {
    return chip_.takes_words() ? ch452 : others;
}

void TwoWirePort::expire(Instant now) {
    if (frame_ && chip_.takes_words() && now - std::max(scl_changed_, sda_changed_) > 200us) {
        record_.timeouts += frame_->clocks > 0 && frame_->clocks < 17 ? 1 : 0;
        frame_.reset();
    }
}

void TwoWirePort::on_sda(bool high, bool scl, Instant now) {
    if (scl) {
        record_.need(scl_changed_, now, least(1000ns, 100ns), "START or STOP came too soon after SCL rose");
        frame_ = high ? std::nullopt : std::optional(Frame{});
    }
    sda_changed_ = now;
}

void TwoWirePort::on_scl(bool high, bool sda, Instant now) {
    if (!frame_) {
        // Any clock wakes a CH452 (6.6), but for the rest of the frame that sent it to sleep.
        if (chip_.takes_words()) {
            chip_.wake();
        }
        scl_changed_ = now;
        return;
    }
    record_.need(scl_changed_, now, chip_.part().least_scl_phase, "a phase of SCL was too short");
    if (high) {
        record_.need(sda_changed_, now, least(200ns, 30ns), "SDA changed too shortly before SCL rose");
        rise(*frame_, sda);
    } else {
        if (frame_->clocks == 0) {
            record_.need(sda_changed_, now, least(500ns, 100ns), "START was too short");
        }
        fall(*frame_);
    }
    scl_changed_ = now;
}

void TwoWirePort::rise(Frame& frame, bool sda) {
    const bool reading = has_bit(frame.first, 0);
    if (frame.clocks == 0 && chip_.takes_words()) {
        chip_.wake();
    }
    if (frame.clocks < 8) {
        frame.first = with_bit(frame.first, 7 - frame.clocks, sda);
    } else if (frame.clocks > 8 && frame.clocks < 17 && !reading) {
        frame.second = with_bit(frame.second, 16 - frame.clocks, sda);
    }
    if (++frame.clocks == 17 && frame.mine) {
        ++record_.frames;
        if (!reading) {
            chip_.write(frame.first, frame.second);
        }
    }
}

void TwoWirePort::fall(Frame& frame) {
    const bool reading = has_bit(frame.first, 0);
    if (frame.clocks == 8) {
        frame.mine = chip_.answers_to(frame.first);
    }
    if (!frame.mine) {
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
