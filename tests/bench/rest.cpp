#include <thread>

#include "tests/bench/measures.hpp"
#include "tests/bench/samples.hpp"
#include "tests/bench/setting.hpp"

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

// A reload holds two fonts for a moment, so it is the most of before and after.
std::int64_t memory_of_a_sign(const std::string& font) {
    Sandbox sandbox;
    sandbox.write("panels/large.bdf", font_of_20000_glyphs());
    sandbox.start_daemon(no_refresh + chip_table("ch452", three_lines) +
                         "chain = 8\n[matrix]\ntiles = [[0, 1, 2, 3], [4, 5, 6, 7]]\n" + font);
    std::int64_t most = 0;
    for (const char* command : {"text '你好, world'", "reload", "reload", "reload"}) {
        sandbox.ctl(command);
        most = std::max(most, sandbox.daemon->proc_status("RssAnon"));
    }
    return most;
}

}  // namespace

void at_rest() {
    Setting setting(usual_panel);
    Finger finger(setting.client);
    for (int i = 0; i < 1000; ++i) {
        setting.write();
    }
    finger.press();
    finger.lift();
    std::this_thread::sleep_for(1s);
    const Process& daemon = *setting.sandbox.daemon;
    const std::int64_t before = daemon.wakeups();
    std::this_thread::sleep_for(10s);
    const std::int64_t wakeups = daemon.wakeups() - before;
    row("Wake-ups in 10 idle seconds", std::to_string(wakeups), "none", wakeups == 0);

    setting.client.call({front_path, bus::display, "SetText", {"same"}});
    const std::int64_t frames = setting.count("frames");
    setting.client.call({front_path, bus::display, "SetText", {"same"}});
    const std::int64_t more = setting.count("frames") - frames;
    row("Wire frames for a write that changes nothing", std::to_string(more), "none", more == 0);
    row("The daemon's own memory (RssAnon)", fmt::format("{} kB", daemon.proc_status("RssAnon")),
        "at most 2 MB", daemon.proc_status("RssAnon") <= 2000);
}

void with_a_font() {
    const std::int64_t with = memory_of_a_sign("font = \"large.bdf\"\n");
    const std::int64_t without = memory_of_a_sign("");
    row("The same on 32 x 16 dots, with a 16 x 16 font of 20,000 glyphs",
        fmt::format("{} kB; {} kB without", with, without));
}

void idle_clock(int minutes) {
    using std::chrono::system_clock;
    const auto start = std::chrono::ceil<std::chrono::minutes>(system_clock::now() - 25s) + 30s;
    const auto of_day = [&](std::chrono::minutes later) {
        const std::int64_t minute = (start.time_since_epoch() + later) / 1min;
        return fmt::format("{:02}:{:02}", minute / 60 % 24, minute % 60);
    };
    // The night begins and ends meanwhile.
    setenv("TZ", ":/usr/share/zoneinfo/Etc/UTC", 1);
    const Setting setting(
        fmt::format("remember = true\n{}[idle]\nclock = \"%H:%M\"\n[night]\nfrom = \"{}\"\nto = "
                    "\"{}\"\nbrightness = 10\n",
                    usual_panel, of_day(1min), of_day(2min)));
    unsetenv("TZ");
    std::this_thread::sleep_until(start);
    const std::int64_t before = setting.sandbox.daemon->wakeups();
    std::this_thread::sleep_until(start + 1min * minutes);
    const std::int64_t wakeups = setting.sandbox.daemon->wakeups() - before;
    row(fmt::format("Wake-ups in {} minutes with an idle clock, `[night]` and `remember`", minutes),
        std::to_string(wakeups), "one a minute", wakeups <= minutes);
}

}  // namespace ch45x::test
