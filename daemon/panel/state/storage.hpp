#pragma once

#include "panel/panel.hpp"
#include "panel/state/picture_folder.hpp"
#include "panel/state/state_file.hpp"

namespace ch45x::panel {

/// If a path is empty, that kind of state is not stored.
struct StateDirectories {
    std::string runtime{};  ///< A directory in memory, for `SavedState`.
    std::string state{};    ///< A directory on disk, for `RememberedSettings`.
};

/// Restores a panel from its two files, and keeps them up to date.
class Storage {
public:
    Storage(loop::Loop& loop, Panel& panel, const StateDirectories& directories);
    Storage(const Storage&) = delete;
    Storage& operator=(const Storage&) = delete;
    ~Storage();

    /// Performs the pending saves, and stops saving. The remembered settings are always kept.
    void close(bool keep_saved_state);

private:
    void load_saved_state(loop::Loop& loop, const std::string& directory);
    void update_remembered_file();

    Panel& panel_;
    std::optional<PictureFolder> pictures_;
    std::optional<StateFile> state_file_;
    std::optional<StateFile> remembered_file_;
    std::optional<RememberedSettings> last_settings_;  ///< Empty while `remember` is off.
};

}  // namespace ch45x::panel
