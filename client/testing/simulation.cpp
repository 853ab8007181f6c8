#include "client/testing/simulation.hpp"

#include <pwd.h>
#include <unistd.h>

#include <filesystem>
#include <thread>

#include "client/bring_up/daemon_program.hpp"
#include "client/bus/blocking_client.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

constexpr auto start_timeout = 60s;

// This is dbus-daemon's limit.
constexpr std::size_t longest_socket_path = 99;

// Only the user who runs the bus can connect. The element `listen` is required, but --address replaces it.
constexpr auto private_bus_config = R"(<busconfig>
  <listen>unix:tmpdir=/tmp</listen>
  <auth>EXTERNAL</auth>
  <policy context="default">
    <allow own="*"/>
    <allow send_destination="*"/>
    <allow receive_sender="*"/>
  </policy>
</busconfig>
)";

std::string address_of_socket(std::string_view path) {
    std::string address = "unix:path=";
    for (const char c : path) {
        const bool is_plain = is_letter(c) || is_digit(c) || c == '/' || c == '.' || c == '-';
        address += is_plain ? std::string(1, c) : fmt::format("%{:02x}", static_cast<Byte>(c));
    }
    return address;
}

std::string read_log(const std::string& path) {
    return exists(path) ? join(split(trim(read_file(path, 1U << 20U)), '\n'), " ") : "";
}

void wait_for_start(std::string_view program, ChildProcess& process, const std::string& log_file,
                    const std::function<bool()>& is_ready) {
    const Instant deadline = loop::now() + start_timeout;
    while (!is_ready()) {
        if (process.status() || loop::now() > deadline) {
            throw Error(Cause::Failed, "{} did not start: {}", program, read_log(log_file));
        }
        std::this_thread::sleep_for(2ms);
    }
}

}  // namespace

Simulation::TemporaryFolder::TemporaryFolder() {
    const char* variable = std::getenv("TMPDIR");
    const std::string parent = variable != nullptr && *variable == '/' ? variable : "/tmp";
    path = parent + "/ch45x.XXXXXX";
    if (mkdtemp(path.data()) == nullptr) {
        throw Error(Cause::Failed, "cannot create a folder in {} ({}); set TMPDIR to a writable folder",
                    parent, errno_text(errno));
    }
}

Simulation::TemporaryFolder::~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
}

Simulation::Simulation(std::string config) : config_(std::move(config)) {
    if (!exists(config_)) {
        throw Error(Cause::BadFile, "cannot find {}; give the path of a panel file", quote(config_));
    }
    adopt_orphans();
    start_bus();
    start_daemon();
    const Strings problems = BlockingClient(false).manager_properties().problems;
    if (!problems.empty()) {
        throw Error(Cause::BadFile, "{}", join(problems, ". "));
    }
}

// The user's processes stop before the daemon and the bus, so that they do not report a lost connection.
Simulation::~Simulation() {
    stop_children_except({bus_->pid(), daemon_->pid()});
}

void Simulation::start_bus() {
    const std::string config_file = folder_.path + "/bus.conf";
    const std::string log_file = folder_.path + "/bus.log";
    const std::string socket = folder_.path + "/bus";
    if (socket.size() > longest_socket_path) {
        throw Error(Cause::Failed, "the path {} is too long for a socket; set TMPDIR to a shorter one",
                    socket);
    }
    if (getpwuid(geteuid()) == nullptr) {
        throw Error(Cause::Failed,
                    "D-Bus rejects the user ID {}, because it has no account; add it to /etc/passwd",
                    geteuid());
    }
    const std::string address = address_of_socket(socket);
    replace_file(config_file, private_bus_config);
    bus_.emplace(Strings{"dbus-daemon", "--config-file=" + config_file, "--address=" + address,
                         "--print-address", "--nosyslog"},
                 ChildProcess::Options{log_file});
    wait_for_start("the private bus", *bus_, log_file,
                   [&] { return read_log(log_file).find(",guid=") != std::string::npos; });
    for (const char* variable : {"DBUS_SYSTEM_BUS_ADDRESS", "DBUS_SESSION_BUS_ADDRESS"}) {
        setenv(variable, address.c_str(), 1);
    }
}

// Without --no-uinput, a test that runs as root and taps a power key would switch the computer off.
void Simulation::start_daemon() {
    const std::string log_file = folder_.path + "/ch45xd.log";
    std::filesystem::create_directory(folder_.path + "/run");
    daemon_.emplace(
        Strings{daemon_program(), "--simulate", "--no-uinput", "--name=front", "--config=" + config_},
        ChildProcess::Options{log_file,
                              {{"RUNTIME_DIRECTORY", folder_.path + "/run"},
                               {"STATE_DIRECTORY", folder_.path + "/state"},
                               {"NOTIFY_SOCKET", ""}}});
    BlockingClient client(false);
    wait_for_start("ch45xd", *daemon_, log_file, [&] { return client.is_running(); });
}

void Simulation::restart_daemon_if_it_ended() {
    if (const std::optional<int> status = daemon_->status()) {
        print_error(
            fmt::format("ch45xctl: the simulated ch45xd ended with status {}; restarting it", *status));
        start_daemon();
    }
}

}  // namespace ch45x::client
