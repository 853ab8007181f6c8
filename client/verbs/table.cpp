#include "client/verbs/verbs.hpp"

#include <algorithm>

#include "client/bring_up/daemon_program.hpp"
#include "client/cli/invocation.hpp"
#include "common/protocol/ask_flags.hpp"
#include "common/protocol/flags.hpp"
#include "common/protocol/key_actions.hpp"
#include "common/protocol/led_flags.hpp"
#include "common/protocol/prompt_flags.hpp"

namespace ch45x::client {
namespace {

std::vector<Option> to_options(const std::vector<const Flag*>& flags) {
    std::vector<Option> options;
    std::ranges::transform(flags, std::back_inserter(options),
                           [](const Flag* flag) { return to_option(*flag); });
    return options;
}

/// Makes the verb for one `kind` of content. Its flags from `common/protocol/flags.hpp` follow `options`.
Verb content_verb(ContentKind kind, std::string_view usage, std::string_view summary,
                  std::string_view examples, std::vector<Option> options = {},
                  std::string_view details = "") {
    std::ranges::copy(to_options(flag::command_line_flags(kind)), std::back_inserter(options));
    return {std::ranges::find(content_kinds, kind, &EnumName<ContentKind>::value)->name,
            usage,
            summary,
            examples,
            verb::show,
            std::move(options),
            "",
            details};
}

// `ch45xctl` runs the command and counts the tries, so these two are not options of `PromptWith`.
std::vector<Option> prompt_options() {
    std::vector<Option> options = to_options(prompt_flag::all());
    options.insert(
        std::ranges::find(options, "--lock-out", &Option::name),
        {{"--verify", "COMMAND", "With --loop: pipe each entry to COMMAND, and print accepted or rejected"},
         {"--tries", "N", "After N rejections in a row, print locked and start the lock-out"}});
    return options;
}

const Option timeout_option{"--timeout", "DURATION",
                            "Stop waiting after this time, and exit with status 124"};
const Option action_option{"--action", "LIST",
                           "Comma-separated actions: press, hold, repeat, release, click, double",
                           [] { return names_of(key_actions); }};

constexpr auto ask_details =
    R"(KIND is number, time (HH:MM), duration (MM:SS) or choice. The keys up and down change the value,
and they change it faster while they are held. Digit keys type a value. ok moves to the next part,
and accepts the value after the last part. back deletes a digit or returns to the previous part.
cancel ends the command without a value.)";

constexpr auto icons_details =
    R"(  lan, wifi   lit while a wired or a wireless interface is connected
  usb, sd     lit while a USB disk or an SD card is present
  hdmi        lit while a monitor is connected

LED=INTERFACE makes any LED show the state of that network interface. The command keeps running, and
the LEDs turn off when it ends. `sudo systemctl enable --now ch45x-icons` runs it as a service.)";

constexpr auto chip_commands =
    "digit decode shift rotate segment bar glyph scan-limit intensity blink blink-speed polarity limiter "
    "display keys "
    "watchdog interrupt input outputs output seven-segment dig15 reset sleep nop ack slow-digit read resume";

constexpr auto chip_details =
    R"(After the first write, the chip no longer shows the panel's content. `chip resume` restores it.

  digit N HEX              display on|off           keys on|off        intensity LEVEL
  sleep                    read key|first-key
CH451 and CH452:
  decode bcd|raw           shift left|right         rotate left|right  scan-limit 1..8
  segment set|clear HEX    segment set|clear DIG SEG                   blink HEX
  blink-speed slow|fast    polarity low|high        limiter on|off     watchdog on|off
  reset                    nop
CH452:
  bar 0..64                glyph HEX                interrupt level|pulse
  input on|off             outputs on|off           output 6|7 on|off  ack
  slow-digit N HEX MICROSECONDS
  read version|seg|input|system|display|blink|glyph|digit N
CH453:
  dig15 digit|interrupt    intensity unlimited      read seg
CH455:
  seven-segment on|off

Never turn the watchdog on if RST or RST# is wired to this board's reset pin. One crash of ch45xd
would reset the board again and again, until its power is cut.)";

