#include "tests/support/process.hpp"

#include <fcntl.h>
#include <netinet/in.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <thread>

#include "common/error.hpp"

namespace ch45x::test {
namespace {

FileDescriptor output_file() {
    FileDescriptor file(check_syscall(memfd_create("output", MFD_CLOEXEC), "make a file"));
    fcntl(file.get(), F_SETFL, O_APPEND);
    return file;
}

std::string read_output(const FileDescriptor& file) {
    return read_file("/proc/self/fd/" + std::to_string(file.get()), 1U << 28U);
}

sockaddr_in loopback(unsigned port) {
    return {AF_INET, htons(static_cast<std::uint16_t>(port)), {htonl(INADDR_LOOPBACK)}, {}};
}

}  // namespace

bool eventually(const std::function<bool()>& done, std::chrono::seconds timeout) {
    const Instant deadline = BootClock::now() + timeout;
    while (!done()) {
        if (BootClock::now() > deadline) {
            return false;
        }
        std::this_thread::sleep_for(5ms);
    }
    return true;
}

Process::Process(const std::string& command) : out_(output_file()), err_(output_file()) {
    std::array<int, 2> ends{};
    check_syscall(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()), "make a pipe");
    const FileDescriptor child_end(ends[0]);
    input_ = FileDescriptor(ends[1]);
    pid_ = check_syscall(fork(), "fork");
    setpgid(pid_, pid_);
    if (pid_ == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        // SIGINT is ignored if a shell started the tests in the background.
        static_cast<void>(std::signal(SIGINT, SIG_DFL));
        dup2(child_end.get(), STDIN_FILENO);
        dup2(out_.get(), STDOUT_FILENO);
        dup2(err_.get(), STDERR_FILENO);
        execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
        _exit(127);
    }
}

Process::~Process() {
    kill(-pid_, SIGKILL);
    if (!status_) {
        waitpid(pid_, nullptr, 0);
    }
}

std::string Process::out() const {
    return read_output(out_);
}

std::string Process::err() const {
    return read_output(err_);
}

Strings Process::lines() const {
    return split(out(), '\n');
}

Strings Process::wait_for_lines(std::size_t count) const {
    eventually([&] { return lines().size() >= count; });
    return lines();
}

void Process::write_input(std::string_view text) const {
    send(input_.get(), text.data(), text.size(), MSG_NOSIGNAL);
}

void Process::signal(int number) const {
    kill(pid_, number);
}

bool Process::running() {
    if (int status = 0; !status_ && waitpid(pid_, &status, WNOHANG) == pid_) {
        status_ = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    }
    return !status_;
}

int Process::wait() {
    eventually([&] { return !running(); }, 60s);
    return status_.value_or(-1);
}

std::int64_t Process::proc_status(const std::string& name) const {
    const std::string status = read_file("/proc/" + std::to_string(pid_) + "/status", 65536);
    return std::stoll(status.substr(status.find("\n" + name + ":") + name.size() + 2));
}

std::chrono::nanoseconds Process::processor_time() const {
    clockid_t clock = 0;
    clock_getcpuclockid(pid_, &clock);
    timespec time{};
    clock_gettime(clock, &time);
    return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

std::int64_t Process::wakeups() const {
    const std::string stat = read_file("/proc/" + std::to_string(pid_) + "/stat", 65536);
    std::size_t major_faults = stat.rfind(')');
    for (int field = 2; field < 12; ++field) {
        major_faults = stat.find(' ', major_faults) + 1;
    }
    return proc_status("voluntary_ctxt_switches") - std::stoll(stat.substr(major_faults));
}

unsigned free_port() {
    const FileDescriptor probe(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0));
    sockaddr_in address = loopback(0);
    socklen_t size = sizeof address;
    check_syscall(bind(probe.get(), reinterpret_cast<sockaddr*>(&address), size), "find a free port");
    getsockname(probe.get(), reinterpret_cast<sockaddr*>(&address), &size);
    return ntohs(address.sin_port);
}

FileDescriptor connect_to(unsigned port) {
    FileDescriptor connection(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0));
    const sockaddr_in address = loopback(port);
    return connect(connection.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0
               ? std::move(connection)
               : FileDescriptor();
}

}  // namespace ch45x::test
