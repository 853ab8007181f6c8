#include "client/verbs/verify_command.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <thread>

#include "common/error.hpp"
#include "common/system/file.hpp"
#include "common/system/loop.hpp"

namespace ch45x::client {
namespace {

constexpr auto verify_timeout = 10s;

// The text is written before the command starts, so a command that does not read cannot block us or raise
// SIGPIPE. An entry is much shorter than a pipe's buffer.
FileDescriptor pipe_that_holds(const std::string& text) {
    std::array<int, 2> fds{};
    check_syscall(pipe2(fds.data(), O_CLOEXEC), "make a pipe for the --verify command");
    FileDescriptor read_end(fds[0]);
    const FileDescriptor write_end(fds[1]);
    check_syscall(write_all(write_end.get(), text) ? 0 : -1, "write to the --verify command");
    return read_end;
}

// The shell gets a process group of its own, so that its children can be killed with it.
pid_t spawn_shell(const std::string& command, const FileDescriptor& input) {
    posix_spawn_file_actions_t actions{};
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input.get(), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    posix_spawnattr_t attributes{};
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);

    Strings arguments{"sh", "-c", command};
    pid_t child = 0;
    const int error =
        posix_spawn(&child, "/bin/sh", &actions, &attributes, make_argv(arguments).data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) {
        throw Error(Cause::Failed, "cannot start the --verify command ({})", errno_text(error));
    }
    return child;
}

// Returns the wait status, or nullopt after the timeout. It also reaps earlier commands that were slow to
// die.
std::optional<int> wait_for_exit(pid_t child, std::chrono::seconds timeout) {
    for (const Instant deadline = loop::now() + timeout; loop::now() < deadline;) {
        int status = 0;
        if (waitpid(-1, &status, WNOHANG) == child) {
            return status;
        }
        std::this_thread::sleep_for(5ms);
    }
    return std::nullopt;
}

}  // namespace

bool run_verify_command(const std::string& command, const std::string& entry) {
    // If our parent left this signal ignored, the kernel would discard the exit status.
    static_cast<void>(std::signal(SIGCHLD, SIG_DFL));
    const pid_t child = spawn_shell(command, pipe_that_holds(entry + "\n"));
    if (const std::optional<int> status = wait_for_exit(child, verify_timeout)) {
        return WIFEXITED(*status) && WEXITSTATUS(*status) == 0;
    }
    // This wait has a limit too, because a process that is stuck in the kernel or has another user does not
    // die.
    kill(-child, SIGKILL);
    wait_for_exit(child, 1s);
    throw Error(Cause::TimedOut, "the --verify command was killed after {} seconds; make it finish sooner",
                verify_timeout.count());
}

}  // namespace ch45x::client