constexpr auto simulate_details =
    R"(FILE is a panel file, and the simulated panel is called front. COMMAND gets a private bus as both
its system bus and its session bus, so it needs no changes, no hardware and no root. When COMMAND
ends, the processes that it left running are stopped, and ch45xctl exits with COMMAND's status.
Without COMMAND, it runs `watch`.)";

constexpr auto expect_details =
    R"(The alignment does not matter, and scrolling text counts as shown in full. After the timeout, the
command prints what the panel shows instead, and exits with status 124.)";

constexpr auto sim_commands =
    "press release tap blip lit violations counters power reset ack adapter device sda interrupt input poke "
    "stall fail cost";

constexpr auto sim_details =
    R"(Keys:
  tap KEY...                          press and release each key in turn
  press KEY, release [HEX]            hold a key; HEX is the code that the chip has after the release
  blip KEY                            a tap that ends before the daemon reads the chip
State:
  lit, violations, counters           print the lit segments, broken datasheet rules, or counters
Faults:
  power on|off, reset                 switch the supply, or interrupt it for a moment
  ack on|off, adapter gpio|pi         whether the chip acknowledges; the adapter pi fails if it does not
  device ok|gone|busy                 make the bus or the lines unavailable
  sda ok|stuck                        hold SDA low
  interrupt ok|stuck|chatter|cut|deaf break the interrupt line; deaf reports levels but no edges
  input low|high                      set the GPI pin of a CH452
  poke DIG HEX                        corrupt a digit register
  stall N, fail N                     delay the Nth device call from now, or make it fail
  cost MICROSECONDS                   set the time that each GPIO call takes)";

std::vector<Verb> content_verbs() {
    return {
        content_verb(
            ContentKind::Text, "TEXT...", "Show text; with -, each line of standard input",
            "text 12.34\ntext Err --for 5s\ntext Welcome home --passes 1 --wait\n"
            "text --for 5s -- \"$message\"\ntail -f level.log | ch45xctl text -",
            {}, "Everything after -- is text, even if it starts with a dash. So put the options before --."),
        content_verb(ContentKind::Number, "VALUE",
                     "Show a number, rounded to fit; with -, each line of standard input",
                     "number -7\nnumber 21.456 --unit °C\nnumber 255 --hex\nnumber 12.5 --field volts"),
        content_verb(ContentKind::SetDigit, "POSITION CHARACTER",
                     "Change one position, counted from 0 at the left", "set-digit 0 7\nset-digit 3 8."),
        content_verb(ContentKind::Segments, "HEX...",
                     "Show raw bytes, or an animation with / between its frames",
                     "segments 76 79 38 73\nsegments 01 / 02 / 04 / 08 / 10 / 20 --step 80ms", {},
                     "Each byte is one position. Bit 0 is segment a, and bit 7 is the decimal point.\n"
                     "With -, it shows each line of standard input."),
        content_verb(
            ContentKind::Clock, "[FORMAT]", "Show the local time, and keep it up to date",
            "clock\nclock %l:%M --tick --pm-point\nclock --zone Asia/Tokyo\nclock '%a %d' --locale de_DE"),
        content_verb(ContentKind::Countdown, "DURATION", "Count down to 0:00",
                     "countdown 5m\ncountdown 1m30s --wait && echo done"),
        content_verb(ContentKind::Stopwatch, "[FROM]", "Count up from 0:00, or from the time FROM",
                     "stopwatch\nstopwatch 1:23 --layer track"),
        content_verb(ContentKind::Pause, "", "Pause a countdown or stopwatch", "pause\npause --layer track"),
        content_verb(ContentKind::Resume, "", "Continue a paused countdown or stopwatch",
                     "resume\nresume --layer track"),
        content_verb(ContentKind::Bar, "PERCENT", "Fill a bar graph, or the columns of a dot matrix",
                     "bar 40\ntail -f level.log | ch45xctl bar -", {},
                     "With -, it shows each line of standard input."),
        content_verb(ContentKind::Image, "FILE", "Show a PBM picture or animation on a dot matrix",
                     "image heart.pbm --align center\nimage film.pbm --step 50ms --passes 2\n"
                     "./draw | ch45xctl image - --live",
                     {{"--live", "", "With -: show each picture as it arrives"}},
                     "If FILE is -, it reads standard input."),
        content_verb(ContentKind::Clear, "", "Remove the content of a layer, or end messages",
                     "clear\nclear --layer alarm\nclear --messages\nsudo ch45xctl clear --all"),
    };
}

