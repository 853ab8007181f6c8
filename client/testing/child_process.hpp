#pragma once

#include <sys/types.h>

#include <map>
#include <optional>
#include <set>

#include "common/system/file.hpp"

namespace ch45x::client {

/// A child process. The destructor kills it if it is still running, and so does the death of this process.
class ChildProcess {
public:
    struct Options {
        /// If set, the child runs in the background: its output goes to this file, and it has its own
        /// session, so that Ctrl-C does not reach it.
        std::string log_file{};

        /// Changes to its environment. An empty value removes the variable.
        std::map<std::string, std::string> environment{};
    };

    /// Searches PATH for the program. If it cannot be run, the child prints why and exits with 127 or 126,
    /// as a shell does.
    ChildProcess(Strings command, const Options& options);
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;
    ~ChildProcess();

    /// Returns the exit status, 128 plus the number of a fatal signal, or nullopt while it is running.
    std::optional<int> status();

    void send_signal(int number);
    [[nodiscard]] pid_t pid() const { return pid_; }

private:
    pid_t pid_;
    std::optional<int> status_;
};

/// Makes this process the parent of every descendant whose own parent ends.
void adopt_orphans();

/// Ends the other children of this process, and their descendants. They get SIGTERM first, and SIGKILL if
/// that is not enough.
void stop_children_except(const std::set<pid_t>& except);

}  // namespace ch45x::client
