// Runs the examples and recipes exactly as the documentation prints them.

#include <unistd.h>

#include <algorithm>
#include <set>

#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {
namespace {

Strings code_blocks(const std::string& text, const std::string& language) {
    const std::string fence = "```" + language + "\n";
    Strings blocks;
    for (std::size_t at = text.find(fence); at != std::string::npos; at = text.find(fence, at)) {
        at += fence.size();
        const std::size_t end = text.find("```", at);
        blocks.push_back(text.substr(at, end - at));
        at = end + 3;
    }
    return blocks;
}

using Examples = EndToEnd;

TEST_F(Examples, EveryPanelFilePassesTheCheck) {
    Strings files;
    for (const std::string& example : glob_paths(source_path("config/*.toml"))) {
        files.push_back(read_file(example, 65536));
    }
    for (const std::string& page :
         {source_path("README.md"), source_path("docs/*.md"), source_path("docs/man/*.5.scd")}) {
        for (const std::string& found : glob_paths(page)) {
            std::ranges::copy(code_blocks(read_file(found, 65536), found.ends_with(".md") ? "toml" : ""),
                              std::back_inserter(files));
        }
    }
    EXPECT_GE(files.size(), 15);
    for (const std::string& file : files) {
        write("example.toml", file);
        const CommandResult result = run("ch45xd --check --config example.toml");
        EXPECT_EQ(result.status, 0) << file << result.err;
    }
}

class Recipes : public EndToEnd {
protected:
    void SetUp() override { start_daemon(read_file(source_path("config/door.toml"), 65536)); }

    void load_example(const std::string& example) {
        reload_with(read_file(source_path("config/" + example), 65536));
    }

    static std::string recipe_text(const std::string& heading, const std::string& language) {
        const std::string page = read_file(source_path("docs/recipes.md"), 65536);
        return code_blocks(page.substr(page.find("## " + heading)), language).at(0);
    }

    std::unique_ptr<Process> run_recipe(const std::string& heading, const std::string& language = "sh",
                                        const std::string& argument = "") {
        write("recipe", recipe_text(heading, language));
        return spawn(language == "sh" ? "sh recipe " + argument : "/usr/bin/python3 recipe");
    }

    // A recipe does not signal when it starts listening, so the key is tapped until `done` is true.
    bool tap_until(const std::string& key, const std::function<bool()>& done) {
        return eventually([&] {
            ctl("sim tap " + key);
            return done();
        });
    }

