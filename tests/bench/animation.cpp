#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <thread>

#include "tests/bench/measures.hpp"
#include "tests/bench/rig.hpp"
#include "tests/bench/samples.hpp"
#include "tests/support/checks.hpp"

namespace ch45x::test {
namespace {

constexpr unsigned most_fields = 64;
constexpr unsigned most_panels = 64;

std::string chain_with_most_fields() {
    std::vector<unsigned> numbers(std::size_t{most_fields} * 8);
    std::iota(numbers.begin(), numbers.end(), 0U);
    std::string toml =
        fmt::format("{}{}chain = 64\n[matrix]\ntiles = [[{}]]\n[display.fields]\n", no_refresh,
                    chip_table("ch452", three_lines), fmt::join(std::span(numbers).first(64), ", "));
    for (std::size_t field = 0; field < most_fields; ++field) {
        toml += fmt::format("f{} = [{}]\n", field, fmt::join(std::span(numbers).subspan(field * 8, 8), ", "));
    }
    return toml;
}

/// Lets a client write and leave, and returns the share of a core that the daemon then uses, in percent.
double load_after(Sandbox& sandbox, const std::function<void(Peer& client)>& write) {
    Peer client;
    write(client);
    client.disconnect();
    std::this_thread::sleep_for(2s);
    const std::chrono::nanoseconds before = sandbox.daemon->processor_time();
    std::this_thread::sleep_for(10s);
    return 100 * std::chrono::duration<double>(sandbox.daemon->processor_time() - before) / 10s;
}

void show_on(Peer& client, const std::string& path, const char* kind, const RawValue& value,
             const RawOptions& options) {
    client.call({path, bus::panel, "Show", {kind, Variant{value}, options}});
}

double load_of_turns() {
    Rig rig(dots_32x8);
    return load_after(rig.sandbox, [](Peer& client) {
        for (const std::string digit : {"9", "8"}) {
            show_on(client, front_path, "number", repeated(digit, 3000) + "." + repeated(digit, 1000),
                    {{"layer", digit},
                     {"turn_ms", 10},
                     {"decimals", 1000},
                     {"zero_pad", true},
                     {"unit", repeated("㎯", 21)}});
        }
    });
}

double load_of_fields(const char* kind, const RawValue& value) {
    Rig rig(chain_with_most_fields());
    return load_after(rig.sandbox, [&](Peer& client) {
        for (unsigned field = 0; field < most_fields; ++field) {
            show_on(client, front_path, kind, value, {{"field", fmt::format("f{}", field)}, {"step_ms", 10}});
        }
    });
}

double load_of_panels() {
    Sandbox sandbox;
    for (unsigned panel = 0; panel < most_panels; ++panel) {
        sandbox.write(fmt::format("panels/p{}.toml", panel),
                      no_refresh + chip_table("ch455", fmt::format("i2c = {}\n", panel)));
    }
    sandbox.start_daemon();
    return load_after(sandbox, [](Peer& client) {
        for (unsigned panel = 0; panel < most_panels; ++panel) {
            show_on(client, bus::panel_path(fmt::format("p{}", panel)), "text", repeated("0123456789", 400),
                    {{"step_ms", 10}});
        }
    });
}

}  // namespace

void load_without_clients() {
    const double worst = std::max({load_of_turns(), load_of_fields("clock", repeated("%S%H%M%d", 512)),
                                   load_of_fields("text", repeated("éàüñçÉÅø", 256)), load_of_panels()});
    print_row("The daemon's processor use with the most expensive content",
              fmt::format("{:.1f}% of a core", worst));
}

}  // namespace ch45x::test
