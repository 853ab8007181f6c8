// Runs the recipes exactly as the documentation prints them.

#include "tests/end_to_end/script_fixture.hpp"

namespace ch45x::test {
namespace {

class Recipes : public ScriptTest {
protected:
    /// Writes the recipe's script to the file `recipe`.
    void load(const std::string& heading) const {
        write("recipe", code_blocks_under("docs/recipes.md", heading, "sh").at(0));
    }

    /// Returns the name of a file that has the recipe's panel.
    [[nodiscard]] std::string panel_of(const std::string& heading) const {
        write("recipe.toml", code_blocks_under("docs/recipes.md", heading, "toml").at(0));
        return "recipe.toml";
    }
};

TEST_F(Recipes, ABedsideClock) {
    // Midday in a zone of our own, because the panel is dark at night.
    setenv(
        "TZ",
        fmt::format("NOON{:+}", std::chrono::system_clock::now().time_since_epoch() / 1h % 24 - 12).c_str(),
        1);
    expect_success("soon 'ch45xctl expect $(date +%R) --timeout 1s'", panel_of("A bedside clock"));
    unsetenv("TZ");
}

TEST_F(Recipes, TimeDateAndTemperatureInTurn) {
    load("Time, date and temperature");
    add_command("cat", "echo 21436");
    expect_success(R"(
        sed -i -E 's/--turn ([0-9]+)s/--turn \100ms/' recipe
        start_recipe
        soon 'ch45xctl expect $(date +%R) --timeout 3s'
        soon 'ch45xctl expect $(date +%d.%m) --timeout 3s'
        ch45xctl expect 21.4°C)");
}

TEST_F(Recipes, AScheduledAlertOverAClock) {
    load("A scheduled alert");
    expect_success(R"(
        start_recipe
        ch45xctl expect UP
        tap_until ok 'file_is status 0'
        top_layer_is clock
        ch45xctl --json status | grep -F '"alarm":"off"')");
}

TEST_F(Recipes, AnAlarmClockWithThreeButtons) {
    load("An alarm clock");
    write("now", "06:59\n");
    add_command("date", "[ \"$1\" = +%R ] && exec cat now; echo 59");
    expect_success(R"(
        start_recipe
        start_asking_with ok
        ch45xctl sim tap down ok down down ok --for 1ms
        soon 'file_is alarm 06:58'
        echo 06:58 >now
        ch45xctl expect UP
        echo 06:59 >now
        tap_until down 'top_layer_is clock')");
}

TEST_F(Recipes, AThermostat) {
    load("A thermostat");
    expect_success(R"(
        start_recipe
        ch45xctl expect 21.0°C
        start_asking_with up
        ch45xctl sim tap 1 9 0 down --for 1ms
        soon 'file_is thermostat "HEAt 18.5"'
        start_asking_with ok
        ch45xctl sim tap up ok --for 1ms
        soon 'file_is thermostat "COOL 18.5"'
        ch45xctl expect 18.5°C)");
}

TEST_F(Recipes, AVolumeControl) {
    load("A volume control");
    add_command("amixer",
                "[ \"$2\" = set ] && printf '%s ' \"$4\" >>called && exit\n"
                "printf '  Front %s: Playback 32768 [50%%] [on]\\n' Left Right");
    expect_success(R"(
        start_recipe
        start_asking_with up
        ch45xctl sim tap up up cancel --for 1ms
        soon 'file_is called "52% 54% 50% "')");
}

TEST_F(Recipes, TheCpuTemperature) {
    load("The CPU temperature");
    add_command("cat", "echo 47236");
    expect_success("start_recipe; ch45xctl expect 47.2°C");
}

TEST_F(Recipes, AVoltAndAmpMeter) {
    load("A volt and amp meter");
    add_command("cat", "[ -e gone ] && exit 1; case $1 in *in1_input) echo 12480 ;; *) echo 254 ;; esac");
    expect_success(R"(
        start_recipe
        ch45xctl expect 12.5V --field left
        ch45xctl expect 0.25A --field right
        touch gone
        ch45xctl expect --------)",
                   example_panel("meter.toml"));
}

TEST_F(Recipes, AWorldClock) {
    load("A world clock");
    expect_success(R"(
        sh -e recipe
        soon 'ch45xctl expect $(TZ=Europe/London date +%R) --field left --timeout 1s'
        soon 'ch45xctl expect $(TZ=Asia/Tokyo date +%R) --field right --timeout 1s')",
                   example_panel("meter.toml"));
}

