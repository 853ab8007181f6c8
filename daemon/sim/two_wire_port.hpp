#pragma once

#include "sim/chip.hpp"

namespace ch45x::sim {

/// Decodes the edges on one chip's SCL and SDA, and checks their timing.
class TwoWirePort {
public:
    TwoWirePort(Chip& chip, Record& record) : chip_(chip), record_(record) {}

    void on_scl(bool high, bool sda, Instant now);
    void on_sda(bool high, bool scl, Instant now);

    /// A CH452 abandons a frame if its lines have not changed for too long.
    void check_timeout(Instant now);
    void abandon_frame() { frame_.reset(); }

    [[nodiscard]] bool pulls_sda() const { return frame_ && frame_->pulls_sda; }

private:
    struct Frame {
        unsigned clocks = 0;
        Byte first = 0;
        Byte second = 0;
        bool addressed = false;
        bool pulls_sda = false;
    };

    [[nodiscard]] bool is_ch452() const { return chip_.uses_word_commands(); }
    void on_rising_edge(Frame& frame, bool sda);
    void on_falling_edge(Frame& frame);

    Chip& chip_;
    Record& record_;
    std::optional<Frame> frame_;
    Instant scl_changed_;
    Instant sda_changed_;
};

}  // namespace ch45x::sim
