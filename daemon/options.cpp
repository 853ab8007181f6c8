#include "options.hpp"

#include <fmt/core.h>

#include "chip/model.hpp"
#include "common/build_config.hpp"
#include "common/system/program_options.hpp"

namespace ch45x {
namespace {

constexpr const char* usage = R"(Drives LED-digit and keypad panels, and offers them on D-Bus.
Chips: {}
Usage: ch45xd [OPTIONS]

Options:
  --config PATH       A panel file, or a folder of them (default {})
  --check             Only check the panel files
  --diagnose          Only try each chip's bus and lines, for `ch45xctl doctor`
  --models            Only list the chips that it knows, and their wirings
  --json              Print JSON, for --diagnose and --models
  --user              Use the session bus
  --simulate          Put simulated chips behind the pins and buses
  --trace FILE.vcd    Record the GPIO lines for PulseView
  --verbose           Log each call and each change, and faults that mend at once
  --version           Print the version
  -h, --help          Print this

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
         {"check", &options.check},
         {"diagnose", &options.diagnose},
         {"models", &options.models},
         {"json", &options.json},
         {"user", &options.user},
         {"simulate", &options.simulate},
         {"trace", nullptr, &options.trace},
         {"verbose", &options.verbose}},
        argc, argv);
    return runs ? std::optional(options) : std::nullopt;
}

}  // namespace ch45x
