// Prints the table of docs/performance.md, which also gives the method.

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <list>
#include <random>
#include <thread>

#include "client/bus/key_stream.hpp"
#include "common/words.hpp"
#include "tests/bench/bridge.hpp"
#include "tests/bench/lcdd.hpp"
#include "tests/bench/samples.hpp"
#include "tests/support/wirings.hpp"

namespace ch45x::test {
namespace {

const std::string usual_panel = no_refresh + ch455;

/// A daemon with one panel or more, and a client.
struct Setting {
    explicit Setting(const std::string& toml, const std::string& other = "") {
        if (!other.empty()) {
            world.write("panels/other.toml", other);
        }
        world.start(toml);
    }

    void ping() { client.call(front, "org.freedesktop.DBus.Peer", "Ping"); }
    void write(const std::string& path = front) {
        client.call(path, bus::display, "SetText", {std::to_string(1111 * (1 + ++writes % 9))});
    }
    std::uint64_t count(const char* counter) {
        return client.get(front, bus::simulator, "Counters").at(counter);
    }

    World world;
    client::Daemon client{false};
    unsigned writes = 0;
};

bool hears(client::KeyStream& stream, std::string_view action) {
    const auto event = stream.next(std::chrono::steady_clock::now() + 2s);
    return event && event->action == action;
}

/// Presses keys, and counts the events that do not come.
struct Finger {
    explicit Finger(client::Daemon& connection) : client(connection), stream(connection, front) {}

    void press() {
        client.call(front, bus::simulator, "Press", {"d1s4"});
        lost += hears(stream, "press") ? 0 : 1;
        down = true;
    }

    void lift() {
        if (std::exchange(down, false)) {
            client.call(front, bus::simulator, "Release");
            lost += hears(stream, "release") ? 0 : 1;
        }
    }

