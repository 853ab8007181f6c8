#pragma once

#include <sys/types.h>

#include <functional>

#include "common/system/file.hpp"

namespace ch45x::test {

/// Looks until `done`, and says whether that came in time.
bool eventually(const std::function<bool()>& done, std::chrono::seconds patience = 30s);

/// A shell command in a process group of its own, which is killed with this.
class Process {
public:
    explicit Process(const std::string& command);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    [[nodiscard]] pid_t pid() const { return pid_; }
    [[nodiscard]] std::string out() const;
    [[nodiscard]] std::string err() const;
    [[nodiscard]] Strings lines() const;

    /// Waits for that many lines, and gives all that have come.
    [[nodiscard]] Strings lines(std::size_t count) const;

    void type(std::string_view text) const;
    void close_input() { input_ = FileDescriptor(); }
    void signal(int number) const;

    bool running();

    /// The exit status, 128 plus a signal, or -1 if it does not end.
    int wait();

    /// A number from its /proc/PID/status, such as `RssAnon`.
    [[nodiscard]] std::int64_t statistic(const std::string& name) const;

    /// How often it has slept, except for a page that the kernel had taken back.
    [[nodiscard]] std::int64_t wakeups() const;

private:
    FileDescriptor input_;
    FileDescriptor out_;
    FileDescriptor err_;
    pid_t pid_;
    std::optional<int> status_;
};

/// A TCP port on the loopback address that was free a moment ago.
unsigned free_port();

/// Empty if nothing listens there.
FileDescriptor connect_to(unsigned port);

}  // namespace ch45x::test
