#include <array>
#include <csignal>
#include <limits>
#include <thread>

#include "client/bring_up/console.hpp"
#include "client/cli/verb_context.hpp"
#include "client/verbs/verbs.hpp"
#include "common/protocol/flags.hpp"
#include "common/protocol/shared_errors.hpp"
#include "common/system/file.hpp"

namespace ch45x::client {
namespace {

/// A step sends `commands` (separated by `;`), and then either asks `question` or reads a register. A step is
/// skipped if the daemon reports it as unsupported, so the table is the same for all models.
struct Step {
    std::string_view name;
    std::string_view commands;
    std::string_view question;
    std::string_view read{};
    std::optional<Byte> expected{};
};

// Before each step, DIG0 shows a 1, DIG1 shows a 2, and everything else is dark.
constexpr auto steps = std::to_array<Step>({
    {"digits", "display on", "Do two digits show a 1 and a 2?"},
    {"display off", "display off", "Is the display dark?"},
    {"intensity", "intensity 1", "Is the display dimmer than before?"},
    {"segment addressing", "segment set 0 0;segment clear 1 6",
     "Has the 1 become a 7, and has the 2 lost its middle bar?"},
    {"shift", "shift left", "Have the 1 and the 2 both moved by one digit?"},
    {"rotate", "rotate right;rotate right;rotate left;rotate left;shift right",
     "Is there a 2 in place of the 1?"},
    {"BCD decoding", "decode bcd;digit 0 05;digit 1 0e",
     "Is there a 5 in place of the 1, and an E in place of the 2?"},
    {"custom glyph", "glyph 3e;decode bcd;digit 0 1e", "Is there a U in place of the 1?"},
    {"bar graph", "bar 11", "Is one digit fully lit, and does the next digit show a 7?"},
    {"blink", "blink 01", "Does the 1 blink, about twice a second?"},
    {"fast blink", "blink-speed fast;blink 01", "Does the 1 blink faster?"},
    {"scan limit", "scan-limit 1", "Is only the 1 lit, and is it brighter than before?"},
    {"DIG polarity", "polarity high", "Does the display show something other than the 1 and the 2?"},
    {"limiter", "limiter on", "Does the display show the 1 and the 2 again, evenly lit?"},
    {"7-segment mode", "seven-segment on;digit 0 ff", "Is there an 8 with no point in place of the 1?"},
    {"DIG15 as interrupt", "dig15 interrupt;digit 15 ff", "Is the sixteenth digit dark?"},
    {"general outputs", "outputs off;scan-limit 6;outputs on;output 6 on;output 7 off",
     "Are the pins DIG6 and DIG7 at different logic levels?"},
    {"pulsed interrupt", "interrupt pulse", "", "system"},
    {"no-op", "nop", "Does the display still show the 1 and the 2?"},
    {"sleep", "sleep",
     "Is the display dark, and (if you can measure it) does the chip draw less than 0.1 mA?"},
    {"waking", "sleep;display on", "Does the display show the 1 and the 2 again?"},
    {"reset", "reset", "Is the display dark?"},
    {"ACK command", "ack", "", "version"},
    {"read-back", "", "", "digit 1", 0x5b},
    {"SEG pins", "", "", "seg"},
    {"general input", "input on", "", "input"},
});

// With this handler, Ctrl-C interrupts the read of an answer, so the chip is still returned to the panel.
void on_interrupt(int /*signal*/) {}

class SelfTest {
public:
    explicit SelfTest(VerbContext& context) : context_(context), index_(context.chip_index()) {}

    bool run() {
        const ChipRow chip = find_chip();
        report_ = {"chip: " + chip.description};
        if (!chip.acknowledges.empty()) {
            report_.push_back("acknowledges: " + chip.acknowledges);
        }
        console_.print_paragraph(
            "This test sends each command to the chip, and asks what you see. It assumes that SEG0 to SEG7 "
            "drive segments a to g and the decimal point. Type y for yes or n for no, or s to skip a "
            "question marked [y/n/s].");
        for (const Step& step : steps) {
            skip_if_unsupported([&] { run_step(step); });
        }
        skip_if_unsupported([&] { measure_clock_timeout(); });
        skip_if_unsupported([&] { test_keys(); });
        skip_if_unsupported([&] { test_watchdog(); });
        context_.chip().Resume();
        test_power_cut(chip.count > 1);
        print_line("\nReport\n  " + join(report_, "\n  "));
        return passed_;
    }

private:
    ChipRow find_chip() {
        unsigned chip_count = 0;
        for (const ChipRow& chip : context_.panel_properties().chips) {
            chip_count += chip.count;
            if (index_ < chip_count) {
                return chip;
            }
        }
        throw no_such_chip_error(index_, chip_count);
    }

    // The daemon also refuses a read that could reveal a grabbed key. The report mentions that.
    void skip_if_unsupported(const std::function<void()>& action) {
        try {
            context_.daemon().translate_errors(action);
        } catch (const Error& error) {
            if (error.cause() == Cause::Busy) {
                report_.push_back(fmt::format("a read was skipped: {}", error.what()));
            } else if (error.cause() != Cause::Unsupported) {
                throw;
            }
        }
    }