    client::Daemon& client;
    client::KeyStream stream;
    bool down = false;
    unsigned lost = 0;
};

void run_to_its_end(Strings command) {
    const std::vector<char*> argv = argv_of(command);
    pid_t child = 0;
    int status = 0;
    if (posix_spawn(&child, argv[0], nullptr, nullptr, argv.data(), environ) != 0 ||
        waitpid(child, &status, 0) < 0 || status != 0) {
        throw Error(Cause::Failed, "{} failed", command[0]);
    }
}

void round_trips() {
    Setting setting(usual_panel);
    ratio_row("`SetText` round trip",
              interleave(
                  10000, [&] { setting.write(); }, [&] { setting.ping(); }),
              "Ping", 1.5);

    Finger finger(setting.client);
    ratio_row("Key latched to signal at a client",
              interleave(
                  500, [&] { finger.press(); }, [&] { setting.ping(); },
                  [&] {
                      finger.lift();
                      setting.ping();
                  }),
              "Ping", 2.5);
}

void against_lcdd() {
    Setting setting(usual_panel);
    Lcdd lcdd(setting.world);
    std::mt19937 random(1);
    const auto [ours, theirs] = interleave(
        60, [&] { setting.write(); }, [&] { lcdd.show(fmt::format("n{}n", ++setting.writes)); },
        [&] { std::this_thread::sleep_for(1ms * (random() % 125)); });
    const double ratio = theirs.median() / ours.median();
    row("Command to changed frame",
        fmt::format("{}; LCDd {}; {:.0f} x sooner", ours.text(), theirs.text(), ratio), "at least 25 x",
        ratio >= 25);
}

void under_a_flood() {
    Setting setting(usual_panel);
    std::list<Process> floods;
    for (int i = 0; i < 4; ++i) {
        floods.emplace_back("exec '" + std::filesystem::read_symlink("/proc/self/exe").string() +
                            "' --flood");
    }
    const auto writes = [&] {
        return setting.client.get(front, bus::panel, "Counters").at("writes").get<std::uint64_t>();
    };
    eventually([&] { return writes() > 1000; });
    Finger finger(setting.client);
    Samples keys;
    const std::uint64_t before = writes();
    const Instant start = std::chrono::steady_clock::now();
    for (int i = 0; i < 500; ++i) {
        keys.time([&] { finger.press(); });
        finger.lift();
    }
    const double rate = static_cast<double>(writes() - before) /
                        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    row("Key to client while four clients flood writes",
        fmt::format("{}; {} lost; {:.0f} writes a second", keys.text(), finger.lost, rate),
        "p99 under 5 ms, none lost", keys.percentile(99) < 5000 && finger.lost == 0);
}

void whole_process() {
    Setting setting(usual_panel);
    const auto digit = [&] { return std::to_string(++setting.writes % 10); };
    ratio_row("One `ch45xctl set-digit`, as a process",
              interleave(
                  500,
                  [&] {
                      run_to_its_end({build_path("client/ch45xctl"), "set-digit", "0", digit()});
                  },
                  [&] {
                      run_to_its_end({"/usr/bin/busctl", "call", bus::service, front, bus::display,
                                      "SetDigit", "us", "0", digit()});
                  }),
              "`busctl`", 1);
}

void at_rest() {
    Setting setting(usual_panel);
    Finger finger(setting.client);
    for (int i = 0; i < 1000; ++i) {
        setting.write();
    }
    finger.press();
    finger.lift();
    std::this_thread::sleep_for(1s);
    const Process& daemon = *setting.world.daemon;
    const std::int64_t before = daemon.statistic("voluntary_ctxt_switches");
    std::this_thread::sleep_for(10s);
    const std::int64_t wakeups = daemon.statistic("voluntary_ctxt_switches") - before;
    row("Wake-ups in 10 idle seconds", std::to_string(wakeups), "none", wakeups == 0);

    setting.client.call(front, bus::display, "SetText", {"same"});
    const std::uint64_t frames = setting.count("frames");
    setting.client.call(front, bus::display, "SetText", {"same"});
    const std::uint64_t more = setting.count("frames") - frames;
    row("Wire frames for a write that changes nothing", std::to_string(more), "none", more == 0);
    row("The daemon's own memory (RssAnon)", fmt::format("{} kB", daemon.statistic("RssAnon")),
        "at most 1.5 MB", daemon.statistic("RssAnon") <= 1500);
}

std::uint64_t most_calls_for_a_digit(const std::string& toml) {
    Setting setting(no_refresh + toml);
    std::uint64_t most = 0;
    for (const char digit : std::string("1234567890")) {
        const std::uint64_t before = setting.count("device_calls");
        setting.client.call(front, bus::display, "SetDigit", {1U, std::string(1, digit)});
        most = std::max(most, setting.count("device_calls") - before);
    }
    return most;
}

void gpio_calls() {
    const std::uint64_t four = most_calls_for_a_digit(ch451);
    const std::uint64_t two = most_calls_for_a_digit(chip_table("ch455", two_lines));
    row("GPIO calls for one changed digit", fmt::format("{} on four wires, {} on two", four, two),
        "at most 26 and 54", four <= 26 && two <= 54);
}

// The times for a write and for a key to reach every listener, and the memory.
std::array<double, 3> at_scale(unsigned scale) {
    Setting setting(no_refresh + ch451 + fmt::format("chain = {}\n", 2 * scale));
    const std::size_t length = 4096 * std::size_t{scale} / 10;
    std::string top;
    for (unsigned i = 0; i < 10 * scale; ++i) {
        top = setting.client.call(front, bus::panel, "UseLayer", {std::to_string(i), 0U, false}).at(0);
        setting.client.call(top, bus::display, "SetText", {std::string(length, '8')});
    }
    std::list<client::Daemon> connections;
    std::list<client::KeyStream> listeners;
    for (unsigned i = 0; i < 10 * scale; ++i) {
        listeners.emplace_back(connections.emplace_back(false), front);
    }
    const auto all_hear = [&](const char* action) {
        if (!std::ranges::all_of(listeners,
                                 [&](client::KeyStream& stream) { return hears(stream, action); })) {
            throw Error(Cause::Failed, "a listener missed a key");
        }
    };
    Samples writes;
    Samples keys;
    for (unsigned i = 0; i < 100; ++i) {
        writes.time([&] {
            setting.client.call(top, bus::display, "SetText",
                                {std::string(length, static_cast<char>('0' + i % 10))});
        });
        keys.time([&] {
            setting.client.call(front, bus::simulator, "Press", {fmt::format("d{}s0", 16 * scale - 1)});
            all_hear("press");
        });
        setting.client.call(front, bus::simulator, "Release");
        all_hear("release");
    }
    return {writes.median(), keys.median(), static_cast<double>(setting.world.daemon->statistic("RssAnon"))};
}

void ten_times() {
    const std::array<double, 3> usual = at_scale(1);
    const std::array<double, 3> large = at_scale(10);
    const Strings names{"write {:.0f} to {:.0f} us ({:.1f} x)", "key {:.0f} to {:.0f} us ({:.1f} x)",
                        "memory {:.0f} to {:.0f} kB ({:.1f} x)"};
    Strings parts;
    bool met = true;
    for (std::size_t i = 0; i < names.size(); ++i) {
        parts.push_back(
            fmt::format(fmt::runtime(names[i]), usual.at(i), large.at(i), large.at(i) / usual.at(i)));
        met = met && large.at(i) <= 10 * usual.at(i);
    }
    row("Ten times the usual: 160 digits, 100 layers, 100 listeners, 4,096 bytes", join(parts, "; "),
        "at most 10 x", met);
}

void beside_a_long_chain() {
    const std::string chain = "/org/ch45x1/panels/other";
    Setting setting(usual_panel, "refresh_ms = 100\n" + ch451 + "chain = 64\n");
    setting.client.call(chain, bus::simulator, "Cause", {"cost 16"});
    // A key that is down on the chain adds its polls, each as long as a step of the refresh.
    setting.client.call(chain, bus::simulator, "Press", {"d504s0"});
    Finger finger(setting.client);
    Samples waits;
    std::mt19937 random(2);
    for (int i = 0; i < 150; ++i) {
        std::this_thread::sleep_for(1ms * (random() % 25));
        waits.time([&] { setting.write(); });
        std::this_thread::sleep_for(1ms * (random() % 25));
        waits.time([&] { finger.press(); });
        finger.lift();
    }
    setting.client.call(chain, bus::simulator, "Release");
    std::this_thread::sleep_for(1s);
    const auto calls = [&] {
        return setting.client.get(chain, bus::simulator, "Counters")
            .get<std::map<std::string, std::uint64_t>>();
    };
    const auto next_refresh = [&] {
        const std::uint64_t reads = calls().at("key_reads");
        eventually([&] { return calls().at("key_reads") != reads; });
        return calls().at("device_calls");
    };
    const std::uint64_t first = next_refresh();
    const std::uint64_t in_a_refresh = next_refresh() - first;
    row("Keys and calls while 64 chips refresh, at 16 us a GPIO call",
        fmt::format("longest wait {:.0f} ms; a refresh is {} calls, {} ms", waits.percentile(100) / 1000,
                    in_a_refresh, in_a_refresh * 16 / 1000),
        "at most 50 ms", waits.percentile(100) <= 50000);
}

void flood() {
    client::Daemon connection(false);
    for (unsigned i = 0;; ++i) {
        connection.call(front, bus::display, "SetText", {std::to_string(i % 10000)});
    }
}

struct Measure {
    std::string_view name;
    void (*take)();
};

constexpr auto measures = std::to_array<Measure>({{"calls", round_trips},
                                                  {"lcdd", against_lcdd},
                                                  {"flood", under_a_flood},
                                                  {"process", whole_process},
                                                  {"rest", at_rest},
                                                  {"gpio", gpio_calls},
                                                  {"scale", ten_times},
                                                  {"chain", beside_a_long_chain},
                                                  {"mqtt", through_a_broker},
                                                  {"building", a_building}});

}  // namespace
}  // namespace ch45x::test

// Arguments choose among the measures.
int main(int argc, char** argv) {
    using namespace ch45x;
    using namespace ch45x::test;
    try {
        const Strings chosen(argv + 1, argv + argc);
        if (chosen == Strings{"--flood"}) {
            flood();
        }
        for (const std::string& name : chosen) {
            choose("a measure", name, names_of(measures));
        }
        print_line("| Measure | Figures | Target | |\n|---|---|---|---|");
        for (const Measure& measure : measures) {
            if (chosen.empty() || std::ranges::count(chosen, measure.name, lower) > 0) {
                measure.take();
            }
        }
        return 0;
    } catch (const std::exception& problem) {
        print_error(std::string("bench: ") + problem.what());
        return 1;
    }
}
