#pragma once

#include <sys/types.h>

#include <functional>

#include "common/system/file.hpp"

namespace ch45x::test {

/// Polls until `done` is true. Returns false on timeout.
bool eventually(const std::function<bool()>& done, std::chrono::seconds timeout = 30s);

/// Runs a shell command in its own process group. The destructor kills that group.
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

    /// Waits until standard output has at least `count` lines, and returns all of its lines.
    [[nodiscard]] Strings wait_for_lines(std::size_t count) const;

    void write_input(std::string_view text) const;
    void close_input() { input_ = FileDescriptor(); }
    void signal(int number) const;

    bool running();

    /// Returns the exit status, 128 plus the number of a fatal signal, or -1 on timeout.
    int wait();

    /// Returns a number from /proc/PID/status, such as `RssAnon`.
    [[nodiscard]] std::int64_t proc_status(const std::string& name) const;

    [[nodiscard]] std::chrono::nanoseconds processor_time() const;

    /// Returns how often the process has slept, not counting waits for major page faults.
    [[nodiscard]] std::int64_t wakeups() const;

private:
    FileDescriptor input_;
    FileDescriptor out_;
    FileDescriptor err_;
    pid_t pid_;
    std::optional<int> status_;
};

/// Returns a TCP port on the loopback address that was free a moment ago.
unsigned free_port();

/// Connects to the loopback address. Returns an empty descriptor if nothing listens on the port.
FileDescriptor connect_to(unsigned port);

}  // namespace ch45x::test
