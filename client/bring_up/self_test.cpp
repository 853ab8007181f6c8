#include <csignal>
#include <thread>

#include "client/bring_up/dialogue.hpp"
#include "client/cli/session.hpp"
#include "client/verbs/verbs.hpp"
#include "common/protocol/flags.hpp"
#include "common/protocol/shared_errors.hpp"
#include "common/system/file.hpp"
#include "common/text/word_reader.hpp"

namespace ch45x::client {
namespace {

/// Commands, with `;` between them, and then a question or a read with its right answer. A step that the
/// daemon refuses as unsupported is left out, so this table needs to know nothing of models.
struct Step {
    std::string_view name;
    std::string_view commands;
    std::string_view question;
    std::string_view read{};
    std::optional<Byte> expected{};
};

// Each starts from the figure 1 on DIG0 and 2 on DIG1, and nothing else.
constexpr auto steps = std::to_array<Step>({
    {"digits", "display on", "Do two digits show a 1 and a 2?"},
    {"display off", "display off", "Is the display dark?"},
    {"intensity", "intensity 1", "Is it dimmer than before?"},
    {"segment addressing", "segment set 0 0;segment clear 1 6",
     "Has the 1 become a 7, and has the 2 lost its middle bar?"},
    {"shift", "shift left", "Have both moved along by one digit?"},
    {"rotate", "rotate right;rotate right;rotate left;rotate left;shift right",
     "Has the 2 taken the place of the 1?"},
    {"BCD decoding", "decode bcd;digit 0 05;digit 1 0e",
     "Is there a 5 in place of the 1, and an E in place of the 2?"},
    {"custom glyph", "glyph 3e;decode bcd;digit 0 1e", "Is there a U in place of the 1?"},
    {"bar graph", "bar 11", "Is one digit wholly lit, and the next a 7?"},
    {"blink", "blink 01", "Does the 1 blink, about twice a second?"},
    {"fast blink", "blink-speed fast;blink 01", "Does the 1 blink faster?"},
    {"scan limit", "scan-limit 1", "Is the 1 alone, and brighter?"},
    {"DIG polarity", "polarity high", "Has the picture changed?"},
    {"limiter", "limiter on", "Are the 1 and the 2 back, evenly lit?"},
    {"7-segment mode", "seven-segment on;digit 0 ff", "Is there an 8 with no point in place of the 1?"},
    {"DIG15 as interrupt", "dig15 interrupt;digit 15 ff", "Is the sixteenth digit dark?"},
    {"general outputs", "outputs off;scan-limit 6;outputs on;output 6 on;output 7 off",
     "Do the pins DIG6 and DIG7 stand at different levels?"},
    {"pulsed interrupt", "interrupt pulse", "", "system"},
    {"no-op", "nop", "Do the 1 and the 2 still show?"},
    {"sleep", "sleep", "Is it dark, and (if you can measure it) does the chip draw under 0.1 mA?"},
    {"waking", "sleep;display on", "Are the 1 and the 2 back?"},
    {"reset", "reset", "Is the display dark?"},
    {"ACK command", "ack", "", "version"},
    {"read-back", "", "", "digit 1", 0x5b},
    {"SEG pins", "", "", "seg"},
    {"general input", "input on", "", "input"},
});

// With a handler, Ctrl-C makes the wait for an answer fail, and the chip is given back.
void on_interrupt(int /*signal*/) {}

class SelfTest {
public:
    explicit SelfTest(Session& session)
        : session_(session),
          index_(session.has("--index") ? parse_unsigned("--index", session.value("--index")) : 0) {}

    bool run() {
        const Json chip = find_chip();
        report_ = {"chip: " + chip.at(0).text()};
        if (!chip.at(3).text().empty()) {
            report_.push_back("acknowledges: " + chip.at(3).text());
        }
        dialogue_.say(
            "This sends the chip each of its commands, and asks what you see. It takes SEG0 to SEG7 to be "
            "segments a to g and the point. Answer s to skip a question.");
        for (const Step& step : steps) {
            unless_unsupported([&] { take(step); });
        }
        unless_unsupported([&] { measure_patience(); });
        unless_unsupported([&] { try_a_key(); });
        unless_unsupported([&] { try_the_watchdog(); });
        session_.call(bus::chip, "Resume");
        try_a_power_cut(chip.at(2).number() > 1);
        print_line("\nReport\n  " + join(report_, "\n  "));
        return passed_;
    }

private:
    Json find_chip() {
        unsigned first = 0;
        for (const Json& chip : session_.get(bus::panel, "Chips")) {
            first += chip.at(2).number();
            if (index_ < first) {
                return chip;
            }
        }
        throw no_such_chip_error(index_, first);
    }

