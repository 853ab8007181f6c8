#include <ctime>

#include "chip/driver.hpp"
#include "config/panel.hpp"
#include "display/layers/layers.hpp"
#include "display/light/lit_crossings.hpp"
#include "panel/chips/simulation.hpp"
#include "tests/bench/measures.hpp"
#include "tests/bench/samples.hpp"
#include "tests/bench/setting.hpp"

namespace ch45x::test {
namespace {

constexpr const char* scrolled = "The quick brown fox jumps over the lazy dog";

std::chrono::nanoseconds processor_time() {
    timespec time{};
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return 1s * time.tv_sec + 1ns * time.tv_nsec;
}

// What a panel does between its timer and its first GPIO call.
std::chrono::nanoseconds time_of_a_step() {
    const config::Panel panel = config::parse_panel("front", dots_32x8, "front.toml");
    sim::Board board;
    const panel::Simulation chips(board, panel);
    wire::PinPool pins(board);
    chip::Driver driver(panel.chips.front(), pins);
    display::Layers layers(panel.geometry);
    Moment now{};
    layers.set_text(display::base_layer, scrolled, 0, now.steady);
    const std::vector<bool> can_blink(panel.map.digs);
    const auto step = [&] {
        layers.expire(now.steady);
        const display::LightState light = display::light_at({.brightness = 100}, panel.light, now);
        layers.advance_turns(now.steady, true);
        const display::RenderedFrame rendered = layers.at(now);
        display::DigitRegisters drive = display::digit_registers(
            display::lit_crossings(panel.map, rendered.frame, {}), panel.map, can_blink, false, now.steady);
        driver.set_target({std::move(drive.digits), std::move(drive.chip_blinks), light.percent, false});
        driver.plan();
        const bool has_commands = driver.busy();
        // This drops them.
        driver.close();
        now.steady = rendered.until.value();
        return has_commands;
    };
    driver.start(false);
    step();
    constexpr int steps = 20000;
    const std::chrono::nanoseconds start = processor_time();
    for (int taken = 0; taken < steps;) {
        taken += step() ? 1 : 0;
    }
    return (processor_time() - start) / steps;
}

}  // namespace

void against_luma() {
    const World world;
    std::pair<Samples, Samples> samples;
    for (int round = 0; round < 5; ++round) {
        samples.first.add(time_of_a_step());
        const Ran luma = world.run(
            fmt::format("/usr/bin/python3 '{}' '{}'", source_path("tests/bench/luma_step.py"), scrolled));
        if (luma.status != 0) {
            throw Error(Cause::Failed, "luma did not run: {}", luma.err);
        }
        samples.second.add(1ns * parse_integer(luma.out).value());
    }
    const double ratio = samples.second.median() / samples.first.median();
    row("Processor time for a step of scrolling on 32 x 8 dots",
        fmt::format("{:.1f} us; luma.led_matrix {:.0f} us; {:.0f} x less", samples.first.median(),
                    samples.second.median(), ratio),
        "at least 20 x", ratio >= 20);
}

}  // namespace ch45x::test
