#pragma once

#include <string>

#include "common/system/loop.hpp"

namespace ch45x::panel {

/// Keeps a file a moment behind something that changes. A failure gives one warning, and is tried again.
class StateFile {
public:
    struct Terms {
        std::string panel;
        std::string path;
        std::chrono::milliseconds least_between_writes;
        std::function<std::string()> content;
        std::function<void(const std::string& warning)> on_health = nullptr;  ///< Empty once it works again.
    };

    StateFile(loop::Loop& loop, Terms terms);

    /// Gives the file to `restore`, if there is one. One that cannot be read or restored is set aside.
    void load(const std::function<void(std::string_view)>& restore);

    /// Its content may have changed.
    void save_soon();

    /// Saves now what would be saved soon.
    void flush();

    /// Removes the file, and forgets what would be saved.
    void discard();

private:
    void save();
    void report(const std::string& warning);

    loop::Loop& loop_;
    Terms terms_;
    loop::Timer timer_;
    std::string written_;
    Instant soonest_;
    bool failing_ = false;
};

}  // namespace ch45x::panel