    // Reads that would tell of a grabbed key are refused too, which the report says.
    void unless_unsupported(const std::function<void()>& act) {
        try {
            act();
        } catch (const Error& problem) {
            if (problem.cause() == Cause::Busy) {
                report_.push_back(fmt::format("a read is left out: {}", problem.what()));
            } else if (problem.cause() != Cause::Unsupported) {
                throw;
            }
        }
    }

    void write(std::string_view commands) {
        for (const std::string& command : split(commands, ';')) {
            session_.call(bus::chip, "Write", {index_, command});
        }
    }

    Byte read(std::string_view what) {
        return low_byte(session_.call(bus::chip, "Read", {index_, std::string(what)}).at(0).number());
    }

    void show(const std::string& text) {
        session_.show(ContentKind::Text, text,
                      {{flag::layer.key(), "self-test"},
                       {flag::priority.key(), std::int64_t{std::numeric_limits<std::int32_t>::max()}},
                       {flag::tied.key(), true}});
    }

    void start_afresh() {
        show("");
        session_.call(bus::chip, "Resume");
        write("digit 0 06;digit 1 5b");
    }

    void ask(std::string_view name, std::string_view question) {
        std::string answer;
        dialogue_.ask({fmt::format("{}: {} [y/n/s]", name, question)}, [&](const std::string& text) {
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

    void take(const Step& step) {
        start_afresh();
        write(step.commands);
        if (step.read.empty()) {
            ask(step.name, step.question);
            return;
        }
        const Byte data = read(step.read);
        const bool right = step.expected.value_or(data) == data;
        passed_ = passed_ && right;
        report_.push_back(
            fmt::format("{}: {} reads {:02x}{}", step.name, step.read, data, right ? "" : ", FAILED"));
    }

    // The sheet allows a clock phase 200 us. This finds out what the chip allows.
    void measure_patience() {
        unsigned taken = 0;
        for (const unsigned pause : {100U, 200U, 300U, 500U, 1000U, 2000U, 5000U, 20000U}) {
            write(fmt::format("digit 0 00;slow-digit 0 7f {}", pause));
            if (read("digit 0") != 0x7f) {
                report_.push_back(
                    fmt::format("time limit: a pause of {} us is taken, one of {} us is not", taken, pause));
                return;
            }
            taken = pause;
        }
        report_.push_back(fmt::format("time limit: none up to {} us", taken));
    }

    void try_a_key() {
        start_afresh();
        write("keys on");
        unless_unsupported([&] { read("key"); });
        if (dialogue_.confirm("keys: If there are any, hold one down. Is one down?")) {
            const Byte code = read("key");
            passed_ = passed_ && has_bit(code, 6);
            dialogue_.ask({"keys: Let go, and press Enter."},
                          [](const std::string& /*anything*/) { return ""; });
            report_.push_back(fmt::format("keys: {:02x} while down{}, {:02x} after", code,
                                          has_bit(code, 6) ? "" : " (FAILED)", read("key")));
        }
    }

    // It is fed throughout, because the RST pin may be wired to this machine.
    void try_the_watchdog() {
        start_afresh();
        write("watchdog off");
        if (dialogue_.confirm("watchdog: It can reset whatever is wired to RST. Turn it on, and feed it?",
                              false)) {
            write("watchdog on");
            ask("watchdog", "Does RST stay quiet?");
        }
    }

    void try_a_power_cut(bool chain) {
        show(std::string(session_.get(bus::panel, "Frame").size(), '8'));
        if (!dialogue_.confirm(
                "power-on: Cut the chip's supply for five seconds, and restore it. Done (n skips this)?")) {
            return;
        }
        std::this_thread::sleep_for(3s);
        ask(chain ? "wake pulse along the chain" : "recovery", "Does every digit show an 8?");
        unless_unsupported([&] {
            report_.push_back(fmt::format("key register after power-on: {:02x}", read("first-key")));
        });
    }

    Session& session_;
    std::uint32_t index_;
    Dialogue dialogue_;
    Strings report_;
    bool passed_ = true;
};

}  // namespace

void verb::self_test(Session& session) {
    struct sigaction action{};
    action.sa_handler = on_interrupt;
    sigaction(SIGINT, &action, nullptr);
    SelfTest test(session);
    bool passed = false;
    try {
        passed = test.run();
    } catch (const Error& problem) {
        if (problem.cause() != Cause::AccessDenied && problem.cause() != Cause::Offline) {
            session.call(bus::chip, "Resume");
        }
        throw;
    }
    if (!passed) {
        throw Error(Cause::Failed,
                    "the chip did not do all that its datasheet says; please send us the report");
    }
}

}  // namespace ch45x::client
