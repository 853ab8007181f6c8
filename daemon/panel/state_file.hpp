#pragma once

#include "panel/panel.hpp"

namespace ch45x::panel {

/// Keeps a panel's state in a file of the runtime directory, a moment behind the panel.
class StateFile {
public:
    /// Restores the panel from the file, if there is one. One that cannot be read or shown is set aside.
    StateFile(loop::Loop& loop, Panel& panel, const std::string& folder);
    StateFile(const StateFile&) = delete;
    StateFile& operator=(const StateFile&) = delete;
    ~StateFile();

    /// Saves now what would be saved soon, and nothing after that.
    void close();

    /// Removes the file, and saves no more.
    void discard();

private:
    void save();

    Panel& panel_;
    std::string path_;
    loop::Timer timer_;
    bool complained_ = false;
};

}  // namespace ch45x::panel
