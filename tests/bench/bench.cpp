// Prints the table of docs/performance.md. That page also describes the method.

#include <algorithm>
#include <array>

#include "common/error.hpp"
#include "common/system/file.hpp"
#include "common/text/enum_names.hpp"
#include "tests/bench/measures.hpp"

namespace ch45x::test {
namespace {

struct Measure {
    std::string_view name;
    void (*run)();
};

constexpr auto measures = std::to_array<Measure>({{"calls", round_trips},
                                                  {"process", cli_process},
                                                  {"start", daemon_startup},
                                                  {"flood", write_during_flood},
                                                  {"live", live_pictures},
                                                  {"animation", load_without_clients},
                                                  {"clock", idle_clock},
                                                  {"idle", idle_daemon},
                                                  {"font", memory_with_font},
                                                  {"mqtt", mqtt_bridge}});

}  // namespace
}  // namespace ch45x::test

// The arguments select the measures. The benchmark starts itself with --flood to run a flooding client.
int main(int argc, char** argv) {
    using namespace ch45x;
    using namespace ch45x::test;
    try {
        const Strings chosen(argv + 1, argv + argc);
        if (!chosen.empty() && chosen.front() == "--flood") {
            flood_large_calls(chosen.at(1));
        }
        for (const std::string& name : chosen) {
            parse_choice("a measure", name, names_of(measures));
        }
        print_line("| Measure | Result |\n|---|---|");
        for (const Measure& measure : measures) {
            if (chosen.empty() || std::ranges::count(chosen, measure.name, lower) > 0) {
                measure.run();
            }
        }
        return 0;
    } catch (const std::exception& error) {
        print_error(std::string("bench: ") + error.what());
        return 1;
    }
}