TEST_F(Recipes, AKitchenTimer) {
    load("A kitchen timer");
    expect_success(R"(
        start_recipe 0:01
        ch45xctl expect End
        tap_until ok 'file_is status 0'
        ch45xctl expect '')");
}

TEST_F(Recipes, AScrollingSign) {
    load("A scrolling sign");
    write("sign.txt", "Open\nlate\n");
    expect_success("start_recipe; for line in Open late Open; do ch45xctl expect $line; done",
                   example_panel("matrix.toml"));
}

TEST_F(Recipes, AMusicPlayer) {
    load("A music player");
    expect_success(R"(
        ch45xctl text 8
        PLAYER_EVENT=loading sh recipe
        frame_becomes '02 00 00 00 00 00'
        frame_becomes '10 00 00 00 00 00'
        PLAYER_EVENT=playing POSITION_MS=83000 sh recipe
        ch45xctl expect 0:01:25
        PLAYER_EVENT=paused POSITION_MS=7200000 sh recipe
        ch45xctl --json status | grep -F '"paused":true'
        PLAYER_EVENT=volume_changed VOLUME=32768 sh recipe
        ch45xctl expect 50
        frame_becomes '00 5b 3f bf 3f *'
        PLAYER_EVENT=stopped sh recipe
        ch45xctl expect 8)");
}

// The loudest sample is -16384, which is half of the full scale.
TEST_F(Recipes, ALevelMeter) {
    load("A level meter");
    write("sound", repeated(std::string("\x10\x00\x00\xc0", 4), 200));
    add_command("arecord", "cat sound; exec sleep 600");
    expect_success(R"(
        ch45xctl bar 50
        half=$(ch45xctl frame)
        ch45xctl clear
        start_recipe
        frame_becomes "$half")",
                   example_panel("bar.toml"));
}

TEST_F(Recipes, AnIconBesideATemperature) {
    load("An icon beside");
    add_command("cat", "echo 21436");
    expect_success(R"(
        start_recipe
        ch45xctl expect 21°C --field value
        frame_becomes '08 14 14 1c 1c 3e 3e 1c *')",
                   panel_of("An icon beside"));
}

TEST_F(Recipes, TheIpAddressAtBoot) {
    load("The IP address");
    add_command("hostname", "echo 10.0.0.7 fd00::7");
    expect_success("sh -e recipe; ch45xctl expect 10.0.0.7");
}

TEST_F(Recipes, APinDoor) {
    load("A PIN door");
    add_command("systemctl", "printf '%s ' \"$2\" >>called");
    write("door.pin", "1357\n2580");
    add_command("grep", R"([ "$2" = /etc/door.pin ] && set -- "$1" door.pin; exec /bin/grep "$@")");
    expect_success(R"(
        ch45xctl text 111111
        ch45xctl monitor >heard &
        tap_until up '[[ -s heard ]]'
        start_recipe
        soon is_grabbed
        ch45xctl expect 111111
        ch45xctl sim tap 1 ok 2 5 8 0 ok --for 1ms
        soon 'file_is called "door-strike.service "'
        ch45xctl sim tap 1 ok 2 5 8 ok 3 ok --for 1ms
        soon 'ch45xctl status | grep countdown'
        ch45xctl sim tap 2 5 8 0 ok --for 1ms
        tap_until bell 'grep -q bell called && grep -q bell heard'
        [[ $(<called) != *strike*strike* && -z $(grep -vE '^(up|bell) ' heard) ]])");
}

TEST_F(Recipes, PowerOffOnALongPress) {
    load("Power off");
    add_command("systemctl", "echo \"$@\" >>called");
    expect_success(R"(
        start_recipe
        ch45xctl sim tap power --for 1ms
        [[ ! -e status ]]
        tap_until 'power --for 1s' 'file_is status 0'
        file_is called poweroff)");
}

TEST_F(Recipes, FromBusctl) {
    load("From busctl");
    expect_success(R"(
        start_recipe
        tap_until ok 'file_is status 0'
        file_is output 'ss "ok" "press"'
        ch45xctl expect 21.5)");
}

}  // namespace
}  // namespace ch45x::test
