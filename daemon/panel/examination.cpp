#include "panel/examination.hpp"

#include <algorithm>

#include "chip/troubleshooting.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::panel {
namespace {

// Older events prove little: the wire may have come loose since, or the fault may have been repaired.
constexpr auto recent_interrupt = 1min;
constexpr auto recent_fault = 1h;

std::string time_since(Instant then, Instant now) {
    const auto seconds = (now - then) / 1s;
    if (seconds < 120) {
        return fmt::format("{} s", seconds);
    }
    return seconds < 7200 ? fmt::format("{} minutes", seconds / 60) : fmt::format("{} hours", seconds / 3600);
}

Finding check_presence(const ChipSupervisor& supervisor) {
    const chip::Settings& chip = supervisor.settings();
    if (supervisor.state() == State::Offline) {
        return {Verdict::Problem, supervisor.problem()};
    }
    if (supervisor.driver().asleep()) {
        return {
            Verdict::Unverified,
            fmt::format("that the {} is connected; it is asleep, and a check would wake it", describe(chip))};
    }
    if (supervisor.state() == State::Unconfirmed) {
        return {Verdict::Unverified,
                fmt::format("that the {} is connected; {}. If the display is dark, {}", describe(chip),
                            chip.wiring.kind == wire::Kind::FourLines
                                ? "a four-wire chip can be detected only by reading keys on DOUT"
                                : "it does not acknowledge, and cannot be read",
                            troubleshooting_advice(chip))};
    }
    const chip::Link* link = supervisor.driver().link();
    const bool never_acknowledges = link != nullptr && link->acknowledges() == false;
    return {Verdict::Verified, fmt::format("the {} answers{}", describe(chip),
                                           never_acknowledges ? ", and does not acknowledge" : "")};
}

// A cut line idles high, like a working one. Only a key press shows the difference.
std::optional<Finding> check_interrupt_line(const ChipSupervisor& supervisor, Instant now) {
    const auto& line = supervisor.settings().wiring.interrupt;
    if (!line || supervisor.state() == State::Offline || !supervisor.warning().empty()) {
        return std::nullopt;
    }
    if (const auto last = supervisor.last_interrupt(); last && now - *last < recent_interrupt) {
        return {
            {Verdict::Verified,
             fmt::format("the interrupt line {} has signalled a key within the last minute", line->text())}};
    }
    return {{Verdict::Unverified,
             fmt::format("that the interrupt line {} is connected; press a key, and run this again",
                         line->text())}};
}

std::optional<Finding> check_faults(const ChipSupervisor& supervisor, Instant now) {
    const std::optional<ChipSupervisor::Fault>& last = supervisor.last_fault();
    if (!last || supervisor.state() == State::Offline) {
        return std::nullopt;
    }
    const std::string summary = fmt::format(
        "the chip has had {} fault{}, and was restarted; the last fault, {} ago, was: {}",
        supervisor.faults(), supervisor.faults() == 1 ? "" : "s", time_since(last->at, now), last->what);
    if (now - last->at >= recent_fault) {
        return {{Verdict::Unverified, "that an earlier fault is fixed: " + summary}};
    }
    return {{Verdict::Problem,
             summary + ". Intermittent faults are caused by a loose or long wire, or by drops in the supply "
                       "voltage; check the wires, and add a 100 uF capacitor at the chip"}};
}

std::optional<Finding> check_watchdog(const ChipSupervisor& supervisor) {
    const std::optional<std::string> warning = chip::watchdog_warning(supervisor.settings());
    return warning ? std::optional(Finding{Verdict::Unverified, *warning}) : std::nullopt;
}

std::vector<Finding> collect_findings(Panel& panel, Instant now) {
    if (!panel.output().has_chips()) {
        return {{Verdict::Problem, panel.output().problem()}};
    }
    std::vector<Finding> findings;
    const auto add_for_each_chip = [&](const auto& check) {
        for (const auto& supervisor : panel.chips().supervisors()) {
            if (const std::optional<Finding> finding = check(*supervisor)) {
                findings.push_back(*finding);
            }
        }
    };
    add_for_each_chip(check_presence);
    for (const std::string& warning : panel.warnings()) {
        findings.push_back({Verdict::Problem, warning});
    }
    add_for_each_chip([&](const ChipSupervisor& supervisor) { return check_faults(supervisor, now); });
    add_for_each_chip(
        [&](const ChipSupervisor& supervisor) { return check_interrupt_line(supervisor, now); });
    add_for_each_chip(check_watchdog);
    for (const auto& [name, since] : panel.keypad().keys_down(now)) {
        findings.push_back(
            {Verdict::Problem,
             fmt::format("{} has been down for {}, and blocks other keys. If nobody is pressing it, look for "
                         "a jammed switch, a short from its SEG to its DIG, or (at 5 V) reverse leakage "
                         "through a digit's LEDs",
                         name.empty() ? "a key" : "the key " + quote(name), time_since(since, now))});
    }
    return findings;
}

}  // namespace

void examine(Panel& panel, const std::function<void(const std::vector<Finding>&)>& done) {
    if (panel.output().has_chips()) {
        std::ranges::for_each(panel.chips().supervisors(), &ChipSupervisor::invalidate);
    }
    panel.when_shown([&panel, done](const std::optional<Error>& /*error*/) {
        done(collect_findings(panel, panel.now()));
    });
}

}  // namespace ch45x::panel
