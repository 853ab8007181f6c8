#include "tests/support/sandbox.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <thread>

#include "tests/support/peer.hpp"

namespace ch45x::test {
namespace {

// The default policy of a system bus. The user who runs the tests gets the rights of the group ch45x.
std::string bus_config(const std::string& directory, const Strings& policies) {
    std::string includes;
    for (const std::string& policy : policies) {
        includes += "<include>" + source_path(policy) + "</include>";
    }
    return fmt::format(R"(<busconfig><listen>unix:path={}/socket</listen><auth>EXTERNAL</auth>
  <policy context="default">
    <allow user="*"/><deny own="*"/><deny send_type="method_call"/><allow send_type="signal"/>
    <allow send_requested_reply="true" send_type="method_return"/><allow send_requested_reply="true" send_type="error"/>
    <allow receive_type="method_call"/><allow receive_type="method_return"/><allow receive_type="error"/>
    <allow receive_type="signal"/><allow send_destination="org.freedesktop.DBus"/>
  </policy>
  {}
  <policy user="{}"><allow own="org.ch45x1"/><allow send_destination="org.ch45x1"/></policy>
</busconfig>)",
                       directory, includes, geteuid());
}

std::string make_directory() {
    std::string directory = std::filesystem::temp_directory_path() / "ch45x-test.XXXXXX";
    check_syscall(mkdtemp(directory.data()) != nullptr ? chmod(directory.c_str(), 0755) : -1,
                  "make a directory");
    for (const char* subdirectory : {"/panels", "/run", "/bin"}) {
        std::filesystem::create_directory(directory + subdirectory);
    }
    return directory;
}

bool has_socket(pid_t pid) {
    std::error_code ignored;
    return std::ranges::any_of(glob_paths(fmt::format("/proc/{}/fd/[3-9]", pid)), [&](const std::string& fd) {
        return std::filesystem::read_symlink(fd, ignored).string().starts_with("socket:");
    });
}

}  // namespace

Sandbox::Sandbox(const Strings& extra_policies) : directory_(make_directory()) {
    Strings policies{"dbus/org.ch45x1.conf"};
    policies.insert(policies.end(), extra_policies.begin(), extra_policies.end());
    write("bus.conf", bus_config(directory_, policies));
    add_command("ch45xd", "exec $CH45X_EMULATOR '" + build_path("daemon/ch45xd") + "' \"$@\"");
    add_command("ch45xctl", "exec $CH45X_EMULATOR '" + build_path("client/ch45xctl") + "' \"$@\"");
    add_command("ch45x-mqtt", "exec $CH45X_EMULATOR '" + build_path("client/ch45x-mqtt") + "' \"$@\"");
    for (const char* variable : {"DBUS_SYSTEM_BUS_ADDRESS", "DBUS_SESSION_BUS_ADDRESS"}) {
        setenv(variable, bus_address().c_str(), 1);
    }
    bus = spawn("dbus-daemon --config-file=bus.conf --print-address");
    if (bus->wait_for_lines(1).empty()) {
        throw Error(Cause::Failed, "the bus did not start: {}", bus->err());
    }
}

Sandbox::~Sandbox() {
    daemon.reset();
    bus.reset();
    std::error_code ignored;
    std::filesystem::remove_all(directory_, ignored);
}

void Sandbox::write(const std::string& name, std::string_view content) const {
    replace_file(path(name), content);
}

std::string Sandbox::read(const std::string& name) const {
    return read_file(path(name), 1U << 24U);
}

void Sandbox::add_command(const std::string& name, const std::string& script) const {
    write("bin/" + name, "#!/bin/sh\n" + script + "\n");
    chmod(path("bin/" + name).c_str(), 0755);
}

void Sandbox::start_daemon(const std::string& toml, const std::string& options) {
    if (!toml.empty()) {
        write("panels/front.toml", toml);
    }
    Peer probe;
    eventually([&] { return !probe.daemon_is_running(); });
    daemon = spawn("env RUNTIME_DIRECTORY=run STATE_DIRECTORY=state ch45xd --config panels " + options);
    if (!eventually([&] { return probe.daemon_is_running() || !daemon->running(); }) || !daemon->running()) {
        throw Error(Cause::Failed, "the daemon did not start: {}", daemon->err());
    }
}

int Sandbox::stop_daemon(int signal) {  // NOLINT(readability-make-member-function-const)
    daemon->signal(signal);
    return daemon->wait();
}

std::unique_ptr<Process> Sandbox::spawn(const std::string& command) const {
    return std::make_unique<Process>(
        fmt::format("cd '{0}'; export PATH='{0}/bin':\"$PATH:/usr/sbin\" LC_ALL=C "
                    "DBUS_SYSTEM_BUS_ADDRESS='{1}' DBUS_SESSION_BUS_ADDRESS='{1}'; exec {2}",
                    directory_, bus_address(), command));
}

CommandResult Sandbox::run(const std::string& command) const {
    write("command", command);
    const auto process = spawn("sh command");
    process->close_input();
    CommandResult result{process->wait(), process->out(), process->err()};
    if (result.out.ends_with('\n')) {
        result.out.pop_back();
    }
    return result;
}

std::string Sandbox::ctl(const std::string& arguments) const {
    const CommandResult result = run("ch45xctl " + arguments);
    if (result.status != 0) {
        throw Error(Cause::Failed, "ch45xctl {}: status {}: {}", arguments, result.status, result.err);
    }
    return result.out;
}

// The process is taken to be waiting if it has connected, and stays asleep while the bus and the daemon
// answer other calls.
std::unique_ptr<Process> Sandbox::spawn_listener(const std::string& command) const {
    std::unique_ptr<Process> process = spawn(command);
    Peer probe;
    eventually([&] {
        if (!process->running()) {
            return true;
        }
        const bool connected = has_socket(process->pid());
        const std::int64_t before = process->proc_status("voluntary_ctxt_switches");
        const auto is_sleeping = [&] {
            return read_file(fmt::format("/proc/{}/stat", process->pid()), 4096).find(") S ") !=
                   std::string::npos;
        };
        const bool was_sleeping = is_sleeping();
        for (int i = 0; i < 3; ++i) {
            probe.get_property(bus::root_path, bus::manager, "Version");
            std::this_thread::sleep_for(10ms);
        }
        return connected && was_sleeping && is_sleeping() &&
               process->proc_status("voluntary_ctxt_switches") == before;
    });
    return process;
}

std::string Sandbox::poll_ctl(const std::string& arguments, const std::string& expected) const {
    std::string last;
    eventually([&] {
        last = run("ch45xctl " + arguments).out;
        return last == expected;
    });
    return last;
}

}  // namespace ch45x::test
