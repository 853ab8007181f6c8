#include <list>
#include <random>
#include <thread>

#include "tests/bench/measures.hpp"
#include "tests/bench/samples.hpp"
#include "tests/bench/setting.hpp"

namespace ch45x::test {

void under_a_flood() {
    Setting setting(usual_panel);
    std::list<Process> floods;
    for (int i = 0; i < 4; ++i) {
        floods.emplace_back("exec '" + build_path("tests/bench") + "' --flood");
    }
    const auto writes = [&] {
        return setting.client.get_property(front_path, bus::panel, "Counters")
            .at("writes")
            .get<std::int64_t>();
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

void beside_a_long_chain() {
    const std::string chain = "/org/ch45x1/panels/other";
    Setting setting(usual_panel, "refresh_ms = 100\n" + ch451 + "chain = 64\n");
    setting.client.call({chain, bus::simulator, "Cause", {"cost 16"}});
    // A key that is down on the chain adds its polls, each as long as a step of the refresh.
    setting.client.call({chain, bus::simulator, "Press", {"d504s0"}});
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
    setting.client.call({chain, bus::simulator, "Release"});
    std::this_thread::sleep_for(1s);
    const auto calls = [&](const char* counter) {
        return setting.client.get_property(chain, bus::simulator, "Counters").at(counter).get<std::int64_t>();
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
    Peer connection;
    for (unsigned i = 0;; ++i) {
        connection.call({front_path, bus::display, "SetText", {std::to_string(i % 10000)}});
    }
}

}  // namespace ch45x::test
