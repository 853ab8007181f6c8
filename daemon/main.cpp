#include <sys/stat.h>
#include <systemd/sd-daemon.h>

#include <csignal>
#include <cstdlib>
#include <filesystem>

#include "common/system/log.hpp"
#include "common/text/utf8.hpp"
#include "inspect.hpp"
#include "options.hpp"
#include "panel/panels.hpp"
#include "panel/time/suspend_watch.hpp"
#include "service/interfaces.hpp"
#include "sim/board.hpp"
#include "trace.hpp"
#include "wire/linux_hardware.hpp"
#include "wire/pins.hpp"

namespace ch45x {
namespace {

// Empty unless the variable holds an absolute path.
std::string folder_under(const char* variable, const std::string& rest) {
    const char* value = std::getenv(variable);
    return value != nullptr && *value == '/' ? value + rest : "";
}

// systemd passes both directories in the environment. With --user, the XDG directories are the default.
panel::StateDirectories folders_for(const Options& options) {
    panel::StateDirectories folders;
    if (options.user) {
        folders = {folder_under("XDG_RUNTIME_DIR", "/ch45x"), folder_under("XDG_STATE_HOME", "/ch45x")};
        folders.state = folders.state.empty() ? folder_under("HOME", "/.local/state/ch45x") : folders.state;
        // Create it at the start, as systemd does.
        mkdir(folders.runtime.c_str(), 0700);
    }
    const char* runtime = std::getenv("RUNTIME_DIRECTORY");
    const char* state = std::getenv("STATE_DIRECTORY");
    return {runtime != nullptr ? runtime : folders.runtime, state != nullptr ? state : folders.state};
}

int serve(const Options& options, config::Location location, config::LoadResult loaded) {
    loop::Loop loop;
    const loop::Signal terminate(loop, SIGTERM, [&] { loop.exit(0); });
    const loop::Signal interrupt(loop, SIGINT, [&] { loop.exit(0); });
    service::Bus bus(loop, options.user);

    wire::LinuxHardware real;
    sim::Board board;
    wire::Hardware& hardware = options.simulate ? static_cast<wire::Hardware&>(board) : real;
    std::optional<Trace> trace;
    if (!options.trace.empty()) {
        trace.emplace(loop, hardware, options.trace, loaded.panels);
    }
    wire::PinPool pins(trace ? trace->hardware() : hardware);

    location.path = std::filesystem::absolute(location.path);
    panel::Panels panels({loop, pins, options.simulate ? &board : nullptr}, std::move(location),
                         folders_for(options));
    bus.on_disconnected = [&](const std::string& connection) { panels.remove_client(connection); };
    const auto manager = service::export_manager(bus, panels, hardware);
    const auto log_control = service::export_log_control(bus);
    const loop::Signal hang_up(loop, SIGHUP, [&] { panels.reload(); });
    const panel::SuspendWatch suspend_watch(loop, [&](bool suspended) { panels.set_suspended(suspended); });
    panels.apply(std::move(loaded));
    bus.request_name();
    sd_notify(0, "READY=1");

    const int status = loop.run();
    sd_notify(0, "STOPPING=1");
    // systemd itself removes the runtime directory on a stop, and keeps it on a restart.
    panels.stop(std::getenv("RUNTIME_DIRECTORY") != nullptr || status != 0);
    if (trace) {
        trace->flush();
    }
    return status;
}

int run(const Options& options) {
    log::init("ch45xd");
    log::set_level(options.verbose ? log::Level::Debug : log::Level::Info);
    if (options.models) {
        return list_models(options.json);
    }
    if (options.config != default_panel_folder && !exists(options.config)) {
        throw Error(Cause::BadFile, "{} does not exist; give --config a panel file, or a folder of them",
                    options.config);
    }
    const config::Location location{options.config, options.name, !options.no_uinput};
    config::LoadResult loaded = config::load(location);
    if (options.check) {
        return check_files(loaded, options.config);
    }
    if (options.diagnose) {
        wire::LinuxHardware hardware;
        return diagnose(loaded, hardware, options.json);
    }
    return serve(options, location, std::move(loaded));
}

}  // namespace
}  // namespace ch45x

int main(int argc, char** argv) {
    using namespace ch45x;
    std::optional<Options> options;
    try {
        options = parse_options(argc, argv);
        return options ? run(*options) : 0;
    } catch (const std::exception& error) {
        print_error("ch45xd: " + printable(error.what()));
        return options ? 1 : 2;
    }
}
