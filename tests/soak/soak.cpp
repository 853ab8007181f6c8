// soak [ROUNDS]: each round is 1,000 writes, 100 key events and a power cut, against the real daemon.

#include <csignal>
#include <random>

#include "tests/support/peer.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/wirings.hpp"

namespace ch45x::test {
namespace {

constexpr unsigned writes_in_a_round = 1000;
constexpr unsigned taps_in_a_round = 50;

// The allocator may take one more piece of the heap; a leak of a byte a write would take more.
constexpr std::int64_t most_growth_kb = 256;

// A sanitizer's memory, or an emulator's, is not the daemon's. LeakSanitizer has its say at the stop.
bool memory_is_the_daemons() {
#ifdef __SANITIZE_ADDRESS__
    return false;
#else
    return std::getenv("CH45X_EMULATOR") == nullptr;
#endif
}

void insist(bool holds, std::string_view what) {
    if (!holds) {
        throw Error(Cause::Failed, "{}", what);
    }
}

class Soak {
public:
    Soak() { daemon_.subscribe("Key"); }

    void round(unsigned number) {
        for (unsigned i = 0; i < writes_in_a_round; ++i) {
            write(i);
            if (i % (writes_in_a_round / taps_in_a_round) == 0) {
                tap();
            }
        }
        expect_events();
        cut_the_power(number % 2 == 0);
    }

    void expect_silence() { insist(daemon_.next_key(200ms).empty(), "a key event came twice"); }

private:
    void write(unsigned i) {
        std::string target = front_path;
        if (i % 100 == 0) {
            target =
                daemon_.call({front_path, bus::panel, "UseLayer", {"", 1U, false}}).at(0).get<std::string>();
        }
        daemon_.call({target, bus::display, "SetText", {std::to_string(random_() % 100000)}});
    }

    void tap() {
        const std::string key = fmt::format("d{}s{}", random_() % 4, random_() % 8);
        daemon_.call({front_path, bus::simulator, "Press", {key}});
        daemon_.call({front_path, bus::simulator, "Release"});
        expected_.insert(expected_.end(), {key + " press", key + " release"});
    }

    void expect_events() {
        for (const std::string& wanted : std::exchange(expected_, {})) {
            insist(daemon_.next_key() == wanted, "a key event was lost or doubled: " + wanted);
        }
    }

    void cut_the_power(bool noticed) {
        daemon_.call({front_path, bus::display, "SetText", {"12.34"}});
        daemon_.call({front_path, bus::simulator, "Cause", {"power off"}});
        insist(!noticed || eventually([&] {
            return daemon_.get_property(front_path, bus::panel, "State") == "offline";
        }),
               "it did not go offline");
        daemon_.call({front_path, bus::simulator, "Cause", {"power on"}});
        insist(eventually([&] {
                   return daemon_.get_property(front_path, bus::simulator, "Lit") ==
                          json{0x06, 0xdb, 0x4f, 0x66};
               }),
               "the frame did not come back");
    }

    Peer daemon_;
    std::mt19937 random_{5};
    Strings expected_;
};

void run(unsigned rounds) {
    Sandbox sandbox;
    sandbox.start_daemon("refresh_ms = 50\n" + ch455 + "[keys]\nhold_ms = 0\n");
    const auto memory = [&] { return sandbox.daemon->proc_status("RssAnon"); };
    const auto descriptors = [&] {
        // The state file is open for a moment now and then.
        std::size_t least = SIZE_MAX;
        for (int i = 0; i < 20; ++i) {
            sandbox.ctl("frame");
            least = std::min(least, glob_paths(fmt::format("/proc/{}/fd/*", sandbox.daemon->pid())).size());
        }
        return least;
    };
    Soak soak;
    std::pair<std::int64_t, std::size_t> early;
    for (unsigned round = 0; round < rounds; ++round) {
        soak.round(round);
        early = round == rounds / 10 ? std::pair(memory(), descriptors()) : early;
    }
    soak.expect_silence();
    const std::pair late(memory(), descriptors());
    print_line(
        fmt::format("{} writes, {} key events, {} power cuts; memory {} to {} kB, descriptors {} to {}",
                    rounds * writes_in_a_round, rounds * taps_in_a_round * 2, rounds, early.first, late.first,
                    early.second, late.second));
    insist(late.first - early.first <= most_growth_kb || !memory_is_the_daemons(), "memory grew");
    insist(late.second == early.second, "descriptors grew");
    insist(sandbox.ctl("sim violations").empty(), "the chip saw a rule broken");
    insist(sandbox.stop_daemon(SIGTERM) == 0, "the daemon did not stop cleanly");
}

}  // namespace
}  // namespace ch45x::test

int main(int argc, char** argv) {
    try {
        ch45x::test::run(argc > 1 ? static_cast<unsigned>(std::stoul(argv[1])) : 1000);
        return 0;
    } catch (const std::exception& problem) {
        ch45x::print_error(std::string("soak: ") + problem.what());
        return 1;
    }
}
