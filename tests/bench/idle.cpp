#include <thread>

#include "tests/bench/measures.hpp"
#include "tests/bench/rig.hpp"
#include "tests/bench/samples.hpp"

namespace ch45x::test {
namespace {

std::string font_of_20000_glyphs() {
    std::string bdf = "STARTFONT 2.1\nFONTBOUNDINGBOX 16 16 0 -2\nCHARS 20000\n";
    for (unsigned code = 0x4e00; code < 0x4e00 + 20000; ++code) {
        bdf += fmt::format(
            "STARTCHAR U+{0:04X}\nENCODING {0}\nSWIDTH 1000 0\nDWIDTH 16 0\nBBX 16 16 0 -2\nBITMAP\n", code);
        for (unsigned y = 0; y < 16; ++y) {
            bdf += fmt::format("{:04X}\n", code * (y + 1) % 0x10000);
        }
        bdf += "ENDCHAR\n";
    }
    return bdf + "ENDFONT\n";
}

// A reload briefly holds two fonts, so this takes the maximum before and after several reloads.
std::int64_t peak_memory_kb() {
    Sandbox sandbox;
    sandbox.write("panels/large.bdf", font_of_20000_glyphs());
    sandbox.start_daemon(no_refresh + chip_table("ch452", three_lines) +
                         "chain = 8\n[matrix]\ntiles = [[0, 1, 2, 3], [4, 5, 6, 7]]\nfont = \"large.bdf\"\n");
    std::int64_t maximum = 0;
    for (const char* command : {"text '你好, world'", "reload", "reload", "reload"}) {
        sandbox.ctl(command);
        maximum = std::max(maximum, sandbox.daemon->proc_status("RssAnon"));
    }
    return maximum;
}

}  // namespace

void idle_daemon() {
    Rig rig(default_panel);
    KeyPresser presser(rig.client);
    for (int i = 0; i < 1000; ++i) {
        rig.write();
    }
    presser.press();
    presser.release();
    std::this_thread::sleep_for(1s);
    const Process& daemon = *rig.sandbox.daemon;
    const std::int64_t before = daemon.wakeups();
    std::this_thread::sleep_for(10s);
    const std::int64_t wakeups = daemon.wakeups() - before;
    print_row("The daemon's wake-ups in 10 idle seconds", std::to_string(wakeups));
    print_row("The daemon's memory", fmt::format("{} kB", daemon.proc_status("RssAnon")));
}

void memory_with_font() {
    print_row("The daemon's memory with a 16 x 16 font of 20,000 characters",
              fmt::format("{} kB", peak_memory_kb()));
}

void idle_clock() {
    constexpr int minutes = 3;
    using std::chrono::system_clock;
    const auto start = std::chrono::ceil<std::chrono::minutes>(system_clock::now() - 25s) + 30s;
    const auto time_of_day = [&](std::chrono::minutes offset) {
        const std::int64_t minute = (start.time_since_epoch() + offset) / 1min;
        return fmt::format("{:02}:{:02}", minute / 60 % 24, minute % 60);
    };
    // The night begins and ends during the measurement.
    setenv("TZ", ":/usr/share/zoneinfo/Etc/UTC", 1);
    const Rig rig(
        fmt::format("remember = true\n{}[idle]\nclock = \"%H:%M\"\n[night]\nfrom = \"{}\"\nto = "
                    "\"{}\"\nbrightness = 10\n",
                    default_panel, time_of_day(1min), time_of_day(2min)));
    unsetenv("TZ");
    std::this_thread::sleep_until(start);
    const std::int64_t before = rig.sandbox.daemon->wakeups();
    std::this_thread::sleep_until(start + 1min * minutes);
    const std::int64_t wakeups = rig.sandbox.daemon->wakeups() - before;
    print_row(fmt::format("The daemon's wake-ups in {} minutes of showing a clock", minutes),
              std::to_string(wakeups));
}

}  // namespace ch45x::test
