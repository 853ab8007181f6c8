#include "common/system/program_options.hpp"

#include <getopt.h>

#include "common/build_config.hpp"
#include "common/error.hpp"
#include "common/system/file.hpp"
#include "common/text/strings.hpp"
#include "common/text/utf8.hpp"

namespace ch45x {

bool parse_program_options(const char* program, std::string_view usage, std::vector<ProgramOption> options,
                           int argc, char** argv) {
    bool help = false;
    bool show_version = false;
    options.insert(options.end(), {{"version", &show_version}, {"help", &help}});
    std::vector<option> known(options.size() + 1);
    Strings names(options.size());
    for (std::size_t i = 0; i < options.size(); ++i) {
        known[i] = {options[i].name, options[i].path != nullptr ? required_argument : no_argument, nullptr,
                    0};
        names[i] = fmt::format("--{}", options[i].name);
    }
    while (optind < argc) {
        const std::string_view word = argv[optind];
        int index = static_cast<int>(options.size()) - 1;
        const int found = getopt_long(argc, argv, "+:h", known.data(), &index);
        if (found == ':') {
            throw Error(Cause::Usage, "{} needs a path; specify one, or see `{} --help`", quote(word),
                        program);
        }
        if (found == '?' || (found == -1 && word != "--")) {
            throw Error(Cause::Usage, "unknown option {}; {}", quote(word),
                        suggest(word.substr(0, word.find('=')), names));
        }
        if (const ProgramOption& taken = options.at(index); taken.path != nullptr) {
            *taken.path = optarg;
        } else if (found != -1) {
            *taken.given = true;
        }
    }
    if (help || show_version) {
        print_line(help ? std::string(usage) : fmt::format("{} {}", program, version));
    }
    return !help && !show_version;
}

}  // namespace ch45x
