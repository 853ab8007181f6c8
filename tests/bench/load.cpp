#include <list>
#include <random>
#include <thread>

#include "tests/bench/measures.hpp"
#include "tests/bench/rig.hpp"
#include "tests/bench/samples.hpp"

namespace ch45x::test {

void key_during_flood() {
    Rig rig(default_panel);
    std::list<Process> flooders;
    for (int i = 0; i < 4; ++i) {
        flooders.emplace_back("exec '" + build_path("tests/bench") + "' --flood");
    }
    eventually([&] { return rig.total_writes() > 1000; });
    KeyPresser presser(rig.client);
    Samples keys;
    const std::int64_t before = rig.total_writes();
    const Instant start = BootClock::now();
    for (int i = 0; i < 500; ++i) {
        keys.time([&] { presser.press(); });
        presser.release();
    }
    const double rate = static_cast<double>(rig.total_writes() - before) /
                        std::chrono::duration<double>(BootClock::now() - start).count();
    print_row("Key to client while four clients flood writes",
              fmt::format("{}; {} lost; {:.0f} writes a second", keys.text(), presser.lost, rate),
              "p99 under 5 ms, none lost", keys.percentile(99) < 5000 && presser.lost == 0);
}

void latency_with_long_chain() {
    const std::string chain = "/org/ch45x1/panels/other";
    Rig rig(default_panel, "refresh_ms = 100\n" + ch451 + "chain = 64\n");
    rig.client.call({chain, bus::simulator, "Cause", {"cost 16"}});
    // A key that is held down makes the daemon poll the chain. Each poll takes as long as one step of the
    // refresh.
    rig.client.call({chain, bus::simulator, "Press", {"d504s0"}});
    KeyPresser presser(rig.client);
    Samples waits;
    std::mt19937 random(2);
    for (int i = 0; i < 150; ++i) {
        std::this_thread::sleep_for(1ms * (random() % 25));
        waits.time([&] { rig.write(); });
        std::this_thread::sleep_for(1ms * (random() % 25));
        waits.time([&] { presser.press(); });
        presser.release();
    }
    rig.client.call({chain, bus::simulator, "Release"});
    std::this_thread::sleep_for(1s);
    const auto next_refresh = [&] {
        const std::int64_t reads = rig.simulator_counter("key_reads", chain);
        eventually([&] { return rig.simulator_counter("key_reads", chain) != reads; });
        return rig.simulator_counter("device_calls", chain);
    };
    const std::int64_t first = next_refresh();
    const std::int64_t calls_per_refresh = next_refresh() - first;
    print_row("Keys and calls while 64 chips refresh, at 16 us a GPIO call",
              fmt::format("longest wait {:.0f} ms; a refresh is {} calls, {} ms",
                          waits.percentile(100) / 1000, calls_per_refresh, calls_per_refresh * 16 / 1000),
              "at most 50 ms", waits.percentile(100) <= 50000);
}

void flood_with_replies() {
    Peer connection;
    for (unsigned i = 0;; ++i) {
        connection.call({front_path, bus::display, "SetText", {std::to_string(i % 10000)}});
    }
}

}  // namespace ch45x::test
