#include <grp.h>
#include <pwd.h>
#include <unistd.h>

#include <csignal>

#include "client/mqtt/bridge.hpp"
#include "client/mqtt/check.hpp"
#include "common/build_config.hpp"
#include "common/system/log.hpp"
#include "common/system/program_options.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::mqtt {
namespace {

constexpr const char* usage = R"(Bridges the panels of ch45xd to an MQTT broker and Home Assistant.

Usage: ch45x-mqtt [--config FILE] [--user] [--check]

  --config FILE  Read this file instead of {}
  --user         Find ch45xd on the session bus
  --check        Check the file, test the connection to the broker, and exit
  --version      Print the version

Only one setting is required, like: broker = "mqtt://hub.lan". See `man ch45x-mqtt` for the others.)";

struct Options {
    std::string file = default_bridge_file;
    bool user = false;
    bool check = false;
};

// When root checks the service's own file, this uses the service's credential and switches to its user, so
// that the result is the same as for the service.
Settings load_settings_for(const Options& options) {
    const bool as_service = options.check && options.file == default_bridge_file && geteuid() == 0;
    const char* directory = as_service ? "/etc/credstore" : std::getenv("CREDENTIALS_DIRECTORY");
    auto password = directory != nullptr
                        ? read_password_file(fmt::format("{}/{}", directory, credential_name))
                        : std::nullopt;
    if (const passwd* user = as_service ? getpwnam(service_user) : nullptr) {
        const bool switched = initgroups(service_user, user->pw_gid) == 0 && setgid(user->pw_gid) == 0 &&
                              setuid(user->pw_uid) == 0;
        check_syscall(switched ? 0 : -1, "switch to the service's user");
    }
    if (access(options.file.c_str(), F_OK) != 0 && errno == ENOENT) {
        throw Error(Cause::BadFile,
                    R"({}: there is no such file; create it with a line like broker = "mqtt://hub.lan")",
                    options.file);
    }
    return load_settings(options.file, std::move(password));
}

void run(const Options& options) {
    const Settings settings = load_settings_for(options);
    if (options.check) {
        check_broker(settings, options.user);
        print_line(printable(fmt::format("{} is valid, and {} accepts the node {}", options.file,
                                         settings.broker.url(), quote(settings.node))));
        return;
    }
    // No cleanup is needed: the broker publishes our will, and the daemon removes our tied layers. Exiting in
    // the handler also works while a name lookup or a call to the daemon is blocked.
    for (const int signal : {SIGTERM, SIGINT}) {
        std::signal(signal, [](int /*signal*/) { _exit(0); });
    }
    Bridge(settings, options.user).run();
}

int report_fatal_error(const char* message, Cause cause) {
    print_error("ch45x-mqtt: " + printable(message));
    if (cause == Cause::Usage) {
        return 2;
    }
    // The systemd unit restarts the bridge after status 3, but not after status 1.
    return cause == Cause::NoDaemon || cause == Cause::Failed ? 3 : 1;
}

}  // namespace
}  // namespace ch45x::mqtt

int main(int argc, char** argv) {
    using namespace ch45x;
    // OpenSSL writes to its socket without MSG_NOSIGNAL, and libmosquitto 2.0.21 does not ignore the signal.
    std::signal(SIGPIPE, SIG_IGN);
    log::init("ch45x-mqtt");
    try {
        mqtt::Options options;
        if (parse_program_options(
                "ch45x-mqtt", fmt::format(mqtt::usage, default_bridge_file),
                {{"config", nullptr, &options.file}, {"user", &options.user}, {"check", &options.check}},
                argc, argv)) {
            mqtt::run(options);
        }
        return 0;
    } catch (const Error& error) {
        return mqtt::report_fatal_error(error.what(), error.cause());
    } catch (const std::exception& error) {
        return mqtt::report_fatal_error(error.what(), Cause::Failed);
    }
}
