#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <thread>

#include "tests/bench/measures.hpp"
#include "tests/bench/rig.hpp"
#include "tests/bench/samples.hpp"

namespace ch45x::test {
namespace {

pid_t launch(Strings command, const posix_spawn_file_actions_t* actions = nullptr) {
    const std::vector<char*> argv = make_argv(command);
    pid_t child = 0;
    if (posix_spawn(&child, argv[0], actions, nullptr, argv.data(), environ) != 0) {
        throw Error(Cause::Failed, "{} did not start", command[0]);
    }
    return child;
}

void run_to_completion(const Strings& command) {
    if (int status = 0; waitpid(launch(command), &status, 0) < 0 || status != 0) {
        throw Error(Cause::Failed, "{} failed", command[0]);
    }
}

void run_busctl(const std::string& digit) {
    run_to_completion(
        {"/usr/bin/busctl", "call", bus::service, front_path, bus::display, "SetDigit", "us", "0", digit});
}

}  // namespace

void cli_process() {
    Rig rig(default_panel);
    const auto digit = [&] { return std::to_string(++rig.writes % 10); };
    const auto run_ours = [&] {
        run_to_completion({build_path("client/ch45xctl"), "set-digit", "0", digit()});
    };
    print_comparison_row("One run of `ch45xctl set-digit`",
                         interleave(500, run_ours, [&] { run_busctl(digit()); }), "the same with `busctl`");
}

void daemon_startup() {
    Sandbox sandbox;
    sandbox.write("panels/front.toml", default_panel + "[idle]\nclock = \"%H:%M\"\n");
    Peer client;
    posix_spawn_file_actions_t quiet;
    posix_spawn_file_actions_init(&quiet);
    posix_spawn_file_actions_addopen(&quiet, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    Samples samples;
    for (int i = 0; i < 100; ++i) {
        const Instant start = Instant::clock::now();
        const pid_t daemon =
            launch({build_path("daemon/ch45xd"), "--simulate", "--config", sandbox.path("panels")}, &quiet);
        std::this_thread::sleep_for(50ms);
        eventually([&] { return client.daemon_is_running(); });
        samples.add(
            Instant(1us * client.get_property(front_path, bus::simulator, "LastCall").get<std::int64_t>()) -
            start);
        const bool dark =
            std::ranges::count(client.get_property(front_path, bus::simulator, "Lit").get<Bytes>(), 0) > 0;
        kill(daemon, SIGTERM);
        waitpid(daemon, nullptr, 0);
        if (dark) {
            throw Error(Cause::Failed, "the idle clock is not on the chip");
        }
    }
    posix_spawn_file_actions_destroy(&quiet);
    print_row("From the daemon's start until the chip shows the clock", samples.text());
}

}  // namespace ch45x::test