    void write(std::string_view commands) {
        for (const std::string& command : split(commands, ';')) {
            context_.chip().Write(index_, command);
        }
    }

    Byte read(std::string_view what) { return context_.chip().Read(index_, std::string(what)); }

    void show(const std::string& text) {
        context_.show(ContentKind::Text, text,
                      {{flag::layer.key(), "self-test"},
                       {flag::priority.key(), std::int64_t{std::numeric_limits<std::int32_t>::max()}},
                       {flag::tied.key(), true}});
    }

    void reset_display() {
        show("");
        context_.chip().Resume();
        write("digit 0 06;digit 1 5b");
    }

    void ask(std::string_view name, std::string_view question) {
        std::string answer;
        console_.ask({fmt::format("{}: {} [y/n/s]", name, question)}, [&](const std::string& text) {
            answer = lower(text).substr(0, 1);
            if (answer != "y" && answer != "n" && answer != "s") {
                throw Error(Cause::InvalidArgument, "Please answer y, n or s.");
            }
            return "";
        });
        passed_ = passed_ && answer != "n";
        const std::map<std::string, std::string> verdicts{{"y", "ok"}, {"n", "FAILED"}, {"s", "skipped"}};
        report_.push_back(fmt::format("{}: {}", name, verdicts.at(answer)));
    }

    void run_step(const Step& step) {
        reset_display();
        write(step.commands);
        if (step.read.empty()) {
            ask(step.name, step.question);
            return;
        }
        const Byte data = read(step.read);
        const bool matches = step.expected.value_or(data) == data;
        passed_ = passed_ && matches;
        report_.push_back(
            fmt::format("{}: {} reads {:02x}{}", step.name, step.read, data, matches ? "" : ", FAILED"));
    }

    // The datasheet allows a clock phase to last 200 us. This measures the real limit of the chip.
    void measure_clock_timeout() {
        unsigned longest_accepted = 0;
        for (const unsigned pause : {100U, 200U, 300U, 500U, 1000U, 2000U, 5000U, 20000U}) {
            write(fmt::format("digit 0 00;slow-digit 0 7f {}", pause));
            if (read("digit 0") != 0x7f) {
                report_.push_back(
                    fmt::format("time limit: a pause of {} us is accepted, but a pause of {} us is not",
                                longest_accepted, pause));
                return;
            }
            longest_accepted = pause;
        }
        report_.push_back(fmt::format("time limit: none up to {} us", longest_accepted));
    }

    void test_keys() {
        reset_display();
        write("keys on");
        skip_if_unsupported([&] { read("key"); });
        if (console_.confirm(
                "keys: If the panel has keys, hold one down while you answer. Are you holding a key?")) {
            const Byte code = read("key");
            passed_ = passed_ && has_bit(code, 6);
            console_.ask({"keys: Release the key, and press Enter."},
                         [](const std::string& /*anything*/) { return ""; });
            report_.push_back(fmt::format("keys: {:02x} while pressed{}, {:02x} after release", code,
                                          has_bit(code, 6) ? "" : " (FAILED)", read("key")));
        }
    }

    // The daemon feeds the watchdog all the time, because the RST pin may be wired to this machine's reset.
    void test_watchdog() {
        reset_display();
        write("watchdog off");
        if (console_.confirm("watchdog: Type n if RST or RST# is wired to this board's reset pin: after a "
                             "crash, the board would keep resetting until you cut its power. Turn the "
                             "watchdog on? (ch45xd will feed it.)",
                             false)) {
            write("watchdog on");
            ask("watchdog", "Does the RST pin stay inactive, with no reset pulses?");
        }
    }

    void test_power_cut(bool is_chain) {
        show(std::string(context_.panel().Frame().size(), '8'));
        if (!console_.confirm("power-on: Disconnect the chip's power for five seconds, and reconnect it. "
                              "Then type y, or type n to skip this test.")) {
            return;
        }
        std::this_thread::sleep_for(3s);
        ask(is_chain ? "wake pulse along the chain" : "recovery", "Does every digit show an 8?");
        skip_if_unsupported([&] {
            report_.push_back(fmt::format("key register after power-on: {:02x}", read("first-key")));
        });
    }

    VerbContext& context_;
    std::uint32_t index_;
    Console console_;
    Strings report_;
    bool passed_ = true;
};

}  // namespace

void verb::self_test(VerbContext& context) {
    struct sigaction action{};
    action.sa_handler = on_interrupt;
    sigaction(SIGINT, &action, nullptr);
    SelfTest test(context);
    bool passed = false;
    try {
        passed = context.daemon().translate_errors([&] { return test.run(); });
    } catch (const Error& error) {
        if (error.cause() != Cause::AccessDenied && error.cause() != Cause::Offline) {
            context.chip().Resume();
        }
        throw;
    }
    if (!passed) {
        throw Error(Cause::Failed,
                    "the chip did not behave as its datasheet describes; please send us the report");
    }
}

}  // namespace ch45x::client
