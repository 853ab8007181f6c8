#pragma once

#include "tests/support/dialogs.hpp"
#include "tests/unit/daemon/display/geometries.hpp"

namespace ch45x::test {

/// An input with a geometry, and keys that are given as words.
class Editor {
public:
    using enum keypad::Role;

    Editor(AskKind kind, const RawValue& value, const RawOptions& options = {},
           display::Geometry geometry = four_digits(),
           const keypad::Roles& keys = {Up, Down, Ok, Back, Digit})
        : input_(ask_request(kind, value, options).input), geometry_(std::move(geometry)) {
        input_->adapt(geometry_, keys);
    }

    /// Returns `=` and the answer if the last key accepted the value, and otherwise what the panel shows.
    std::string press(const std::string& keys) {
        const std::map<std::string, keypad::Role> roles{
            {"up", Up}, {"down", Down}, {"ok", Ok}, {"back", Back}};
        bool accepted = false;
        for (const std::string& key : split_words(keys)) {
            EXPECT_FALSE(accepted) << "before the key " << key;
            accepted = input_->take({roles.contains(key) ? roles.at(key) : Digit, key.front()});
        }
        return accepted ? "=" + *input_->value() : frame_text(frame());
    }

    [[nodiscard]] display::Frame frame() const {
        return display::Drawing(input_->echo(geometry_), geometry_, {}).at({}).frame;
    }

    [[nodiscard]] std::string blinking() const { return hex_bytes(frame().blinking_segments); }

private:
    std::unique_ptr<keypad::Input> input_;
    display::Geometry geometry_;
};

inline display::Geometry dots_32_by_8() {
    return parse(chip_table("ch452", three_lines) + "chain = 4\n[matrix]\ntiles = [[0, 1, 2, 3]]\n").geometry;
}

}  // namespace ch45x::test
