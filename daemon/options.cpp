#include "options.hpp"

#include <CLI/CLI.hpp>

#include "common/file.hpp"
#include "common/utf8.hpp"
#include "common/version.hpp"
#include "config/folder.hpp"

namespace ch45x {

std::variant<Options, int> parse_options(int argc, const char* const* argv) {
    Options options;
    options.config = config::default_folder;
    CLI::App app("Drives LED-digit and keypad panels, and offers them on D-Bus.\nChips: " +
                     join(chip::model_names(), ", "),
                 "ch45xd");
    app.add_option("--config", options.config, "A panel file, or a folder of them (default /etc/ch45x)")
        ->type_name("PATH");
    app.add_flag("--check", options.check, "Only check the panel files");
    app.add_flag("--diagnose", options.diagnose, "Only try each chip's bus and lines, for `ch45xctl doctor`");
    app.add_flag("--models", options.models, "Only list the chips that it knows, and their wirings");
    app.add_flag("--json", options.json, "Print JSON, for --diagnose and --models");
    app.add_flag("--user", options.user, "Use the session bus");
    app.add_flag("--simulate", options.simulate, "Put simulated chips behind the pins and buses");
    app.add_option("--trace", options.trace, "Record the GPIO lines for PulseView")->type_name("FILE.vcd");
    app.add_flag("--verbose", options.verbose, "Log each call and each change, and faults that mend at once");
    app.set_version_flag("--version", std::string("ch45xd ") + version);
    app.footer(
        "Examples:\n  ch45xd --check --config front.toml\n  ch45xd --user --simulate --config front.toml");
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& done) {
        return app.exit(done);
    } catch (const CLI::Error& problem) {
        print_error("ch45xd: " + printable(problem.what()) + "; see `ch45xd --help`");
        return 2;
    }
    return options;
}

}  // namespace ch45x
