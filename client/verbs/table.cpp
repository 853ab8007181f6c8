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
    options.insert(std::ranges::find(options, "--lock-out", &Option::name),
                   {{"--verify", "COMMAND",
                     "With --loop: give it each entry on standard input; print accepted or rejected"},
                    {"--tries", "N", "After N rejections in a row, print locked and start the lock-out"}});
    return options;
}

const Option timeout_option{"--timeout", "DURATION", "Give up after this long, with status 124"};
const Option action_option{"--action", "LIST",
                           "Some of press, hold, repeat, release, click and double, with commas",
                           [] { return names_of(key_actions); }};

constexpr auto ask_details =
    R"(KIND is number, time (HH:MM), duration (MM:SS) or choice. The keys up and down change the value,
faster while they are held, and digit keys type it. ok moves on to the next part, and then accepts.
back takes a digit back or returns to the previous part, and cancel gives up.)";

constexpr auto icons_details =
    R"(  lan, wifi   lit while a wired or a wireless interface has a carrier
  usb, sd     lit while a USB disk or an SD card is present
  hdmi        lit while a monitor is connected

LED=INTERFACE makes any LED follow that network interface. The command keeps running, and the LEDs
go out when it ends. `sudo systemctl enable --now ch45x-icons` runs it as a service.)";

constexpr auto chip_commands =
    "digit decode shift rotate segment bar glyph scan-limit intensity blink blink-speed polarity limiter "
    "display keys "
    "watchdog interrupt input outputs output seven-segment dig15 reset sleep nop ack slow-digit read resume";

constexpr auto chip_details =
    R"(The first write takes the chip out of the panel's hands, and `chip resume` gives it back.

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

constexpr auto sim_commands =
    "press release tap blip lit violations counters power reset ack adapter device sda interrupt input poke "
    "stall fail cost";

constexpr auto sim_details =
    R"(  press KEY, release [HEX], tap KEY   keys; HEX is the code left after the release
  blip KEY                            a tap that is over before the daemon looks
  lit, violations, counters           what the chips light, have seen broken, and have counted
  power on|off, reset                 the supply; a dip too short to see
  ack on|off, adapter gpio|pi         a chip that does not acknowledge; an adapter that stops there
  device ok|gone|busy                 the bus or the lines
  sda ok|stuck                        SDA held low
  interrupt ok|stuck|chatter|cut|deaf the interrupt line; a deaf one gives levels, and no edges
  input low|high                      a CH452's GPI pin
  poke DIG HEX                        noise in a digit register
  stall N, fail N                     the Nth device call from now is preempted, or fails
  cost MICROSECONDS                   what each GPIO call takes)";

}  // namespace

const std::vector<Option>& global_options() {
    static const std::vector<Option> options{{"--panel", "NAME", "Which panel, where there are several"},
                                             {"--user", "", "Use the session bus"},
                                             {"--json", "", "Print JSON"},
                                             {"--help", "", "Print help"},
                                             {"--version", "", "Print the version"}};
    return options;
}

