#pragma once

#include <span>

#include "sim/chip.hpp"

namespace ch45x::sim {

/// Decodes the edges on DIN, DCLK and LOAD for a chain of chips, and checks their timing.
class FourWirePort {
public:
    FourWirePort(std::span<Chip> chips, Record& record);

    /// Restores the power-on state.
    void reset();

    void on_din(bool high, Instant now);
    void on_dclk(bool high, bool din, Instant now);
    void on_load(bool high, Instant now);

    /// The level of the last chip's DOUT.
    [[nodiscard]] bool dout() const { return output_of(stages_.size() - 1); }

private:
    /// The shift register of one chip.
    struct Stage {
        bool enabled = false;
        bool saw_low = false;
        unsigned word = 0;
        bool serial_out = true;
        unsigned valid_bits = 0;  ///< A mask of the bits of `word` that the host has sent since the reset.
        bool serial_out_valid = false;
        Byte key = 0;
        unsigned key_bits_left = 0;
    };

    [[nodiscard]] bool output_of(std::size_t index) const;
    void detect_din_pulse(std::size_t index, bool high);
    void run(std::size_t index);

    std::span<Chip> chips_;
    Record& record_;
    std::vector<Stage> stages_;
    std::size_t bits_since_load_ = 0;
    Instant din_changed_;
    Instant dclk_changed_;
    Instant dclk_rose_;
    Instant load_changed_;
    Instant load_rose_;
};

}  // namespace ch45x::sim
