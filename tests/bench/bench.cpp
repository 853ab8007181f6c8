// Prints the table of docs/performance.md, which also gives the method.

#include "common/error.hpp"
#include "common/system/file.hpp"
#include "common/text/enum_names.hpp"
#include "tests/bench/measures.hpp"

namespace ch45x::test {
namespace {

struct Measure {
    std::string_view name;
    void (*take)();
    bool only_if_named = false;
};

constexpr auto measures = std::to_array<Measure>({{"calls", round_trips},

                                                  {"lcdd", against_lcdd},
                                                  {"flood", under_a_flood},
                                                  {"costly-flood", beside_a_costly_flood},
                                                  {"process", whole_process},
                                                  {"start", from_the_start},

                                                  {"rest", at_rest},
                                                  {"font", with_a_font},
                                                  {"clock", [] { idle_clock(3); }},
                                                  {"hour", [] { idle_clock(60); }, true},
                                                  {"gpio", gpio_calls},

                                                  {"chain", beside_a_long_chain},
                                                  {"mqtt", through_a_broker},
                                                  {"building", a_building}});

}  // namespace
}  // namespace ch45x::test

// Arguments choose among the measures.
int main(int argc, char** argv) {
    using namespace ch45x;
    using namespace ch45x::test;
    try {
        const Strings chosen(argv + 1, argv + argc);
        if (!chosen.empty() && chosen.front() == "--flood") {
            chosen.size() == 1 ? flood() : flood_without_waiting(chosen.back());
        }
        for (const std::string& name : chosen) {
            parse_choice("a measure", name, names_of(measures));
        }
        print_line("| Measure | Figures | Target |\n|---|---|---|");
        for (const Measure& measure : measures) {
            if (chosen.empty() ? !measure.only_if_named
                               : std::ranges::count(chosen, measure.name, lower) > 0) {
                measure.take();
            }
        }
        return 0;
    } catch (const std::exception& problem) {
        print_error(std::string("bench: ") + problem.what());
        return 1;
    }
}
