#include <random>
#include <thread>

#include "tests/bench/lcdd.hpp"
#include "tests/bench/measures.hpp"
#include "tests/bench/rig.hpp"
#include "tests/bench/samples.hpp"

namespace ch45x::test {
namespace {

void show_with_options() {
    Rig rig(no_refresh + ch452 + "[display.fields]\nvolts = [0, 1, 2, 3]\namps = [4, 5, 6, 7]\n");
    const RawOptions options{{"layer", "meter"}, {"field", "volts"}, {"unit", "U"}};
    const auto show = [&] {
        const std::string volts = fmt::format("{0}{0}.{0}", 1 + ++rig.writes % 9);
        rig.client.call({front_path, bus::panel, "Show", {"number", Variant{volts}, options}});
    };
    print_ratio_row("`Show` with a layer, a field and a unit", interleave(10000, show, [&] { rig.ping(); }),
                    "Ping");
}

std::int64_t max_gpio_calls_per_digit(const std::string& toml) {
    Rig rig(no_refresh + toml);
    std::int64_t maximum = 0;
    for (const char digit : std::string("1234567890")) {
        const std::int64_t before = rig.simulator_counter("device_calls");
        rig.client.call({front_path, bus::display, "SetDigit", {1U, std::string(1, digit)}});
        maximum = std::max(maximum, rig.simulator_counter("device_calls") - before);
    }
    return maximum;
}

}  // namespace

void round_trips() {
    Rig rig(default_panel);
    print_ratio_row("`SetText` round trip",
                    interleave(10000, [&] { rig.write(); }, [&] { rig.ping(); }), "Ping", 2);

    KeyPresser presser(rig.client);
    print_ratio_row("Key latched to signal at a client",
                    interleave(
                        500, [&] { presser.press(); }, [&] { rig.ping(); },
                        [&] {
                            presser.release();
                            rig.ping();
                        }),
                    "Ping", 2.5);
    show_with_options();
}

void against_lcdd() {
    Rig rig(default_panel);
    Lcdd lcdd(rig.sandbox);
    std::mt19937 random(1);
    const auto [ours, theirs] = interleave(
        60, [&] { rig.write(); }, [&] { lcdd.show(fmt::format("n{}n", ++rig.writes)); },
        [&] { std::this_thread::sleep_for(1ms * (random() % 125)); });
    const double ratio = theirs.median() / ours.median();
    print_row("Command to changed frame",
              fmt::format("{}; LCDd {}; {:.0f} x sooner", ours.text(), theirs.text(), ratio), "at least 25 x",
              ratio >= 25);
}

void gpio_calls() {
    const std::int64_t four = max_gpio_calls_per_digit(ch451);
    const std::int64_t two = max_gpio_calls_per_digit(chip_table("ch455", two_lines));
    print_row("GPIO calls for one changed digit", fmt::format("{} on four wires, {} on two", four, two),
              "at most 26 and 54", four <= 26 && two <= 54);
}

}  // namespace ch45x::test
