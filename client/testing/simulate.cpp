#include <csignal>

#include "client/cli/verb_context.hpp"
#include "client/testing/simulation.hpp"
#include "client/verbs/verbs.hpp"

namespace ch45x::client {
namespace {

// These signals must not end this process before it has cleaned up.
sigset_t block_awaited_signals() {
    // If our parent left SIGCHLD ignored, the kernel would discard the exit status.
    static_cast<void>(std::signal(SIGCHLD, SIG_DFL));
    sigset_t signals;
    sigemptyset(&signals);
    for (const int number : {SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM}) {
        sigaddset(&signals, number);
    }
    sigprocmask(SIG_BLOCK, &signals, nullptr);
    return signals;
}

int run_until_it_ends(const Strings& command, Simulation& simulation, const sigset_t& signals) {
    ChildProcess child(command, {});
    while (!child.status()) {
        simulation.restart_daemon_if_it_ended();
        siginfo_t info{};
        const int number = sigwaitinfo(&signals, &info);
        // The terminal sends Ctrl-C to the command as well, and it should not arrive twice.
        const bool is_from_keyboard = info.si_code == SI_KERNEL && number != SIGHUP;
        if (number > 0 && number != SIGCHLD && !is_from_keyboard) {
            child.send_signal(number);
        }
    }
    return *child.status();
}

}  // namespace

void verb::simulate(VerbContext& context) {
    Strings command(context.words.begin() + 1, context.words.end());
    if (command == Strings{"--"}) {
        command.clear();
    }
    for (const char* option : {"--json", "--panel"}) {
        if (context.has(option) && !command.empty()) {
            throw Error(Cause::Usage, "{} would not reach the command; put it in the command, after --",
                        option);
        }
    }
    const sigset_t signals = block_awaited_signals();
    Simulation simulation(context.words.front());
    if (command.empty()) {
        watch(context);
    } else {
        context.exit_status = run_until_it_ends(command, simulation, signals);
    }
}

}  // namespace ch45x::client
