#include <random>
#include <thread>

#include "tests/bench/lcdd.hpp"
#include "tests/bench/measures.hpp"
#include "tests/bench/samples.hpp"
#include "tests/bench/setting.hpp"

namespace ch45x::test {
namespace {

void show_with_options() {
    Setting setting(no_refresh + ch452 + "[display.fields]\nvolts = [0, 1, 2, 3]\namps = [4, 5, 6, 7]\n");
    const RawOptions options{{"layer", "meter"}, {"field", "volts"}, {"unit", "U"}};
    const auto show = [&] {
        const std::string volts = fmt::format("{0}{0}.{0}", 1 + ++setting.writes % 9);
        setting.client.call({front_path, bus::panel, "Show", {"number", Variant{volts}, options}});
    };
    ratio_row("`Show` with a layer, a field and a unit", interleave(10000, show, [&] { setting.ping(); }),
              "Ping");
}

std::int64_t most_calls_for_a_digit(const std::string& toml) {
    Setting setting(no_refresh + toml);
    std::int64_t most = 0;
    for (const char digit : std::string("1234567890")) {
        const std::int64_t before = setting.count("device_calls");
        setting.client.call({front_path, bus::display, "SetDigit", {1U, std::string(1, digit)}});
        most = std::max(most, setting.count("device_calls") - before);
    }
    return most;
}

}  // namespace

void round_trips() {
    Setting setting(usual_panel);
    ratio_row("`SetText` round trip",
              interleave(10000, [&] { setting.write(); }, [&] { setting.ping(); }), "Ping", 2);

    Finger finger(setting.client);
    ratio_row("Key latched to signal at a client",
              interleave(
                  500, [&] { finger.press(); }, [&] { setting.ping(); },
                  [&] {
                      finger.lift();
                      setting.ping();
                  }),
              "Ping", 2.5);
    show_with_options();
}

void against_lcdd() {
    Setting setting(usual_panel);
    Lcdd lcdd(setting.sandbox);
    std::mt19937 random(1);
    const auto [ours, theirs] = interleave(
        60, [&] { setting.write(); }, [&] { lcdd.show(fmt::format("n{}n", ++setting.writes)); },
        [&] { std::this_thread::sleep_for(1ms * (random() % 125)); });
    const double ratio = theirs.median() / ours.median();
    row("Command to changed frame",
        fmt::format("{}; LCDd {}; {:.0f} x sooner", ours.text(), theirs.text(), ratio), "at least 25 x",
        ratio >= 25);
}

void gpio_calls() {
    const std::int64_t four = most_calls_for_a_digit(ch451);
    const std::int64_t two = most_calls_for_a_digit(chip_table("ch455", two_lines));
    row("GPIO calls for one changed digit", fmt::format("{} on four wires, {} on two", four, two),
        "at most 26 and 54", four <= 26 && two <= 54);
}

}  // namespace ch45x::test
