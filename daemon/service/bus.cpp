#include "service/bus.hpp"

#include <random>

#include "common/bus_names.hpp"
#include "loop/log.hpp"
#include "service/reply.hpp"

namespace ch45x::service {
namespace {

constexpr const char* bus_driver = "org.freedesktop.DBus";

// One rule serves every client, so that they cannot use up the few that the bus grants.
constexpr const char* departures =
    "type='signal',sender='org.freedesktop.DBus',interface='org.freedesktop.DBus',member='NameOwnerChanged',"
    "arg2=''";

std::unique_ptr<sdbus::IConnection> connect(bool user) {
    try {
        return user ? sdbus::createSessionBusConnection() : sdbus::createSystemBusConnection();
    } catch (const sdbus::Error& problem) {
        throw Error(Cause::Failed, "cannot reach the {} bus ({}); {}", user ? "session" : "system",
                    problem.getMessage(),
                    user ? "run this under `dbus-run-session`" : "start dbus, or use --user");
    }
}

sd_bus* bus_beneath(sdbus::IProxy& proxy) {
    const auto call = proxy.createMethodCall(compat::InterfaceName(bus_driver), compat::MethodName("GetId"));
    return sd_bus_message_get_bus(compat::beneath(call));
}

// No count outlives a reboot, so each run counts on from a place of its own among 2^62.
std::uint64_t random_start() {
    std::random_device random;
    return std::uniform_int_distribution<std::uint64_t>(0, std::uint64_t{1} << 62U)(random);
}

// Not the arguments, since those of the simulator name keys that may be grabbed.
void log_call(const sdbus::Message& call) {
    if (log::debugging()) {
        log::debug(fmt::format("{} calls {} on {}", call.getSender(), call.getMemberName(), call.getPath()));
    }
}

using Credentials = std::map<std::string, sdbus::Variant>;

std::optional<Caller::Identity> identity_in(const Credentials& credentials) {
    const auto number = [&](const char* name) {
        const auto found = credentials.find(name);
        const bool given = found != credentials.end() && found->second.containsValueOfType<std::uint32_t>();
        return given ? std::optional(found->second.get<std::uint32_t>()) : std::nullopt;
    };
    const std::optional<std::uint32_t> user = number("UnixUserID");
    return user ? std::optional(Caller::Identity{*user, number("ProcessID").value_or(0)}) : std::nullopt;
}

class Announcement final : public Exported {
public:
    Announcement(sdbus::IConnection& connection, const std::string& path)
        : object_(sdbus::createObject(connection, sdbus::ObjectPath(path))) {
        logging_failure([&] { object_->emitInterfacesAddedSignal(); });
    }
    Announcement(const Announcement&) = delete;
    Announcement& operator=(const Announcement&) = delete;

    ~Announcement() override {
        logging_failure([&] { object_->emitInterfacesRemovedSignal(); });
    }

private:
    std::unique_ptr<sdbus::IObject> object_;
};

}  // namespace

Bus::Bus(loop::Loop& loop, bool user)
    : loop_(loop),
      user_(user),
      connection_(connect(user)),
      driver_(sdbus::createProxy(*connection_, compat::ServiceName(bus_driver),
                                 sdbus::ObjectPath("/org/freedesktop/DBus"))),
      pump_(loop, *connection_, bus_beneath(*driver_)),
      callers_([this](const std::string& connection) { ask_about(connection); },
               [this](const std::string& connection) { on_left(connection); }),
      last_path_(random_start()) {
    bool taken = false;
    driver_->callMethod("NameHasOwner")
        .onInterface(bus_driver)
        .withArguments(std::string(bus::service))
        .storeResultsTo(taken);
    if (taken) {
        throw Error(Cause::Busy, "another ch45xd is running on this bus; stop it first{}",
                    user ? "" : " (`sudo systemctl stop ch45xd`), or use --user");
    }
    matches_.emplace_back(compat::add_match(*connection_, departures, [this](sdbus::Message& signal) {
        logging_failure([&] {
            std::string name;
            signal >> name;
            callers_.part_with(name);
        });
    }));
    matches_.emplace_back(compat::add_match(*connection_, "type='method_call'", log_call));
}

Bus::~Bus() = default;

void Bus::take_name() {
    try {
        connection_->requestName(compat::ServiceName(bus::service));
    } catch (const sdbus::Error& problem) {
        throw Error(Cause::AccessDenied, "cannot take the name {} ({}); {}", bus::service,
                    problem.getMessage(),
                    user_ ? "stop whatever has it"
                          : "install the bus policy and run the ch45xd service, or use --user");
    }
}

// The bus answers for itself, so this counts against no limit on pending replies.
void Bus::ask_about(const std::string& connection) {
    const bool asked = logging_failure([&] {
        driver_->callMethodAsync("GetConnectionCredentials")
            .onInterface(bus_driver)
            .withArguments(connection)
            .uponReplyInvoke([this, connection](compat::MaybeError failure, const Credentials& credentials) {
                logging_failure([&] {
                    callers_.learn(connection,
                                   static_cast<bool>(failure) ? std::nullopt : identity_in(credentials));
                });
            });
    });
    if (!asked) {
        callers_.learn(connection, std::nullopt);
    }
}

std::string Bus::fresh_path(const std::string& parent) {
    return fmt::format("{}/{}", parent, ++last_path_);
}

std::unique_ptr<Exported> Bus::announce(const std::string& path) {
    return std::make_unique<Announcement>(*connection_, path);
}

}  // namespace ch45x::service
