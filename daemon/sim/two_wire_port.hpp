#pragma once

#include "sim/chip.hpp"

namespace ch45x::sim {

/// Decodes the edges on one chip's SCL and SDA, and checks their timing.
class TwoWirePort {
public:
    TwoWirePort(Chip& chip, Record& record) : chip_(chip), record_(record) {}

    void on_scl(bool high, bool sda, Instant now);
    void on_sda(bool high, bool scl, Instant now);

    /// A CH452 gives up on a frame whose clock has stood still for too long.
    void expire(Instant now);
    void abandon() { frame_.reset(); }

    [[nodiscard]] bool pulls_sda() const { return frame_ && frame_->pulls_sda; }

private:
    struct Frame {
        unsigned clocks = 0;
        Byte first = 0;
        Byte second = 0;
        bool mine = false;
        bool pulls_sda = false;
    };

    void rise(Frame& frame, bool sda);
    void fall(Frame& frame);
    [[nodiscard]] std::chrono::nanoseconds least(std::chrono::nanoseconds ch452,
                                                 std::chrono::nanoseconds others) const;

    Chip& chip_;
    Record& record_;
    std::optional<Frame> frame_;
    Instant scl_changed_;
    Instant sda_changed_;
};

}  // namespace ch45x::sim
