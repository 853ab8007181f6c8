#include "service/bus/bus.hpp"

#include <random>

#include "common/protocol/bus_names.hpp"
#include "common/system/log.hpp"
#include "service/bus/reply.hpp"

namespace ch45x::service {
namespace {

// The bus limits our match rules, so one rule covers the disconnections of all clients.
constexpr const char* disconnection_rule =
    "type='signal',sender='org.freedesktop.DBus',interface='org.freedesktop.DBus',member='NameOwnerChanged',"
    "arg2=''";

bus::Connection connect_or_explain(bool user) {
    try {
        return bus::connect(user);
    } catch (const sdbus::Error& error) {
        throw Error(Cause::Failed, "cannot reach the {} bus ({}); {}", user ? "session" : "system",
                    error.getMessage(),
                    user ? "run this under `dbus-run-session`" : "start dbus, or use --user");
    }
}

// Object paths are numbered from a random start, so that a path from before a restart is not reused.
std::uint64_t random_start() {
    std::random_device random;
    return std::uniform_int_distribution<std::uint64_t>(0, std::uint64_t{1} << 62U)(random);
}

// The arguments are not logged, because the simulator's calls may name keys of a secret prompt.
void log_call(const sdbus::Message& call) {
    log::debug(fmt::format("{} calls {} on {}", call.getSender(), call.getMemberName(), call.getPath()));
}

class Announcement final : public Exported {
public:
    Announcement(sdbus::IConnection& connection, const std::string& path)
        : object_(sdbus::createObject(connection, sdbus::ObjectPath(path))) {
        try_or_log([&] { object_->emitInterfacesAddedSignal(); });
    }
    Announcement(const Announcement&) = delete;
    Announcement& operator=(const Announcement&) = delete;

    ~Announcement() override {
        try_or_log([&] { object_->emitInterfacesRemovedSignal(); });
    }

private:
    std::unique_ptr<sdbus::IObject> object_;
};

}  // namespace

Bus::Bus(loop::Loop& loop, bool user)
    : loop_(loop),
      user_(user),
      connection_(connect_or_explain(user)),
      driver_(sdbus::createProxy(connection(), compat::ServiceName(bus::driver),
                                 sdbus::ObjectPath(bus::driver_path))),
      calls_([this](const std::string& connection) { request_credentials(connection); },
             [this](const std::string& connection) { on_disconnected(connection); }),
      pump_(loop, connection_, calls_),
      last_path_(random_start()) {
    bool name_is_owned = false;
    driver_->callMethod("NameHasOwner")
        .onInterface(bus::driver)
        .withArguments(std::string(bus::service))
        .storeResultsTo(name_is_owned);
    if (name_is_owned) {
        throw Error(Cause::Busy, "another ch45xd is running on this bus; stop it first{}",
                    user ? "" : " (`sudo systemctl stop ch45xd`), or use --user");
    }
    matches_.emplace_back(compat::add_match(connection(), disconnection_rule, [this](sdbus::Message& signal) {
        try_or_log([&] {
            std::string name;
            signal >> name;
            calls_.disconnect(name);
        });
    }));
    matches_.emplace_back(compat::add_match(connection(), "type='method_call'", log_call));
}

void Bus::request_name() const {
    try {
        connection().requestName(compat::ServiceName(bus::service));
    } catch (const sdbus::Error& error) {
        throw Error(Cause::AccessDenied, "cannot acquire the bus name {} ({}); {}", bus::service,
                    error.getMessage(),
                    user_ ? "stop the program that owns it"
                          : "install the bus policy and run the ch45xd service, or use --user");
    }
}

// The bus itself replies to these calls, in their order, so they do not count against the limit on pending
// replies. GetConnectionCredentials would give both answers, but newer buses attach a file descriptor to its
// reply, and sd-bus closes the connection if the process has none to spare.
void Bus::request_credentials(const std::string& connection) {
    const auto request = [&](const char* method, std::function<void(std::optional<std::uint32_t>)> done) {
        driver_->callMethodAsync(method)
            .onInterface(bus::driver)
            .withArguments(connection)
            .uponReplyInvoke([done = std::move(done)](compat::MaybeError error, std::uint32_t id) {
                try_or_log([&] { done(error ? std::nullopt : std::optional(id)); });
            });
    };
    const bool requested = try_or_log([&] {
        const auto process = std::make_shared<std::uint32_t>();
        request("GetConnectionUnixProcessID",
                [process](std::optional<std::uint32_t> id) { *process = id.value_or(0); });
        request("GetConnectionUnixUser", [this, connection, process](std::optional<std::uint32_t> user) {
            calls_.set_credentials({connection, user.value_or(unknown_user), *process});
        });
    });
    if (!requested) {
        calls_.set_credentials({connection, unknown_user});
    }
}

std::string Bus::unique_path(const std::string& parent) {
    return fmt::format("{}/{}", parent, ++last_path_);
}

std::unique_ptr<Exported> Bus::announce(const std::string& path) const {
    return std::make_unique<Announcement>(connection(), path);
}

}  // namespace ch45x::service
