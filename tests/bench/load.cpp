#include <list>
#include <random>
#include <thread>

#include "tests/bench/measures.hpp"
#include "tests/bench/samples.hpp"
#include "tests/bench/setting.hpp"

namespace ch45x::test {
namespace {

// The times for a write, for one that changes only what is out of sight, and for a key to reach every
// listener, and the memory.
std::array<double, 4> at_scale(unsigned scale) {
    Setting setting(no_refresh + ch451 + fmt::format("chain = {}\n", 2 * scale));
    const std::size_t length = 4096 * std::size_t{scale} / 10;
    std::string top;
    for (unsigned i = 0; i < 10 * scale; ++i) {
        top = setting.client.call(front, bus::panel, "UseLayer", {std::to_string(i), 0U, false}).at(0).text();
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
    Samples unseen;
    Samples keys;
    for (unsigned i = 0; i < 100; ++i) {
        writes.time([&] {
            setting.client.call(top, bus::display, "SetText",
                                {std::string(length, static_cast<char>('0' + i % 10))});
        });
        unseen.time([&] {
            setting.client.call(top, bus::display, "SetText",
                                {std::string(length - 1, static_cast<char>('0' + i % 10)) + "-"});
        });
        keys.time([&] {
            setting.client.call(front, bus::simulator, "Press", {fmt::format("d{}s0", 16 * scale - 1)});
            all_hear("press");
        });
        setting.client.call(front, bus::simulator, "Release");
        all_hear("release");
    }
    return {writes.median(), unseen.median(), keys.median(),
            static_cast<double>(setting.world.daemon->statistic("RssAnon"))};
}

}  // namespace

void under_a_flood() {
    Setting setting(usual_panel);
    std::list<Process> floods;
    for (int i = 0; i < 4; ++i) {
        floods.emplace_back("exec '" + build_path("tests/bench") + "' --flood");
    }
    const auto writes = [&] {
        return setting.client.get(front, bus::panel, "Counters").at("writes").whole();
    };
    eventually([&] { return writes() > 1000; });
    Finger finger(setting.client);
    Samples keys;
    const std::int64_t before = writes();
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

void ten_times() {
    const std::array<double, 4> usual = at_scale(1);
    const std::array<double, 4> large = at_scale(10);
    const Strings names{"write {:.0f} to {:.0f} us ({:.1f} x)",
                        "without the wire {:.0f} to {:.0f} us ({:.1f} x)",
                        "key {:.0f} to {:.0f} us ({:.1f} x)", "memory {:.0f} to {:.0f} kB ({:.1f} x)"};
    Strings parts;
    bool met = true;
    for (std::size_t i = 0; i < names.size(); ++i) {
        parts.push_back(
            fmt::format(fmt::runtime(names[i]), usual.at(i), large.at(i), large.at(i) / usual.at(i)));
        met = met && large.at(i) <= (i < 2 ? 3 : 10) * usual.at(i);
    }
    row("Ten times the usual: 160 digits, 100 layers, 100 listeners, 4,096 bytes", join(parts, "; "),
        "writes at most 3 x, the rest 10 x", met);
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
    const auto calls = [&](const char* counter) {
        return setting.client.get(chain, bus::simulator, "Counters").at(counter).whole();
    };
    const auto next_refresh = [&] {
        const std::int64_t reads = calls("key_reads");
        eventually([&] { return calls("key_reads") != reads; });
        return calls("device_calls");
    };
    const std::int64_t first = next_refresh();
    const std::int64_t in_a_refresh = next_refresh() - first;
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

}  // namespace ch45x::test
