#pragma once

#include <array>

#include "chip/model.hpp"

namespace ch45x::chip {

/// The fixed commands of the CH451 and CH452. The key read is operation 7 on every model.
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

/// Sending one of these twice is not the same as sending it once.
constexpr bool moves_digits(Command command) {
    return command >= word::shift_left && command <= word::rotate_right;
}

/// A segment's address. A V1 CH452 counts across the DIGs first (5.2).
constexpr unsigned segment_address(Crossing at, unsigned version) {
    return version == 1 ? at.seg * 8 + at.dig : at.dig * 8 + at.seg;
}

/// What one chip holds, or should hold.
class Registers {
public:
    explicit Registers(const Model& model) : model_(&model) {}

    /// A field that the model lacks reads as 0, and setting it does nothing.
    [[nodiscard]] unsigned get(Field field) const;
    void set(Field field, unsigned value);

    /// The command that loads a register, or a digit, with what is here.
    [[nodiscard]] Command load(Register where) const;
    [[nodiscard]] Command load_digit(unsigned dig) const;
    [[nodiscard]] Command go_to_sleep() const;

    /// Does what the chip does with `command`.
    void follow(Command command, unsigned version);

    /// The segments that `data` lights in a digit register, and the data that comes closest to lighting them.
    [[nodiscard]] Byte decode(Byte data) const;
    [[nodiscard]] Byte encode(Byte segments) const;

    bool operator==(const Registers&) const = default;

    std::array<Byte, 16> digits{};
    bool asleep = false;

private:
    void follow_segments(Command command, unsigned version);
    void follow_move(Command command);

    const Model* model_;
    std::array<Byte, 5> control_{};
};

/// The commands that take a chip from `from` to `to`. With no `from` they load everything.
std::vector<Command> commands_between(const Model& model, const std::optional<Registers>& from,
                                      const Registers& to);

}  // namespace ch45x::chip
