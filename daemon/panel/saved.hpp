#pragma once

#include "display/layer.hpp"
#include "display/lighting.hpp"

namespace ch45x::panel {

/// What `remember` keeps through a reboot.
struct Remembered {
    unsigned brightness = 100;
    unsigned file_brightness = 100;
    bool on = true;

    bool operator==(const Remembered&) const = default;
};

/// What a panel shows again after the daemon has been restarted.
struct Saved {
    std::vector<display::BaseContent> bases;
    bool shows_start_text = false;
    display::Look look{};
    Remembered settings{};
    bool asleep = false;
    std::set<unsigned> secret_chips{};  ///< Those whose last key was pressed in a grab.

    bool operator==(const Saved&) const = default;
};

/// Each is JSON with a format version, described in docs/faults.md.
std::string encode(const Saved& saved);
std::string encode(const Remembered& remembered);
Saved decode(std::string_view json);
Remembered decode_remembered(std::string_view json);

}  // namespace ch45x::panel