const std::vector<Verb>& verbs() {
    static const std::vector<Verb> table{
        {"status", "", "Show each panel's chips, state, layers and counters", "status\n--json status",
         verb::status},
        content_verb(
            ContentKind::Text, "TEXT...", "Show text; - shows each line of standard input",
            "text 12.34\ntext Err --for 5s\ntext Welcome home --passes 1 --wait\ntail -f level.log | "
            "ch45xctl text -"),
        content_verb(ContentKind::SetDigit, "POSITION CHARACTER",
                     "Change one position, counted from 0 at the left", "set-digit 0 7\nset-digit 3 8."),
        content_verb(ContentKind::Number, "VALUE",
                     "Show a number, rounded to fit; - shows each line of standard input",
                     "number -7\nnumber 21.456 --unit °C\nnumber 255 --hex\nnumber 12.5 --field volts"),
        content_verb(ContentKind::Segments, "HEX...",
                     "Show raw bytes, or play frames with / between them; - reads standard input",
                     "segments 76 79 38 73\nsegments 01 / 02 / 04 / 08 / 10 / 20 --step 80ms", {},
                     "Each byte is one position. Bit 0 is segment a, and bit 7 is the point."),
        content_verb(
            ContentKind::Clock, "[FORMAT]", "Show local time, kept going by the daemon",
            "clock\nclock %l:%M --tick --pm-point\nclock --zone Asia/Tokyo\nclock '%a %d' --locale de_DE"),
        content_verb(ContentKind::Countdown, "DURATION", "Count down to 0:00",
                     "countdown 5m\ncountdown 1m30s --wait && echo done"),
        content_verb(ContentKind::Stopwatch, "[FROM]", "Count up from 0:00, or from that time",
                     "stopwatch\nstopwatch 1:23 --layer track"),
        content_verb(ContentKind::Pause, "", "Hold the countdown or stopwatch on a layer",
                     "pause\npause --layer track"),
        content_verb(ContentKind::Resume, "", "Continue a countdown or stopwatch after `pause`",
                     "resume\nresume --layer track"),
        content_verb(ContentKind::Bar, "PERCENT",
                     "Fill a bar graph, or the columns of a dot matrix; - reads standard input",
                     "bar 40\ntail -f level.log | ch45xctl bar -"),
        content_verb(ContentKind::Image, "FILE",
                     "Show or play a PBM file on a dot matrix; - is standard input",
                     "image heart.pbm --align center\nimage film.pbm --step 50ms --passes 2\n./draw | "
                     "ch45xctl image - --live",
                     {{"--live", "", "With -: show each picture as it arrives"}}),
        content_verb(ContentKind::Clear, "", "Empty a layer, or end messages",
                     "clear\nclear --layer alarm\nclear --messages\nsudo ch45xctl clear --all"),
        {"frame", "", "Print what is shown, one byte a position", "frame", verb::frame},
        {"led", "NAME on|off|blink|-",
         "Switch a named LED, the colon or a point; - reads states from standard input",
         "led alarm blink\nled point3 on --for 2s\ntail -f states.log | ch45xctl led alarm - --tied",
         verb::led, to_options(led_flag::all())},
        {"icons",
         "[LED=INTERFACE...]",
         "Keep the LEDs lan, wifi, usb, sd and hdmi up to date",
         "icons\nicons lan=eth1 alarm=wg0",
         verb::icons,
         {},
         "",
         icons_details},
        {"brightness",
         "[PERCENT|up|down]",
         "Set the brightness, change it by a level, +N or -N, or print it",
         "brightness 50\nbrightness down\nbrightness -10",
         verb::brightness,
         {},
         "up down"},
        {"blink",
         "POSITION...|all|off",
         "Choose the positions that blink",
         "blink 2 3\nblink off",
         verb::blink,
         {},
         "all off"},
        {"off", "", "Stay dark until `on`; keys and content go on", "off", verb::off},
        {"on", "", "End `off`", "on", verb::on},
        {"sleep", "", "Sleep until a key, `wake` or new content", "sleep", verb::sleep},
        {"wake", "", "End sleep", "wake", verb::wake},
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
        {"prompt", "", "Collect the keys 0 to 9 until ok, and print them",
         "prompt --secret --timeout 30s\nprompt --ok '#' --cancel '*'\nprompt --secret --loop --length 4 "
         "--idle 10s\nprompt --secret --loop --verify 'cmp -s - /etc/door.pin' --tries 3 --lock-out 1m",
         verb::prompt, prompt_options()},
        {"ask", "KIND START|CHOICE...", "Let the keys set a number, time, duration or choice, and print it",
         "ask number 21.0 --min 5 --max 35 --by 0.5 --unit °\nask time 07:00\nask duration 5:00\n"
         "ask choice HEAt COOL OFF --from COOL\nask number 50 --max 100 --live --accept-after 2s",
         verb::ask, to_options(ask_flag::all()), "number time duration choice", ask_details},
        {"chip",
         "COMMAND...",
         "Send a datasheet command",
         "chip digit 4 9e\nchip --index 1 read version\nchip resume",
         verb::chip,
         {{"--index", "N", "Which of the panel's chips, from 0"}},
         chip_commands,
         chip_details},
        {"sim",
         "COMMAND...",
         "Work the simulated chips of ch45xd --simulate",
         "sim tap ok\nsim power off",
         verb::sim,
         {{"--for", "DURATION", "How long a tap lasts (default 100ms)"}},
         sim_commands,
         sim_details},
        {"watch", "", "Draw the panel live in the terminal", "watch", verb::watch},
        {"setup",
         "",
         "Write a panel file by asking what you see",
         "sudo ch45xctl setup\nsudo ch45xctl setup --model ch455 --i2c 1 --interrupt 17",
         verb::setup,
         {{"--model", "MODEL", "", model_names},
          {"--i2c", "BUS", "Its kernel bus"},
          {"--scl", "LINE", "Or two GPIO lines"},
          {"--sda", "LINE", ""},
          {"--din", "LINE", "Or three"},
          {"--dclk", "LINE", ""},
          {"--load", "LINE", ""},
          {"--dout", "LINE", "The fourth, for keys"},
          {"--interrupt", "LINE", "The key interrupt on two wires"},
          {"--addr", "LEVEL", "A two-wire CH452's ADDR pin", [] { return Strings{"high", "low"}; }},
          {"--chain", "N", "Four-wire chips in series"},
          {"--rate-hz", "N", "Another clock on GPIO lines: lower for long wires, and for some TV boxes"},
          {"--scrambled", "", "Under ch45xd --simulate, practise on a module wired in no order"},
          {"--force", "", "Replace a file without asking"}},
         "",
         "--panel names the new panel (default front). With a wiring given by flags, only they count."},
        {"doctor",
         "",
         "Find what is wrong, and print the cure",
         "doctor\nsudo ch45xctl doctor --self-test",
         verb::doctor,
         {{"--self-test", "", "Try every command of a chip, with you as the eyes"},
          {"--index", "N", "The chip for --self-test"},
          {"--config", "PATH", "The panel files to try if the daemon is down"}}},
        {"reload", "", "Read the panel files again", "sudo ch45xctl reload", verb::reload},
    };
    return table;
}

}  // namespace ch45x::client
