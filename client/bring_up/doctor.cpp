#include <fcntl.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "client/bring_up/daemon_program.hpp"
#include "client/cli/line_reader.hpp"
#include "client/verbs/status.hpp"
#include "client/verbs/verbs.hpp"
#include "common/build_config.hpp"
#include "common/protocol/verdicts.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

// Returns where the text after a place in a panel file begins, as in "front: front.toml:3: text".
std::size_t end_of_place(const std::string& text) {
    const std::size_t colon = text.find(": ", text.find(".toml:"));
    return colon == std::string::npos ? 0 : colon + 2;
}

/// Problems are added from the hardware upwards, because a low-level problem can cause all the others.
class Findings {
public:
    /// Nothing is said twice. Chips on one bus can have the same long problem, at different places in a file.
    void add(Verdict verdict, const std::string& text) {
        if (std::ranges::count(full_texts_, text) > 0) {
            return;
        }
        const std::size_t place = end_of_place(text);
        const bool repeats =
            verdict == Verdict::Problem && std::ranges::any_of(problems, [&](const std::string& other) {
                return other.substr(end_of_place(other)) == text.substr(place);
            });
        full_texts_.push_back(text);
        if (verdict == Verdict::Problem) {
            problems.push_back(repeats ? text.substr(0, place) + "the same problem" : text);
        } else {
            (verdict == Verdict::Verified ? verified : unverified).push_back(text);
        }
    }

    /// Adds the status to the facts, without the messages that are findings already.
    void add_status(Status status) {
        const auto is_finding = [&](const std::string& text) {
            return std::ranges::any_of(full_texts_,
                                       [&](const std::string& full) { return full.ends_with(text); });
        };
        std::erase_if(status.manager.problems, is_finding);
        std::erase_if(status.manager.notes, is_finding);
        for (PanelStatus& entry : status.panels) {
            std::erase_if(entry.panel.warnings, is_finding);
            if (is_finding(entry.panel.problem)) {
                entry.panel.problem.clear();
            }
        }
        if (const std::string text = format_status(status); !text.empty()) {
            facts.push_back(text);
        }
    }

    Strings facts;
    Strings verified;
    Strings unverified;
    Strings problems;

private:
    Strings full_texts_;
};

std::string read_value_after(const std::string& path, std::string_view prefix) {
    const FileDescriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    LineReader lines(file.get(), 200);
    while (const auto line = file ? lines.next() : std::nullopt) {
        if (line->starts_with(prefix)) {
            return printable(line->substr(prefix.size(), line->find('\0') - prefix.size()));
        }
    }
    return "unknown";
}

void describe_machine(Findings& findings) {
    utsname system{};
    uname(&system);
    const auto devices = [](const std::string& pattern) {
        const Strings paths = glob_paths(pattern);
        return paths.empty() ? "none" : join(paths, " ");
    };
    findings.facts = {
        fmt::format("ch45xctl {}", version),
        fmt::format("system: {}, Linux {} on {}", read_value_after("/etc/os-release", "PRETTY_NAME="),
                    system.release, system.machine),
        "board: " + read_value_after("/proc/device-tree/model", ""), "I2C buses: " + devices("/dev/i2c-*"),
        "GPIO chips: " + devices("/dev/gpiochip*")};
}

void probe_chips(const VerbContext& context, Findings& findings) {
    Strings options;
    if (context.has("--config")) {
        options.push_back("--config=" + context.value("--config"));
    }
    try {
        for (const Diagnosis& result : diagnose_chips(options)) {
            if (result.permission_denied && geteuid() != 0) {
                findings.add(Verdict::Unverified,
                             "this user has no permission to test the chips; run `sudo ch45xctl doctor`");
            } else {
                findings.add(result.verdict, result.text);
            }
        }
    } catch (const Error& error) {
        findings.problems.emplace_back(error.what());
    }
}

void examine_without_daemon(const VerbContext& context, Findings& findings) {
    findings.facts.emplace_back("ch45xd: not running");
    // With --user, the system daemon may be using the default chips, so they must not be probed.
    if (!context.has("--user") || context.has("--config")) {
        probe_chips(context, findings);
    }
    findings.problems.emplace_back(
        context.has("--user")
            ? "ch45xd is not running on the session bus; start it with `ch45xd --user`"
            : "the service is not running; start it with `sudo systemctl enable --now ch45xd`, and "
              "see `journalctl -u ch45xd` if it stops again");
}

