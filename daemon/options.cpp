#include "options.hpp"

#include <fmt/core.h>

#include "chip/model.hpp"
#include "common/build_config.hpp"
#include "common/system/program_options.hpp"

namespace ch45x {
namespace {

constexpr const char* usage = R"(Drives LED-digit and keypad panels, and makes them available on D-Bus.
Chips: {}
Usage: ch45xd [OPTIONS]

Options:
  --config PATH       A panel file, or a folder of them (default {})
  --name NAME         The panel's name, if PATH is one file (default: the file's name)
  --check             Check the panel files, and exit
  --diagnose          Test each chip's bus and lines, and exit; used by `ch45xctl doctor`
  --models            List the supported chips and their wirings, and exit
  --json              Print JSON, for --diagnose and --models
  --user              Use the session bus
  --simulate          Use simulated chips instead of real hardware
  --no-uinput         Do not send keys to the Linux input system
  --trace FILE.vcd    Record the GPIO lines for PulseView
  --verbose           Also log each call, each change, and faults that last only a moment
  --version           Print the version
  -h, --help          Print this help

Examples:
  ch45xd --check --config front.toml
  ch45xd --user --simulate --config front.toml)";

}  // namespace

std::optional<Options> parse_options(int argc, char** argv) {
    Options options;
    options.config = default_panel_folder;
    const bool runs = parse_program_options(
        "ch45xd", fmt::format(usage, join(chip::model_names(), ", "), default_panel_folder),
        {{"config", nullptr, &options.config},
         {"name", nullptr, &options.name},
         {"check", &options.check},
         {"diagnose", &options.diagnose},
         {"models", &options.models},
         {"json", &options.json},
         {"user", &options.user},
         {"simulate", &options.simulate},
         {"no-uinput", &options.no_uinput},
         {"trace", nullptr, &options.trace},
         {"verbose", &options.verbose}},
        argc, argv);
    return runs ? std::optional(options) : std::nullopt;
}

}  // namespace ch45x
