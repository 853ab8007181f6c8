#pragma once

#include "panel/state/saved_state.hpp"

namespace ch45x::panel {

/// Stores the pictures of a saved state, one file each. A picture's name comes from its content, so a save
/// writes only the new ones, and never changes a file that the previous state refers to.
class PictureFolder {
public:
    explicit PictureFolder(std::string path) : path_(std::move(path)) {}

    /// Throws if there is no such picture.
    [[nodiscard]] Bytes read(const std::string& name) const;

    /// Writes the picture unless it is there already, and returns its name.
    std::string add(const Bytes& picture);

    /// Call `begin_save` before the `add` calls for a state, and `remove_unused` when that state has been
    /// written.
    void begin_save() { used_.clear(); }
    void remove_unused() const;

private:
    std::string path_;
    std::set<std::string> used_;
};

}  // namespace ch45x::panel
