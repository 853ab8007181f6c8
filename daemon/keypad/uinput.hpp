#pragma once

#include <memory>

#include "keypad/gestures.hpp"

struct libevdev_uinput;

namespace ch45x::keypad {

/// Returns the code of a Linux key such as `KEY_ENTER`.
std::optional<unsigned> input_code(std::string_view name);
Strings input_names();

/// A virtual keyboard with the layout's `input` keys. The kernel releases them when it is destroyed.
class Uinput {
public:
    Uinput(const std::string& panel, const Layout& layout);
    void send(const Event& event);

private:
    std::unique_ptr<libevdev_uinput, void (*)(libevdev_uinput*)> device_;
};

}  // namespace ch45x::keypad
