// soak [ROUNDS]: each round is 1,000 writes, 100 key events and a power cut, against the real daemon.

#include <algorithm>
#include <csignal>
#include <random>
#include <utility>

#include "tests/support/peer.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/wirings.hpp"

namespace ch45x::test {
namespace {

constexpr unsigned writes_per_round = 1000;
constexpr unsigned taps_per_round = 50;

// The allocator may grow the heap once more. A leak of one byte per write would exceed this.
constexpr std::int64_t max_growth_kb = 256;

// A sanitizer or an emulator adds its own memory to the process. LeakSanitizer still reports leaks at exit.
bool can_measure_memory() {
#ifdef __SANITIZE_ADDRESS__
    return false;
#else
    return std::getenv("CH45X_EMULATOR") == nullptr;
#endif
}

void require(bool condition, std::string_view message) {
    if (!condition) {
        throw Error(Cause::Failed, "{}", message);
    }
}

class Soak {
public:
    Soak() { client_.subscribe("Key"); }

    void round(unsigned number) {
        for (unsigned i = 0; i < writes_per_round; ++i) {
            write(i);
            if (i % (writes_per_round / taps_per_round) == 0) {
                tap();
            }
        }
        expect_events();
        cut_power(number % 2 == 0);
    }

    void expect_no_more_events() { require(client_.next_key(200ms).empty(), "a key event arrived twice"); }

private:
    void write(unsigned i) {
        std::string target = front_path;
        if (i % 100 == 0) {
            target =
                client_.call({front_path, bus::panel, "UseLayer", {"", 1U, false}}).at(0).get<std::string>();
        }
        client_.call({target, bus::display, "SetText", {std::to_string(random_() % 100000)}});
    }

    void tap() {
        const std::string key = fmt::format("d{}s{}", random_() % 4, random_() % 8);
        client_.call({front_path, bus::simulator, "Press", {key}});
        client_.call({front_path, bus::simulator, "Release"});
        expected_.insert(expected_.end(), {key + " press", key + " release"});
    }

    void expect_events() {
        for (const std::string& expected : std::exchange(expected_, {})) {
            require(client_.next_key() == expected, "a key event was lost or duplicated: " + expected);
        }
    }

    void cut_power(bool wait_until_offline) {
        client_.call({front_path, bus::display, "SetText", {"12.34"}});
        client_.call({front_path, bus::simulator, "Cause", {"power off"}});
        require(!wait_until_offline || eventually([&] {
            return client_.get_property(front_path, bus::panel, "State") == "offline";
        }),
                "the panel did not go offline");
        client_.call({front_path, bus::simulator, "Cause", {"power on"}});
        require(eventually([&] {
                    return client_.get_property(front_path, bus::simulator, "Lit") ==
                           json{0x06, 0xdb, 0x4f, 0x66};
                }),
                "the frame did not come back");
    }

    Peer client_;
    std::mt19937 random_{5};
    Strings expected_;
};

void run(unsigned rounds) {
    Sandbox sandbox;
    sandbox.start_daemon("refresh_ms = 50\n" + ch455 + "[keys]\nhold_ms = 0\n");
    const auto memory = [&] { return sandbox.daemon->proc_status("RssAnon"); };
    const auto descriptors = [&] {
        // The state file is briefly open at times, so take the minimum of several counts.
        std::size_t fewest = SIZE_MAX;
        for (int i = 0; i < 20; ++i) {
            sandbox.ctl("frame");
            fewest = std::min(fewest, glob_paths(fmt::format("/proc/{}/fd/*", sandbox.daemon->pid())).size());
        }
        return fewest;
    };
    Soak soak;
    std::pair<std::int64_t, std::size_t> early;
    for (unsigned round = 0; round < rounds; ++round) {
        soak.round(round);
        early = round == rounds / 10 ? std::pair(memory(), descriptors()) : early;
    }
    soak.expect_no_more_events();
    const std::pair late(memory(), descriptors());
    print_line(
        fmt::format("{} writes, {} key events, {} power cuts; memory {} to {} kB, descriptors {} to {}",
                    rounds * writes_per_round, rounds * taps_per_round * 2, rounds, early.first, late.first,
                    early.second, late.second));
    require(late.first - early.first <= max_growth_kb || !can_measure_memory(), "memory grew");
    require(late.second == early.second, "file descriptors leaked");
    require(sandbox.ctl("sim violations").empty(), "the daemon violated a rule of the chip");
    require(sandbox.stop_daemon(SIGTERM) == 0, "the daemon did not stop cleanly");
}

}  // namespace
}  // namespace ch45x::test

int main(int argc, char** argv) {
    try {
        ch45x::test::run(argc > 1 ? static_cast<unsigned>(std::stoul(argv[1])) : 1000);
        return 0;
    } catch (const std::exception& error) {
        ch45x::print_error(std::string("soak: ") + error.what());
        return 1;
    }
}
