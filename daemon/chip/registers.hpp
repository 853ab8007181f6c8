#pragma once

#include <array>

#include "chip/model.hpp"

namespace ch45x::chip {

/// The fixed 12-bit command words of the CH451 and CH452. `read_key` is the same on every model.
namespace word {
inline constexpr Command nop = 0x000;
inline constexpr Command read_version = 0x000;
inline constexpr Command bar = 0x100;
inline constexpr Command clear_segment = 0x180;
inline constexpr Command set_segment = 0x1c0;
inline constexpr Command reset = 0x201;
inline constexpr Command sleep = 0x202;
inline constexpr Command shift_left = 0x300;
inline constexpr Command rotate_left = 0x301;
inline constexpr Command shift_right = 0x302;
inline constexpr Command rotate_right = 0x303;
inline constexpr Command read_key = 0x700;
inline constexpr Command acknowledge = 0x700;
}  // namespace word

/// Whether the command is a shift or a rotate. These are the only commands that are unsafe to repeat.
constexpr bool moves_digits(Command command) {
    return command >= word::shift_left && command <= word::rotate_right;
}

/// Returns a segment's address: DIG x 8 + SEG, but SEG x 8 + DIG on a V1 CH452 (5.2).
constexpr unsigned segment_address(Crossing at, unsigned version) {
    return version == 1 ? at.seg * 8 + at.dig : at.dig * 8 + at.seg;
}

/// The register contents of one chip.
class Registers {
public:
    explicit Registers(const Model& model) : model_(&model) {}

    /// A field that the model lacks reads as 0, and setting it does nothing.
    [[nodiscard]] unsigned get(Field field) const;
    void set(Field field, unsigned value);

    /// These return the command that loads a register or a digit with the value stored here.
    [[nodiscard]] Command load(Register reg) const;
    [[nodiscard]] Command load_digit(unsigned dig) const;
    [[nodiscard]] Command sleep_command() const;

    /// Changes the registers in the same way as the chip does when it receives `command`.
    void apply(Command command, unsigned version);

    /// Convert between the data in a digit register and the lit segments, which differ only in BCD mode.
    /// `encode` returns the code of "=" if no BCD glyph matches.
    [[nodiscard]] Byte decode(Byte data) const;
    [[nodiscard]] Byte encode(Byte segments) const;

    bool operator==(const Registers&) const = default;

    std::array<Byte, 16> digits{};
    bool asleep = false;

private:
    void apply_segment_command(Command command, unsigned version);
    void apply_move_command(Command command);

    const Model* model_;
    std::array<Byte, 5> control_{};
};

/// Returns the commands that change the registers from `from` to `to`. If `from` is empty, they load all.
std::vector<Command> commands_between(const Model& model, const std::optional<Registers>& from,
                                      const Registers& to);

}  // namespace ch45x::chip
