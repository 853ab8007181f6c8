#include <grp.h>
#include <malloc.h>
#include <pwd.h>
#include <unistd.h>

#include <csignal>

#include "client/mqtt/bridge.hpp"
#include "common/build_config.hpp"
#include "common/system/program_options.hpp"

namespace ch45x::mqtt {
namespace {

constexpr const char* usage = R"(Bridges the panels of ch45xd to an MQTT broker and Home Assistant.

Usage: ch45x-mqtt [--config FILE] [--user] [--check]

  --config FILE  Read this file, and not /etc/ch45x-mqtt.toml
  --user         Find ch45xd on the session bus
  --check        Check the file, try the broker, and exit
  --version      Print the version

The file needs one line, like: broker = "mqtt://hub.lan". See `man ch45x-mqtt` for the rest.)";

struct Options {
    std::string file = default_bridge_file;
    bool user = false;
    bool check = false;
};

// When root checks the service's file, the outcome should be the service's: with its credential, and its
// rights.
Settings settings_for(const Options& options) {
    const bool as_service = options.check && options.file == default_bridge_file && geteuid() == 0;
    const char* folder = as_service ? "/etc/credstore" : std::getenv("CREDENTIALS_DIRECTORY");
    auto password = folder != nullptr ? password_in(fmt::format("{}/{}", folder, credential)) : std::nullopt;
    if (const passwd* user = as_service ? getpwnam(service_user) : nullptr) {
        const bool done = initgroups(service_user, user->pw_gid) == 0 && setgid(user->pw_gid) == 0 &&
                          setuid(user->pw_uid) == 0;
        check_syscall(done ? 0 : -1, "become the service's user");
    }
    if (access(options.file.c_str(), F_OK) != 0 && errno == ENOENT) {
        throw Error(Cause::BadFile,
                    R"({}: there is no such file; write one, with a line like broker = "mqtt://hub.lan")",
                    options.file);
    }
    return load_settings(options.file, std::move(password));
}

// Under an id of its own, or the broker would throw the running bridge out.
void try_broker(const Settings& settings, const std::string& file) {
    const auto tls = make_tls_context(settings);
    const Topics topics(settings.node, settings.discovery_prefix);
    Connection(settings, tls.get(), {topics.client_id() + "-check"}).leave();
    print_line(printable(fmt::format("{} is right, and {} accepts the node {}", file, settings.broker.url(),
                                     quote(settings.node))));
}

void run(const Options& options) {
    const Settings settings = settings_for(options);
    if (options.check) {
        try_broker(settings, options.file);
        return;
    }
    // There is nothing to put away: the broker has our will, and the daemon's layers are tied.
    for (const int signal : {SIGTERM, SIGINT}) {
        std::signal(signal, [](int /*signal*/) { _exit(0); });
    }
    // One heap for both threads, and the memory of a large payload goes back to the system.
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_THRESHOLD, 128 * 1024);
    Bridge(settings, options.user).run();
}

int exit_status(Cause cause) {
    if (cause == Cause::Usage) {
        return 2;
    }
    // The unit starts it again after this, and not after a wrong file.
    return cause == Cause::NoDaemon || cause == Cause::Failed ? 3 : 1;
}

}  // namespace
}  // namespace ch45x::mqtt

int main(int argc, char** argv) {
    using namespace ch45x;
    try {
        mqtt::Options options;
        if (parse_program_options(
                "ch45x-mqtt", mqtt::usage,
                {{"config", nullptr, &options.file}, {"user", &options.user}, {"check", &options.check}},
                argc, argv)) {
            mqtt::run(options);
        }
        return 0;
    } catch (const Error& problem) {
        mqtt::log(problem.what());
        return mqtt::exit_status(problem.cause());
    } catch (const std::exception& problem) {
        mqtt::log(problem.what());
        return mqtt::exit_status(Cause::Failed);
    }
}
