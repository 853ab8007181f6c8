#pragma once

#include "display/layers/layer.hpp"
#include "display/light/lit_crossings.hpp"

namespace ch45x::panel {

/// What `remember` keeps through a reboot.
struct RememberedSettings {
    unsigned brightness = 100;
    unsigned file_brightness = 100;
    bool on = true;

    bool operator==(const RememberedSettings&) const = default;
};

/// What a panel shows again after the daemon has been restarted.
struct SavedState {
    std::vector<display::BaseContent> bases;
    bool shows_start_text = false;
    display::Indicators indicators{};
    RememberedSettings settings{};
    bool asleep = false;
    std::set<unsigned> secret_chips{};  ///< Those whose last key was pressed in a grab.

    bool operator==(const SavedState&) const = default;
};

/// Each is JSON with a format version, described in docs/faults.md.
std::string encode(const SavedState& saved);
std::string encode(const RememberedSettings& remembered);
SavedState decode(std::string_view text);
RememberedSettings decode_remembered(std::string_view text);

}  // namespace ch45x::panel
