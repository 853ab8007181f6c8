#pragma once

#include "panel/panel.hpp"
#include "panel/state/state_file.hpp"

namespace ch45x::panel {

/// Either may be empty, and then nothing is kept there.
struct StateDirectories {
    std::string runtime{};  ///< In memory, for what outlasts a restart.
    std::string state{};    ///< On disk, for what `remember` keeps.
};

/// Restores a panel from its two files, and keeps them up to date.
class Storage {
public:
    Storage(loop::Loop& loop, Panel& panel, const StateDirectories& folders);
    Storage(const Storage&) = delete;
    Storage& operator=(const Storage&) = delete;
    ~Storage();

    /// Saves now what would be saved soon, and nothing after that. What is remembered always stays.
    void close(bool keep_saved_state);

private:
    void follow_settings();

    Panel& panel_;
    std::optional<StateFile> saved_;
    std::optional<StateFile> remembered_;
    std::optional<RememberedSettings> settings_;  ///< As last seen, if the panel remembered then.
};

}  // namespace ch45x::panel
