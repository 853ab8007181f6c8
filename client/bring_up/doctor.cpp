#include <fcntl.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "client/bring_up/daemon_program.hpp"
#include "client/cli/lines.hpp"
#include "client/verbs/status.hpp"
#include "client/verbs/verbs.hpp"
#include "common/build_config.hpp"
#include "common/protocol/verdicts.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

/// Problems are added from the bottom up, since the lowest may cause all the others.
struct Findings {
    Strings facts;
    Strings verified;
    Strings unverified;
    Strings problems;

    Strings& with(Verdict verdict) {
        if (verdict == Verdict::Problem) {
            return problems;
        }
        return verdict == Verdict::Verified ? verified : unverified;
    }
};

std::string first_line_with(const std::string& path, std::string_view start) {
    const FileDescriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    Lines lines(file.get(), 200);
    while (const auto line = file ? lines.next() : std::nullopt) {
        if (line->starts_with(start)) {
            return printable(line->substr(start.size(), line->find('\0') - start.size()));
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
        fmt::format("system: {}, Linux {} on {}", first_line_with("/etc/os-release", "PRETTY_NAME="),
                    system.release, system.machine),
        "board: " + first_line_with("/proc/device-tree/model", ""), "I2C buses: " + devices("/dev/i2c-*"),
        "GPIO chips: " + devices("/dev/gpiochip*")};
}

void try_chips(const Session& session, Findings& findings) {
    Strings options{"--diagnose"};
    if (session.has("--config")) {
        options.push_back("--config=" + session.value("--config"));
    }
    try {
        for (const Json& found : run_ch45xd(options)) {
            if (found.contains("ok")) {
                findings.with(found.at("verified").truth() ? Verdict::Verified : Verdict::Unverified)
                    .push_back(found.at("ok").text());
            } else if (geteuid() != 0 && found.at("forbidden").truth()) {
                findings.unverified.emplace_back(
                    "this user may not try the chips; `sudo ch45xctl doctor` can");
            } else {
                findings.problems.push_back(found.at("problem").text());
            }
        }
    } catch (const Error& problem) {
        findings.problems.emplace_back(problem.what());
    }
}

void examine_without_daemon(const Session& session, Findings& findings) {
    findings.facts.emplace_back("ch45xd: not running");
    // The system's daemon may well be running, and its chips are not ours to try.
    if (!session.has("--user") || session.has("--config")) {
        try_chips(session, findings);
    }
    findings.problems.emplace_back(
        session.has("--user")
            ? "ch45xd is not running on the session bus; start it with `ch45xd --user`"
            : "the service is not running; start it with `sudo systemctl enable --now ch45xd`, and "
              "see `journalctl -u ch45xd` if it stops again");
}

void examine_panel(Session& session, const Json& panel, Findings& findings) {
    const std::string panel_name = panel.at("name").text();
    const Json examined = session.daemon().call(bus::panel_path(panel_name), bus::panel, "Examine").at(0);
    for (const Json& found : examined) {
        findings.with(parse_enum("a verdict", found.at(0).text(), verdicts))
            .push_back(panel_name + ": " + found.at(1).text());
    }
    for (const Json& word : panel.at("dark_because")) {
        const Darkness reason = parse_enum("a reason", word.text(), darkness_names);
        if (reason == Darkness::Night || reason == Darkness::Untouched) {
            findings.verified.push_back(
                fmt::format("{}: it is dark on purpose: {}", panel_name, describe(reason)));
        } else {
            findings.problems.push_back(fmt::format("{}: {}", panel_name, describe(reason)));
        }
    }
    const Json& layers = panel.at("layers");
    const auto is_hidden = [](const Json& layer) { return layer.at("state") == "hidden"; };
    if (std::any_of(layers.begin(), layers.end(), is_hidden) && layers.at(0).at("name") != "base") {
        const std::string name = layers.at(0).at("name").text();
        const std::string owner = layers.at(0).at("owner").text();
        findings.problems.push_back(
            name.empty()
                ? fmt::format(
                      "{}: a passing message or prompt of {}'s hides the other layers; wait for it to end",
                      panel_name, owner)
                : fmt::format(
                      "{}: the layer {} of {}'s hides the others; run `ch45xctl clear --layer {}`, or "
                      "write with a higher --priority",
                      panel_name, quote(name), owner, name));
    }
}

void examine_with_daemon(Session& session, Findings& findings) {
    const Json status = gather_status(session);
    findings.problems = status.at("problems").texts();
    if (status.at("panels").empty() && findings.problems.empty()) {
        findings.problems.push_back(status.at("notes").texts().back());
    }
    for (const Json& panel : status.at("panels")) {
        examine_panel(session, panel, findings);
    }
    findings.facts.push_back(fmt::format("ch45xd {}: running", status.at("version").text()));
    // The examination may have changed it.
    findings.facts.push_back(describe_status(gather_status(session)));
}

bool is_running(Session& session) {
    try {
        return session.daemon().is_running();
    } catch (const Error&) {
        return false;
    }
}

}  // namespace

void verb::doctor(Session& session) {
    if (session.has("--self-test")) {
        self_test(session);
        return;
    }
    Findings findings;
    describe_machine(findings);
    if (is_running(session)) {
        examine_with_daemon(session, findings);
    } else {
        examine_without_daemon(session, findings);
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
            "{} Only your eyes can check the LEDs: if they stay dark or are garbled, run `sudo ch45xctl "
            "setup`.",
            findings.unverified.empty() ? "Nothing wrong was found."
                                        : "No fault was seen, but not everything could be verified."));
    }
    session.print(join(lines, "\n"), {{"facts", findings.facts},
                                      {"verified", findings.verified},
                                      {"unverified", findings.unverified},
                                      {"problems", findings.problems}});
    if (!findings.problems.empty()) {
        throw Error(Cause::Failed, "found {} problem{}", findings.problems.size(),
                    findings.problems.size() == 1 ? "" : "s");
    }
}

}  // namespace ch45x::client
