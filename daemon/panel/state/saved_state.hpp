#pragma once

#include <functional>

#include "display/layers/layer.hpp"
#include "display/light/lit_crossings.hpp"

namespace ch45x::panel {

/// The settings that `remember = true` keeps across a reboot.
struct RememberedSettings {
    unsigned brightness = 100;
    unsigned file_brightness = 100;
    bool on = true;

    bool operator==(const RememberedSettings&) const = default;
};

/// The state that a panel keeps across a restart of the daemon.
struct SavedState {
    std::vector<display::BaseContent> bases;
    bool shows_start_text = false;
    display::Indicators indicators{};
    RememberedSettings settings{};
    bool asleep = false;
    std::set<unsigned> secret_chips{};  ///< The chips whose last key was pressed during a grab.

    bool operator==(const SavedState&) const = default;
};

/// Pictures can add up to megabytes, so the saved state has only their names. These store and load their
/// files.
using StorePicture = std::function<std::string(const Bytes& file)>;
using LoadPicture = std::function<Bytes(const std::string& name)>;

/// Both formats are JSON with a version number; see docs/file-formats.md. Decoding a damaged file throws
/// `Error`.
std::string encode(const SavedState& saved, const StorePicture& store_picture);
std::string encode(const RememberedSettings& remembered);
SavedState decode(std::string_view text, const LoadPicture& load_picture);
RememberedSettings decode_remembered(std::string_view text);

}  // namespace ch45x::panel
