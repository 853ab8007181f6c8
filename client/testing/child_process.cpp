#include "client/testing/child_process.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>

#include "common/error.hpp"
#include "common/system/loop.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

constexpr auto time_to_obey_signal = 1s;

[[noreturn]] void run_in_child(Strings& command, const ChildProcess::Options& options) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    sigset_t no_signals;
    sigemptyset(&no_signals);
    sigprocmask(SIG_SETMASK, &no_signals, nullptr);
    if (!options.log_file.empty()) {
        setsid();
        const int log = open(options.log_file.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
        dup2(log, STDOUT_FILENO);
        dup2(log, STDERR_FILENO);
    }
    for (const auto& [name, value] : options.environment) {
        value.empty() ? unsetenv(name.c_str()) : setenv(name.c_str(), value.c_str(), 1);
    }
    execvp(command.front().c_str(), make_argv(command).data());
    const int error = errno;
    print_error(fmt::format(
        "{}cannot run {} ({}); {}", options.log_file.empty() ? "ch45xctl: " : "", quote(command.front()),
        errno_text(error),
        error == ENOENT ? "install it, or add its folder to PATH" : "check that it is executable"));
    _exit(error == ENOENT ? 127 : 126);
}

// Not every kernel has /proc/PID/task/TID/children, so this asks for each process whether it is a child.
// A child that ends leaves its own children to us, so the search repeats until it finds none.
void signal_children(int number, const std::set<pid_t>& except) {
    std::set<pid_t> signalled;
    const Instant deadline = loop::now() + time_to_obey_signal;
    for (bool found = true; found && loop::now() < deadline; std::this_thread::sleep_for(2ms)) {
        found = false;
        for (const std::string& path : glob_paths("/proc/[0-9]*")) {
            const auto pid = static_cast<pid_t>(std::stoi(path.substr(path.rfind('/') + 1)));
            const pid_t result = except.contains(pid) ? -1 : waitpid(pid, nullptr, WNOHANG);
            found = found || result >= 0;
            if (result == 0 && signalled.insert(pid).second) {
                kill(pid, number);
            }
        }
    }
}

}  // namespace

ChildProcess::ChildProcess(Strings command, const Options& options)
    : pid_(check_syscall(fork(), "start a process")) {
    if (pid_ == 0) {
        run_in_child(command, options);
    }
}

ChildProcess::~ChildProcess() {
    if (!status() && kill(pid_, SIGKILL) == 0) {
        waitpid(pid_, nullptr, 0);
    }
}

std::optional<int> ChildProcess::status() {
    if (int status = 0; !status_ && waitpid(pid_, &status, WNOHANG) == pid_) {
        status_ = WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
    }
    return status_;
}

void ChildProcess::send_signal(int number) {
    if (!status()) {
        kill(pid_, number);
    }
}

void adopt_orphans() {
    prctl(PR_SET_CHILD_SUBREAPER, 1);
}

void stop_children_except(const std::set<pid_t>& except) {
    signal_children(SIGTERM, except);
    signal_children(SIGKILL, except);
}

}  // namespace ch45x::client
