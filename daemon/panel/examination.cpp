#include "panel/examination.hpp"

#include "chip/suspects.hpp"
#include "common/utf8.hpp"
#include "keypad/audience.hpp"
#include "panel/chips.hpp"

namespace ch45x::panel {
namespace {

// A wire may have come off since an older interrupt, and the cause of an older fault may be mended.
constexpr auto recent_interrupt = 1min;
constexpr auto recent_fault = 1h;

std::string time_since(Instant then, Instant now) {
    const auto seconds = (now - then) / 1s;
    if (seconds < 120) {
        return fmt::format("{} s", seconds);
    }
    return seconds < 7200 ? fmt::format("{} minutes", seconds / 60) : fmt::format("{} hours", seconds / 3600);
}

Finding presence_of(const Keeper& keeper) {
    const chip::Settings& chip = keeper.driver().settings();
    if (keeper.state() == State::Offline) {
        return {Verdict::Problem, keeper.problem()};
    }
    if (keeper.driver().asleep()) {
        return {Verdict::Unverified,
                fmt::format("that the {} is there; asking would wake it", describe(chip))};
    }
    if (keeper.state() == State::Unconfirmed) {
        return {Verdict::Unverified,
                fmt::format("that the {} is there; {}. If it is dark, {}", describe(chip),
                            chip.wiring.kind == wire::Kind::FourLines
                                ? "only keys on DOUT would tell"
                                : "it does not acknowledge, and cannot be read",
                            suspects(chip))};
    }
    const chip::Link* link = keeper.driver().link();
    const bool silent = link != nullptr && link->acknowledges() == false;
    return {Verdict::Verified,
            fmt::format("the {} answers{}", describe(chip), silent ? ", and does not acknowledge" : "")};
}

// A line that is cut rests high, like a sound one. Only a key can tell them apart.
std::optional<Finding> interrupt_line_of(const Keeper& keeper, Instant now) {
    const auto& line = keeper.driver().settings().wiring.interrupt;
    if (!line || keeper.state() == State::Offline || !keeper.warning().empty()) {
        return std::nullopt;
    }
    if (const auto last = keeper.last_interrupt(); last && now - *last < recent_interrupt) {
        return {
            {Verdict::Verified,
             fmt::format("the interrupt line {} has brought a key within the last minute", line->text())}};
    }
    return {{Verdict::Unverified,
             fmt::format("that the interrupt line {} is connected; press a key, and run this again",
                         line->text())}};
}

std::optional<Finding> faults_of(const Keeper& keeper, Instant now) {
    const std::optional<Keeper::Fault>& last = keeper.last_fault();
    if (!last || keeper.state() == State::Offline) {
        return std::nullopt;
    }
    const std::string story =
        fmt::format("the chip has had {} fault{}, and was started afresh; the last, {} ago, was: {}",
                    keeper.faults(), keeper.faults() == 1 ? "" : "s", time_since(last->at, now), last->what);
    if (now - last->at >= recent_fault) {
        return {{Verdict::Unverified, "that an old fault is mended: " + story}};
    }
    return {{Verdict::Problem, story + ". Faults that pass come from a loose or long wire, or from a supply "
                                       "that dips: fit 100 uF at the chip"}};
}

std::vector<Finding> findings_on(Panel& panel, Instant now) {
    if (!panel.output().holds_chips()) {
        return {{Verdict::Problem, panel.output().problem()}};
    }
    std::vector<Finding> findings;
    const auto add_for_each_chip = [&](const auto& look) {
        for (const auto& keeper : panel.chips().keepers()) {
            if (const std::optional<Finding> found = look(*keeper)) {
                findings.push_back(*found);
            }
        }
    };
    add_for_each_chip(presence_of);
    for (const std::string& warning : panel.warnings()) {
        findings.push_back({Verdict::Problem, warning});
    }
    add_for_each_chip([&](const Keeper& keeper) { return faults_of(keeper, now); });
    add_for_each_chip([&](const Keeper& keeper) { return interrupt_line_of(keeper, now); });
    for (const auto& [name, since] : panel.keypad().keys_down(now)) {
        findings.push_back(
            {Verdict::Problem,
             fmt::format(
                 "{} has been down for {}, and hides other keys. If nobody is pressing it, look for a jammed "
                 "switch, a short from its SEG to its DIG, or at 5 V a digit that leaks backwards",
                 name.empty() ? "a key" : "the key " + quote(name), time_since(since, now))});
    }
    return findings;
}

}  // namespace

void examine(Panel& panel, const std::function<void(const std::vector<Finding>&)>& done) {
    if (panel.output().holds_chips()) {
        std::ranges::for_each(panel.chips().keepers(), &Keeper::doubt);
    }
    panel.when_shown(
        [&panel, done](const std::optional<Error>& /*failure*/) { done(findings_on(panel, loop::now())); });
}

}  // namespace ch45x::panel