std::vector<Verb> light_verbs() {
    return {
        {"led", "NAME on|off|blink|-", "Switch a named LED, the colon or a decimal point",
         "led alarm blink\nled point3 on --for 2s\ntail -f states.log | ch45xctl led alarm - --tied",
         verb::led, to_options(led_flag::all()), "", "With -, each line of standard input is a new state."},
        {"icons",
         "[LED=INTERFACE...]",
         "Keep the LEDs lan, wifi, usb, sd and hdmi up to date",
         "icons\nicons lan=eth1 alarm=wg0",
         verb::icons,
         {},
         "",
         icons_details},
        {"blink",
         "POSITION...|all|off",
         "Choose the positions that blink",
         "blink 2 3\nblink off",
         verb::blink,
         {},
         "all off"},
        {"brightness",
         "[PERCENT|up|down]",
         "Print, set or change the brightness",
         "brightness 50\nbrightness down\nbrightness -10",
         verb::brightness,
         {},
         "up down",
         "up and down move by one of the chip's levels. +N and -N add or subtract N percent."},
        {"off", "", "Turn the display off until `on`; the keys still work", "off", verb::off},
        {"on", "", "Turn the display on again", "on", verb::on},
        {"sleep", "", "Save power until a key, new content or `wake`", "sleep", verb::sleep},
        {"wake", "", "Wake the panel from sleep", "wake", verb::wake},
    };
}

std::vector<Verb> key_verbs() {
    return {
        {"read-key",
         "[KEY...]",
         "Wait for the next press, and print the key's name",
         "read-key --timeout 10s\nread-key power --action hold",
         verb::read_key,
         {timeout_option, action_option}},
        {"monitor",
         "[KEY...]",
         "Print a line for each key event",
         "monitor\nmonitor up down --action press,repeat",
         verb::monitor,
         {timeout_option, action_option}},
        {"ask", "KIND START|CHOICE...", "Let the user set a number, time, duration or choice, and print it",
         "ask number 21.0 --min 5 --max 35 --by 0.5 --unit °\nask time 07:00\nask duration 5:00\n"
         "ask choice HEAt COOL OFF --from COOL\nask number 50 --max 100 --live --accept-after 2s",
         verb::ask, to_options(ask_flag::all()), "number time duration choice", ask_details},
        {"prompt", "", "Read digits, such as a PIN, until ok is pressed, and print them",
         "prompt --secret --timeout 30s\nprompt --ok '#' --cancel '*'\n"
         "prompt --secret --loop --length 4 --idle 10s\n"
         "prompt --secret --loop --verify 'cmp -s - /etc/door.pin' --tries 3 --lock-out 1m",
         verb::prompt, prompt_options()},
    };
}

std::vector<Verb> inspection_verbs() {
    return {
        {"status", "", "Print each panel's chips, state, layers and counters", "status\n--json status",
         verb::status},
        {"frame", "", "Print the lit segments, one byte for each position", "frame", verb::frame},
        {"watch", "", "Draw the panel live in the terminal", "watch", verb::watch},
    };
}

