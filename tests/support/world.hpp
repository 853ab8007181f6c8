#pragma once

#include <memory>
#include <ostream>

#include "client/bus/daemon.hpp"
#include "tests/support/process.hpp"

namespace ch45x {

/// For GoogleTest. As a template, it takes nothing that would only convert to `Json`.
void PrintTo(const std::same_as<Json> auto& value, std::ostream* out) {
    *out << value.dump();
}

}  // namespace ch45x

namespace ch45x::test {

inline const std::string front = "/org/ch45x1/panels/front";

/// A file of the source tree, or of the build.
std::string source_path(const std::string& name);
std::string build_path(const std::string& name);

struct Ran {
    int status;
    std::string out;  ///< Without its last line end.
    std::string err;
};

/// A folder to work in, and a private bus that stands in for the system's, with the policy that we ship.
/// Commands find the programs of this build, through $CH45X_EMULATOR if that is set.
class World {
public:
    explicit World(const Strings& more_policies = {});
    World(const World&) = delete;
    World& operator=(const World&) = delete;
    ~World();

    /// Paths are within the folder. Panel files are in `panels/`, state in `run/` and `state/`, and commands
    /// in `bin/`.
    [[nodiscard]] std::string path(const std::string& name) const { return folder_ + "/" + name; }
    void write(const std::string& name, std::string_view content) const;
    [[nodiscard]] std::string read(const std::string& name) const;
    void add_command(const std::string& name, const std::string& script) const;

    /// Starts ch45xd, with this as `front.toml` unless it is empty.
    void start(const std::string& toml = "", const std::string& options = "--simulate");
    int stop(int signal);

    [[nodiscard]] Ran run(const std::string& command) const;
    [[nodiscard]] std::unique_ptr<Process> spawn(const std::string& command) const;

    /// Runs ch45xctl, and gives what it prints. Throws if it fails.
    std::string ctl(const std::string& arguments) const;  // NOLINT(modernize-use-nodiscard)

    /// Starts a command that waits on the bus, and returns once it does.
    [[nodiscard]] std::unique_ptr<Process> listen(const std::string& command) const;

    /// Waits until ch45xctl prints `wanted`, and gives what it printed last.
    [[nodiscard]] std::string becomes(const std::string& arguments, const std::string& wanted) const;

    std::unique_ptr<Process> bus;
    std::unique_ptr<Process> daemon;

private:
    std::string folder_;
};

}  // namespace ch45x::test
