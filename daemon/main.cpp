#include <sys/stat.h>
#include <systemd/sd-daemon.h>

#include <csignal>
#include <cstdlib>
#include <filesystem>

#include "common/utf8.hpp"
#include "inspect.hpp"
#include "loop/log.hpp"
#include "options.hpp"
#include "service/interfaces.hpp"
#include "trace.hpp"
#include "wire/linux_hardware.hpp"

namespace ch45x {
namespace {

struct StateFolder {
    std::string path;
    bool cleaned_by_systemd = false;
};

StateFolder state_folder(const Options& options) {
    if (const char* folder = std::getenv("RUNTIME_DIRECTORY")) {
        return {folder, true};
    }
    if (const char* runtime = std::getenv("XDG_RUNTIME_DIR"); runtime != nullptr && options.user) {
        const std::string folder = std::string(runtime) + "/ch45x";
        return {mkdir(folder.c_str(), 0700) == 0 || exists(folder) ? folder : ""};
    }
    return {};
}

int serve(const Options& options, config::Loaded loaded) {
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

    const StateFolder state = state_folder(options);
    panel::Panels panels({loop, pins, options.simulate ? &board : nullptr},
                         std::filesystem::absolute(options.config), state.path);
    bus.on_left = [&](const std::string& connection) { panels.forget(connection); };
    const auto manager = service::export_manager(bus, panels, hardware);
    const auto log_control = service::export_log_control(bus);
    const loop::Signal hang_up(loop, SIGHUP, [&] { panels.reload(); });
    panels.adopt(std::move(loaded));
    bus.take_name();
    sd_notify(0, "READY=1");

    const int status = loop.run();
    sd_notify(0, "STOPPING=1");
    panels.stop(state.cleaned_by_systemd || status != 0);
    if (trace) {
        trace->flush();
    }
    return status;
}

int run(const Options& options) {
    log::settings() = {options.verbose ? log::Level::Debug : log::Level::Info, log::usual_target()};
    if (options.models) {
        return list_models(options.json);
    }
    if (options.config != config::default_folder && !exists(options.config)) {
        throw Error(Cause::BadFile, "{} does not exist; give --config a panel file, or a folder of them",
                    options.config);
    }
    config::Loaded loaded = config::load(options.config);
    if (options.check) {
        return check_files(loaded, options.config);
    }
    if (options.diagnose) {
        wire::LinuxHardware hardware;
        return diagnose(loaded, hardware, options.json);
    }
    return serve(options, std::move(loaded));
}

}  // namespace
}  // namespace ch45x

int main(int argc, char** argv) {
    try {
        const auto options = ch45x::parse_options(argc, argv);
        const int* status = std::get_if<int>(&options);
        return status != nullptr ? *status : ch45x::run(std::get<ch45x::Options>(options));
    } catch (const std::exception& problem) {
        ch45x::print_error("ch45xd: " + ch45x::printable(problem.what()));
        return 1;
    }
}
