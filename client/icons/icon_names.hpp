#pragma once

#include "common/text/strings.hpp"

namespace ch45x::client {

/// The LEDs that `ch45xctl icons` lights without being told to.
inline Strings icon_names() {
    return {"lan", "wifi", "usb", "sd", "hdmi"};
}

}  // namespace ch45x::client
