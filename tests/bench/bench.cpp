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
    bool only_if_named = false;
};

constexpr auto measures =
    std::to_array<Measure>({{"calls", round_trips},
                            {"lcdd", against_lcdd},
                            {"flood", key_during_flood},
                            {"large-flood", write_during_flood},
                            {"many-connections", write_during_flood_on_many_connections},
                            {"animation", load_without_clients},
                            {"live", live_pictures},
                            {"process", cli_process},
                            {"start", daemon_startup},
                            {"idle", idle_daemon},
                            {"font", memory_with_font},
                            {"clock", [] { idle_clock(3); }},
                            {"hour", [] { idle_clock(60); }, true},
                            {"gpio", gpio_calls},
                            {"chain", latency_with_long_chain},
                            {"mqtt", mqtt_bridge},
                            {"bridges", many_bridges}});

}  // namespace
}  // namespace ch45x::test

// The arguments select the measures. The benchmark starts itself with --flood to run a flooding client.
int main(int argc, char** argv) {
    using namespace ch45x;
    using namespace ch45x::test;
    try {
        const Strings chosen(argv + 1, argv + argc);
        if (!chosen.empty() && chosen.front() == "--flood") {
            chosen.size() == 1
                ? flood_with_replies()
                : flood_large_calls(std::stoul(chosen.at(1)), chosen.at(2) == "wait", chosen.at(3));
        }
        for (const std::string& name : chosen) {
            parse_choice("a measure", name, names_of(measures));
        }
        print_line("| Measure | Figures | Target |\n|---|---|---|");
        for (const Measure& measure : measures) {
            if (chosen.empty() ? !measure.only_if_named
                               : std::ranges::count(chosen, measure.name, lower) > 0) {
                measure.run();
            }
        }
        return 0;
    } catch (const std::exception& error) {
        print_error(std::string("bench: ") + error.what());
        return 1;
    }
}
