#include "options.hpp"

#include <getopt.h>

#include "common/file.hpp"
#include "common/utf8.hpp"
#include "common/version.hpp"
#include "config/folder.hpp"

namespace ch45x {
namespace {

constexpr const char* usage = R"(Drives LED-digit and keypad panels, and offers them on D-Bus.
Chips: {}
Usage: ch45xd [OPTIONS]

Options:
  --config PATH       A panel file, or a folder of them (default /etc/ch45x)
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

struct Row {
    const char* name;
    bool* is_given;
    std::string* value = nullptr;
};

int refuse_option(const char* word, std::string_view problem) {
    print_error(fmt::format("ch45xd: {} {}; see `ch45xd --help`", quote(word), problem));
    return 2;
}

}  // namespace

std::variant<Options, int> parse_options(int argc, char** argv) {
    Options options;
    options.config = config::default_folder;
    bool help = false;
    bool tell_version = false;
    const auto rows = std::to_array<Row>({{"config", nullptr, &options.config},
                                          {"trace", nullptr, &options.trace},
                                          {"check", &options.check},
                                          {"diagnose", &options.diagnose},
                                          {"models", &options.models},
                                          {"json", &options.json},
                                          {"user", &options.user},
                                          {"simulate", &options.simulate},
                                          {"verbose", &options.verbose},
                                          {"version", &tell_version},
                                          {"help", &help}});
    std::array<option, rows.size() + 1> known{};
    std::ranges::transform(rows, known.begin(), [](const Row& row) {
        return option{row.name, row.value != nullptr ? required_argument : no_argument, nullptr, 0};
    });
    int index = 0;
    for (int at = optind, found = 0; (found = getopt_long(argc, argv, "+:h", known.data(), &index)) != -1;
         at = optind) {
        if (found == '?' || found == ':') {
            return refuse_option(argv[at], found == ':' ? "needs a path" : "is no option");
        }
        const Row& row = found == 'h' ? rows.back() : rows.at(index);
        if (row.value != nullptr) {
            *row.value = optarg;
        } else {
            *row.is_given = true;
        }
    }
    if (help || tell_version) {
        print_line(help ? fmt::format(usage, join(chip::model_names(), ", "))
                        : fmt::format("ch45xd {}", version));
        return 0;
    }
    if (optind < argc) {
        return refuse_option(argv[optind], "is no option");
    }
    return options;
}

}  // namespace ch45x