    // Taps the key once the recipe listens for it, and waits for the `ask` that it starts.
    void start_asking_with(const std::string& key) {
        EXPECT_TRUE(eventually([&] {
            ctl("sim tap " + key);
            return eventually([&] { return run("ch45xctl chip read key").status != 0; }, 5s);
        }));
    }
};

TEST_F(Recipes, AClockWithAnAlarmOverIt) {
    const auto recipe = run_recipe("A clock");
    EXPECT_TRUE(eventually_shows("3e 73 00 00 00 00"));
    EXPECT_TRUE(tap_until("ok", [&] { return !recipe->running(); }));
    EXPECT_EQ(recipe->wait(), 0);
    EXPECT_EQ(panel_status().at("layers").at(0).at("kind"), "clock");
    EXPECT_EQ(panel_status().at("leds").at("alarm"), "off");
}

TEST_F(Recipes, TheCpuTemperature) {
    add_command("cat", "echo 47236");
    const auto recipe = run_recipe("The CPU temperature");
    EXPECT_TRUE(eventually_shows("00 66 87 5b 63 39"));
}

TEST_F(Recipes, AVoltAndAmpMeter) {
    load_example("meter.toml");
    add_command("cat", "[ -e gone ] && exit 1; case $1 in *in1_input) echo 12480 ;; *) echo 254 ;; esac");
    const auto recipe = run_recipe("A volt and amp meter");
    EXPECT_TRUE(eventually_shows("06 db 6d 3e bf 5b 6d 77"));
    write("gone", "");
    EXPECT_TRUE(eventually_shows("40 40 40 40 40 40 40 40"));
}

TEST_F(Recipes, AWorldClock) {
    load_example("meter.toml");
    EXPECT_EQ(run_recipe("A world clock")->wait(), 0);
    write("panels/by-date.toml", chip_table("ch451", three_lines));
    ctl("reload");
    EXPECT_TRUE(eventually([&] {
        ctl("--panel by-date text $(TZ=Europe/London date +%R)$(TZ=Asia/Tokyo date +%R)");
        return ctl("--panel front frame") == ctl("--panel by-date frame");
    }));
    EXPECT_EQ(run("rm panels/by-date.toml && ch45xctl reload").status, 0);
}

TEST_F(Recipes, AKitchenTimer) {
    const auto recipe = run_recipe("A kitchen timer", "sh", "0:01");
    EXPECT_TRUE(eventually_shows("79 54 5e 00 00 00"));
    EXPECT_TRUE(tap_until("ok", [&] { return !recipe->running(); }));
    EXPECT_EQ(ctl("frame"), "00 00 00 00 00 00");
}

TEST_F(Recipes, AScrollingSign) {
    load_example("matrix.toml");
    write("sign.txt", "Open\nlate\n");
    Strings first_frames;
    for (const std::string line : {"Open", "late", "Open"}) {
        ctl("text --step 1m " + line);
        first_frames.push_back(ctl("frame"));
    }
    ctl("clear");
    const auto recipe = run_recipe("A scrolling sign");
    EXPECT_TRUE(
        std::ranges::all_of(first_frames, [&](const std::string& frame) { return eventually_shows(frame); }));
}

TEST_F(Recipes, AMusicPlayer) {
    write("hook", recipe_text("A music player", "sh"));
    const auto event = [&](const std::string& variables) {
        const CommandResult result = run("env PLAYER_EVENT=" + variables + " sh hook");
        EXPECT_EQ(result.status, 0) << result.err;
    };
    ctl("text 8");
    event("loading");
    EXPECT_TRUE(eventually_shows("02 00 00 00 00 00"));
    EXPECT_TRUE(eventually_shows("10 00 00 00 00 00"));
    event("playing POSITION_MS=83000");
    EXPECT_TRUE(eventually_shows("00 3f 3f 86 5b 6d"));
    event("paused POSITION_MS=7200000");
    EXPECT_EQ(panel_status().at("layers").at(0).at("paused"), true);
    event("volume_changed VOLUME=32768");
    EXPECT_EQ(ctl("frame"), "00 00 00 00 6d 3f");
    EXPECT_TRUE(eventually([&] { return ctl("frame").starts_with("00 5b 3f bf 3f"); }));
    event("stopped");
    EXPECT_EQ(ctl("frame"), "7f 00 00 00 00 00");
}

// The loudest sample is -16384, which is half of the full scale.
TEST_F(Recipes, ALevelMeter) {
    load_example("bar.toml");
    ctl("bar 50");
    const std::string half = ctl("frame");
    ctl("clear");
    write("sound", repeated(std::string("\x10\x00\x00\xc0", 4), 200));
    add_command("arecord", "cat sound; exec sleep 600");
    const auto recipe = run_recipe("A level meter");
    EXPECT_TRUE(eventually_shows(half));
}

TEST_F(Recipes, AnIconBesideATemperature) {
    reload_with(recipe_text("An icon beside", "toml"));
    ctl("text 21°C --align right --field value");
    const std::string temperature = ctl("frame").substr(24);
    ctl("clear --field value");
    add_command("cat", "echo 21436");
    const auto recipe = run_recipe("An icon beside");
    EXPECT_TRUE(eventually_shows("08 14 14 1c 1c 3e 3e 1c " + temperature));
}

TEST_F(Recipes, TheIpAddressAtBoot) {
    add_command("hostname", "echo 10.0.0.7 fd00::7");
    EXPECT_EQ(run_recipe("The IP address")->wait(), 0);
    EXPECT_EQ(ctl("frame"), "06 bf bf bf 07 00");
}

TEST_F(Recipes, APinDoor) {
    add_command("systemctl", "echo \"$@\" >>called");
    write("door.pin", "1357\n2580");
    add_command("grep", R"([ "$2" = /etc/door.pin ] && exec /bin/grep "$1" door.pin)");
    ctl("text 111111");
    const std::string as_other_user =
        geteuid() == 0 ? "setpriv --reuid=65534 --regid=65534 --clear-groups " : "";
    const auto other_client =
        spawn_listener(as_other_user + "dbus-monitor --system type=signal,interface=org.ch45x1.Keypad");
    auto recipe = run_recipe("A PIN door");
    ASSERT_TRUE(eventually([&] { return run("ch45xctl chip read key").status != 0; }));
    EXPECT_EQ(ctl("frame"), "06 06 06 06 06 06");
    tap_keys("1 ok 2 5 8 0 ok");
    EXPECT_TRUE(eventually([&] { return exists(path("called")) && !read("called").empty(); }));
    EXPECT_EQ(read("called"), "start door-strike.service\n");
    tap_keys("1 ok 2 5 8 ok 3 ok");
    EXPECT_TRUE(eventually([&] { return ctl("status").find("countdown") != std::string::npos; }));
    tap_keys("2 5 8 0 ok");
    EXPECT_THAT(other_client->out(), Not(HasSubstr("org.ch45x1.Keypad")));
    EXPECT_TRUE(tap_until("bell", [&] { return read("called").ends_with("start door-bell.service\n"); }));
    EXPECT_EQ(read("called").rfind("door-strike"), 6);
    recipe.reset();
    EXPECT_TRUE(tap_until("up", [&] { return other_client->out().find("\"up\"") != std::string::npos; }));
}

TEST_F(Recipes, AnAlarmClockWithThreeButtons) {
    write("now", "06:59\n");
    add_command("date", "[ \"$1\" = +%R ] && exec cat now; echo 59");
    const auto recipe = run_recipe("An alarm clock");
    start_asking_with("ok");
    tap_keys("down ok down down ok");
    EXPECT_TRUE(eventually([&] { return read("alarm") == "06:58\n"; }));
    write("now", "06:58\n");
    EXPECT_TRUE(eventually_shows("3e 73 00 00 00 00"));
    write("now", "06:59\n");
    EXPECT_TRUE(tap_until("down", [&] { return panel_status().at("layers").at(0).at("kind") == "clock"; }));
}

TEST_F(Recipes, AThermostat) {
    const auto recipe = run_recipe("A thermostat");
    EXPECT_TRUE(eventually_shows("00 5b 86 3f 63 39"));
    start_asking_with("up");
    tap_keys("1 9 0 down");
    EXPECT_TRUE(eventually([&] { return read("thermostat") == "HEAt 18.5\n"; }));
    start_asking_with("ok");
    tap_keys("up ok");
    EXPECT_TRUE(eventually([&] { return read("thermostat") == "COOL 18.5\n"; }));
    EXPECT_TRUE(eventually_shows("00 06 ff 6d 63 39"));
}

TEST_F(Recipes, AVolumeControl) {
    write("called", "");
    add_command("amixer",
                "[ \"$2\" = set ] && echo \"$4\" >>called && exit\n"
                "printf '  Front %s: Playback 32768 [50%%] [on]\\n' Left Right");
    const auto recipe = run_recipe("A volume control");
    start_asking_with("up");
    tap_keys("up up cancel");
    EXPECT_TRUE(eventually([&] { return read("called") == "52%\n54%\n50%\n"; })) << read("called");
}

TEST_F(Recipes, ABedsideClock) {
    reload_with(recipe_text("A bedside clock", "toml"));
    EXPECT_TRUE(eventually([&] {
        const std::string idle = ctl("frame");
        ctl("text $(date +%R)");
        const std::string by_date = ctl("frame");
        ctl("clear");
        return idle == by_date;
    }));
}

TEST_F(Recipes, TimeDateAndTemperatureInTurn) {
    add_command("cat", "echo 21436");
    add_command("ch45xctl", "exec $CH45X_EMULATOR '" + build_path("client/ch45xctl") +
                                R"(' $(echo "$@" | sed -E 's/--turn ([0-9]+)s/--turn \100ms/'))");
    const auto recipe = run_recipe("Time, date and temperature");
    std::set<std::string> shown;
    EXPECT_TRUE(eventually([&] {
        const json now = panel_status();
        for (const json& layer : now.at("layers")) {
            if (layer.at("state") == "showing") {
                shown.insert(layer.at("name").get<std::string>());
            }
        }
        return shown == std::set<std::string>{"time", "date", "temperature"};
    }));
    EXPECT_TRUE(eventually_shows("00 5b 86 66 63 39"));
}

TEST_F(Recipes, PowerOffOnALongPress) {
    add_command("systemctl", "echo \"$@\" >>called");
    const auto recipe = run_recipe("Power off");
    ctl("sim tap power --for 1ms");
    EXPECT_TRUE(recipe->running());
    EXPECT_TRUE(tap_until("power --for 1s", [&] { return !recipe->running(); }));
    EXPECT_EQ(read("called"), "poweroff\n");
}

TEST_F(Recipes, FromBusctl) {
    const auto recipe = run_recipe("From busctl");
    EXPECT_TRUE(tap_until("ok", [&] { return !recipe->running(); }));
    EXPECT_EQ(recipe->wait(), 0) << recipe->err();
    EXPECT_EQ(recipe->out(), "ss \"ok\" \"press\"\n");
    EXPECT_TRUE(eventually_shows("00 00 00 5b 86 6d"));
}

TEST_F(Recipes, FromPython) {
    const auto recipe = run_recipe("From Python", "python");
    EXPECT_TRUE(eventually_shows("00 00 00 00 00 3f"));
    EXPECT_TRUE(tap_until("up", [&] { return ctl("frame") != "00 00 00 00 00 3f"; }));
    EXPECT_TRUE(tap_until("ok", [&] { return !recipe->running(); }));
    EXPECT_EQ(recipe->wait(), 0) << recipe->err();
    EXPECT_TRUE(eventually_shows("00 00 00 00 00 00"));
}

}  // namespace
}  // namespace ch45x::test