void examine_panel(VerbContext& context, const PanelProperties& panel, Findings& findings) {
    for (const std::tuple<std::string, std::string>& row :
         context.daemon().panel(bus::panel_path(panel.name)).Examine()) {
        const auto& [verdict, text] = row;
        findings.add(parse_enum("a verdict", verdict, verdicts), panel.name + ": " + text);
    }
    for (const std::string& word : panel.dark_because) {
        const Darkness reason = parse_enum("a reason", word, darkness_names);
        if (reason == Darkness::Night || reason == Darkness::Untouched || reason == Darkness::Suspend) {
            findings.verified.push_back(
                fmt::format("{}: it is dark on purpose: {}", panel.name, describe(reason)));
        } else {
            findings.problems.push_back(fmt::format("{}: {}", panel.name, describe(reason)));
        }
    }
    if (std::ranges::count(panel.layer_places, "hidden", &LayerPlaceRow::state) > 0 &&
        panel.layers.front().name != "base") {
        const std::string& name = panel.layers.front().name;
        const std::string owner = owner_name(panel.layers.front());
        findings.problems.push_back(
            name.empty()
                ? fmt::format("{}: a passing message or prompt owned by {} hides the other layers; wait "
                              "for it to end, or remove all messages with `sudo ch45xctl clear --messages`",
                              panel.name, owner)
                : fmt::format("{}: the layer {} owned by {} hides the other layers; run `ch45xctl clear "
                              "--layer {}`, or write with a higher --priority",
                              panel.name, quote(name), owner, name));
    }
}

void examine_with_daemon(VerbContext& context, Findings& findings) {
    const Status status = read_status(context);
    for (const std::string& problem : status.manager.problems) {
        findings.add(Verdict::Problem, problem);
    }
    if (status.panels.empty() && findings.problems.empty() && !status.manager.notes.empty()) {
        findings.add(Verdict::Problem, status.manager.notes.back());
    }
    for (const PanelStatus& entry : status.panels) {
        examine_panel(context, entry.panel, findings);
    }
    findings.facts.push_back(fmt::format("ch45xd {}: running", status.manager.version));
    // Read the status again, because `Examine` can change it.
    findings.add_status(read_status(context));
}

bool is_running(VerbContext& context) {
    try {
        return context.daemon().is_running();
    } catch (const std::runtime_error&) {
        return false;
    }
}

}  // namespace

void verb::doctor(VerbContext& context) {
    if (context.has("--self-test")) {
        self_test(context);
        return;
    }
    Findings findings;
    describe_machine(findings);
    if (is_running(context)) {
        examine_with_daemon(context, findings);
    } else {
        examine_without_daemon(context, findings);
    }

    Strings lines = findings.facts;
    lines.emplace_back("");
    for (const std::string& text : findings.verified) {
        lines.push_back("Verified: " + printable(text));
    }
    for (const std::string& text : findings.unverified) {
        lines.push_back("Not verified: " + printable(text));
    }
    for (std::size_t i = 0; i < findings.problems.size(); ++i) {
        lines.push_back((i == 0 ? "Fix this first: " : "Then: ") + printable(findings.problems[i]));
    }
    if (findings.problems.empty()) {
        lines.push_back(fmt::format(
            "{} Please check the LEDs yourself: if they stay dark or show the wrong segments, run `sudo "
            "ch45xctl setup`.",
            findings.unverified.empty() ? "Nothing wrong was found."
                                        : "No problem was found, but not everything could be verified."));
    }
    context.print(join(lines, "\n"), {{"facts", findings.facts},
                                      {"verified", findings.verified},
                                      {"unverified", findings.unverified},
                                      {"problems", findings.problems}});
    if (!findings.problems.empty()) {
        throw Error(Cause::Failed, "found {} problem{}", findings.problems.size(),
                    findings.problems.size() == 1 ? "" : "s");
    }
}

}  // namespace ch45x::client
