#pragma once

#include <memory>

#include "common/error.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/process.hpp"

namespace ch45x::test {

/// The object path of the panel in `front_path.toml`.
inline const std::string front_path = "/org/ch45x1/panels/front";

struct CommandResult {
    int status;
    std::string out;  ///< Without the final newline.
    std::string err;
};

/// A temporary directory, and a private bus that replaces the system bus and has the policy that we ship.
/// Commands run the programs of this build, through $CH45X_EMULATOR if that is set. A `Peer` connects to the
/// bus of the newest sandbox.
class Sandbox {
public:
    /// `extra_policies` are bus configuration files in the source tree.
    explicit Sandbox(const Strings& extra_policies = {});
    Sandbox(const Sandbox&) = delete;
    Sandbox& operator=(const Sandbox&) = delete;
    ~Sandbox();

    /// Names are relative to the directory. Panel files are in `panels/`, state is in `run/` and `state/`,
    /// and commands are in `bin/`.
    [[nodiscard]] std::string path(const std::string& name) const { return directory_ + "/" + name; }
    void write(const std::string& name, std::string_view content) const;
    [[nodiscard]] std::string read(const std::string& name) const;
    void add_command(const std::string& name, const std::string& script) const;

    /// Writes `toml` to `panels/front_path.toml` unless it is empty, and waits until ch45xd is on the bus.
    void start_daemon(const std::string& toml = "", const std::string& options = "--simulate");

    /// Returns the exit status.
    int stop_daemon(int signal);

    [[nodiscard]] CommandResult run(const std::string& command) const;
    [[nodiscard]] std::unique_ptr<Process> spawn(const std::string& command) const;

    /// Starts a command that waits for messages from the bus, and returns once it is waiting.
    [[nodiscard]] std::unique_ptr<Process> spawn_listener(const std::string& command) const;

    /// Runs ch45xctl, and returns its output. Throws if it fails.
    std::string ctl(const std::string& arguments) const;  // NOLINT(modernize-use-nodiscard)

    /// Runs ch45xctl until it prints `expected` or a timeout passes, and returns its last output.
    [[nodiscard]] std::string poll_ctl(const std::string& arguments, const std::string& expected) const;

    std::unique_ptr<Process> bus;
    std::unique_ptr<Process> daemon;

private:
    [[nodiscard]] std::string bus_address() const { return "unix:path=" + path("socket"); }

    std::string directory_;
};

}  // namespace ch45x::test