std::vector<Verb> testing_verbs() {
    return {
        {"simulate",
         "FILE [-- COMMAND...]",
         "Run a command with a simulated panel",
         "simulate front.toml\nsimulate front.toml -- ./test.sh\n"
         "ch45xctl simulate front.toml -- sh -c 'ch45xctl text HI && ch45xctl expect HI'",
         verb::simulate,
         {},
         "",
         simulate_details},
        {"expect",
         "TEXT...",
         "Wait until the panel shows this text",
         "expect 21.5\nexpect 07:00 --timeout 10s\nexpect 12.5V --field volts",
         verb::expect,
         {{"--timeout", "DURATION", "How long to wait (default 2s)"},
          {"--field", "NAME", "Compare only this field"}},
         "",
         expect_details},
        {"sim",
         "COMMAND...",
         "Press keys and cause faults on a simulated panel",
         "sim tap up up ok\nsim power off",
         verb::sim,
         {{"--for", "DURATION", "How long each tap lasts (default 100ms)"}},
         sim_commands,
         sim_details},
    };
}

std::vector<Verb> setup_verbs() {
    return {
        {"setup",
         "",
         "Write a panel file by asking what you see",
         "sudo ch45xctl setup\nsudo ch45xctl setup --model ch455 --i2c 1 --interrupt 17",
         verb::setup,
         {{"--model", "MODEL", "", model_names},
          {"--i2c", "BUS", "The I2C bus that the chip is on"},
          {"--scl", "LINE", "The GPIO line for SCL, on two wires"},
          {"--sda", "LINE", "The GPIO line for SDA, on two wires"},
          {"--din", "LINE", "The GPIO line for DIN, on four wires"},
          {"--dclk", "LINE", "The GPIO line for DCLK, on four wires"},
          {"--load", "LINE", "The GPIO line for LOAD, on four wires"},
          {"--dout", "LINE", "The GPIO line for DOUT, on four wires; only keys need it"},
          {"--interrupt", "LINE", "The GPIO line for the key interrupt, on two wires"},
          {"--addr", "LEVEL", "The level of a two-wire CH452's ADDR pin",
           [] { return Strings{"high", "low"}; }},
          {"--chain", "N", "The number of four-wire chips in series"},
          {"--rate-hz", "N", "The clock rate on GPIO lines; lower it for long wires and some TV boxes"},
          {"--scrambled", "", "On the simulator: practise on a module with unusual wiring"},
          {"--force", "", "Replace an existing file without asking"}},
         "",
         "--panel names the new panel (default front). If the options describe a wiring, setup uses\n"
         "exactly that wiring, and does not ask about it."},
        {"doctor",
         "",
         "Find what is wrong, and say how to fix it",
         "doctor\nsudo ch45xctl doctor --self-test",
         verb::doctor,
         {{"--self-test", "", "Send every command to a chip, and ask what you see"},
          {"--index", "N", "The chip for --self-test, counted from 0"},
          {"--config", "PATH", "The panel files to check if the daemon is not running"}}},
        {"reload", "", "Read the panel files again", "sudo ch45xctl reload", verb::reload},
        {"chip",
         "COMMAND...",
         "Send a command from the datasheet to a chip",
         "chip digit 4 9e\nchip --index 1 read version\nchip resume",
         verb::chip,
         {{"--index", "N", "Which of the panel's chips, counted from 0"}},
         chip_commands,
         chip_details},
    };
}

}  // namespace

const std::vector<Option>& global_options() {
    static const std::vector<Option> options{{"--panel", "NAME", "The panel to use, if there are several"},
                                             {"--user", "", "Use the session bus"},
                                             {"--json", "", "Print JSON"},
                                             {"--help", "", "Print help"},
                                             {"--version", "", "Print the version"}};
    return options;
}

const std::vector<VerbGroup>& verb_groups() {
    static const std::vector<VerbGroup> groups{{"Show something", content_verbs()},
                                               {"LEDs and brightness", light_verbs()},
                                               {"Read keys", key_verbs()},
                                               {"Inspect a panel", inspection_verbs()},
                                               {"Test without hardware", testing_verbs()},
                                               {"Set up and troubleshoot", setup_verbs()}};
    return groups;
}

const std::vector<Verb>& verbs() {
    static const std::vector<Verb> table = [] {
        std::vector<Verb> all;
        for (const VerbGroup& group : verb_groups()) {
            std::ranges::copy(group.verbs, std::back_inserter(all));
        }
        return all;
    }();
    return table;
}

}  // namespace ch45x::client
