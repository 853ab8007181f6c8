#pragma once

#include <string>

#include "common/system/loop.hpp"

namespace ch45x::panel {

/// Saves changing content to a file after a short delay. A failed write is logged once, and retried.
class StateFile {
public:
    struct Options {
        std::string panel;
        std::string path;
        std::chrono::milliseconds min_write_interval;
        std::function<std::string()> content;
        std::function<void(const std::string& warning)> on_warning = nullptr;  ///< Gets "" after a recovery.
        loop::Callback on_written = [] {};
    };

    StateFile(loop::Loop& loop, Options options);

    /// Passes the file's content to `restore`, if the file exists. If it cannot be read or restored, it is
    /// renamed to `*.damaged`.
    void load(const std::function<void(std::string_view)>& restore);

    /// Call this when the content may have changed.
    void save_soon();

    /// Performs a pending save now.
    void flush();

    /// Removes the file, and cancels a pending save.
    void discard();

private:
    void save();
    void set_warning(const std::string& warning);

    loop::Loop& loop_;
    Options options_;
    loop::Timer timer_;
    std::string written_;
    Instant earliest_write_;
    bool failing_ = false;
};

}  // namespace ch45x::panel
