#include "service/bus.hpp"

#include "common/bus_names.hpp"
#include "loop/log.hpp"
#include "service/sdbus.hpp"

namespace ch45x::service {
namespace {

// Keys wait for one batch of messages at most.
constexpr auto longest_batch = 500us;

// The bus has one queue for us, so a flood holds up everybody unless we empty it faster than it fills. While
// there is a backlog it goes before the wire for this long, and all its writes share one trip.
constexpr auto longest_catching_up = 10ms;
constexpr std::size_t users_remembered = 256;

bool name_is_taken(sdbus::IConnection& connection) {
    bool taken = false;
    sdbus::createProxy(connection, compat::ServiceName("org.freedesktop.DBus"),
                       sdbus::ObjectPath("/org/freedesktop/DBus"))
        ->callMethod("NameHasOwner")
        .onInterface("org.freedesktop.DBus")
        .withArguments(std::string(bus::service))
        .storeResultsTo(taken);
    return taken;
}

std::unique_ptr<sdbus::IConnection> connect(bool user) {
    try {
        auto connection = user ? sdbus::createSessionBusConnection() : sdbus::createSystemBusConnection();
        if (name_is_taken(*connection)) {
            throw Error(Cause::Busy, "another ch45xd is running on this bus; stop it first{}",
                        user ? "" : " (`sudo systemctl stop ch45xd`), or use --user");
        }
        return connection;
    } catch (const sdbus::Error& problem) {
        throw Error(Cause::Failed, "cannot reach the {} bus ({}); {}", user ? "session" : "system",
                    problem.getMessage(),
                    user ? "run this under `dbus-run-session`" : "start dbus, or use --user");
    }
}

}  // namespace

/// A client that something is tied to. Each has a match of its own, so that other clients' comings and
/// goings do not wake the daemon.
struct Bus::Watched {
    sdbus::Slot match;
    std::vector<std::weak_ptr<loop::Callback>> callbacks;
};

Bus::Bus(loop::Loop& loop, bool user)
    : loop_(loop),
      user_(user),
      connection_(connect(user)),
      socket_(loop, connection_->getEventLoopPollData().fd, [this] { pump(); }),
      backlog_(loop, [this] { pump(); }),
      departures_(loop, [this] { tell_of_departures(); }) {
    socket_.before_waiting([this] { prepare(); });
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

void Bus::pump() {
    yielding_ = false;
    const Instant start = loop::now();
    bool behind = false;
    try {
        while (!behind && compat::process_one(*connection_) && !yielding_) {
            behind = loop::now() - start > longest_batch;
        }
    } catch (const sdbus::Error& problem) {
        log::error(fmt::format("the bus has gone ({}); stopping", problem.getMessage()));
        loop_.exit(1);
    }
    const Instant since = behind_since_.value_or(start);
    behind_since_ = behind && start - since < longest_catching_up ? std::optional(since) : std::nullopt;
    const auto priority = behind_since_ ? loop::Source::Priority::Raised : loop::Source::Priority::Normal;
    socket_.set_priority(priority);
    backlog_.set_priority(priority);
}

// Messages can be queued while the socket is quiet, and replies while it is full.
void Bus::prepare() {
    try {
        const auto wanted = connection_->getEventLoopPollData();
        socket_.set_events(static_cast<std::uint32_t>(wanted.events));
        if (wanted.getPollTimeout() == 0) {
            backlog_.ask();
        }
    } catch (const sdbus::Error&) {
        backlog_.ask();
    }
}

// The bus never gives a name out twice, so what is remembered stays true.
std::uint32_t Bus::caller(const sdbus::IObject& object) {
    const auto& message = compat::current_message(object);
    const std::string sender = message.getSender();
    if (const auto found = users_.find(sender); found != users_.end()) {
        return found->second;
    }
    const std::uint32_t user = message.getCredsEuid();
    if (users_.size() == users_remembered) {
        users_.clear();
    }
    return users_[sender] = user;
}

Bus::Tie Bus::tie(const sdbus::IObject& object, loop::Callback on_gone) {
    std::erase_if(watched_, [](const auto& entry) { return entry.second.expired(); });
    const auto& message = compat::current_message(object);
    const std::string sender = message.getSender();
    std::shared_ptr<Watched> watched = watched_[sender].lock();
    if (!watched) {
        watched = std::make_shared<Watched>();
        const std::string rule = fmt::format(
            "type='signal',sender='org.freedesktop.DBus',interface='org.freedesktop.DBus',member='"
            "NameOwnerChanged',"
            "arg0='{}',arg2=''",
            sender);
        watched->match =
            compat::add_match(*connection_, rule, [this, sender](const sdbus::Message& /*signal*/) {
                departed_.push_back(sender);
                departures_.ask();
            });
        // This throws if the client left before the match was in place.
        static_cast<void>(message.getCredsEuid());
        watched_[sender] = watched;
    }
    const auto held =
        std::make_shared<std::pair<loop::Callback, std::shared_ptr<Watched>>>(std::move(on_gone), watched);
    std::erase_if(watched->callbacks, [](const auto& callback) { return callback.expired(); });
    watched->callbacks.emplace_back(std::shared_ptr<loop::Callback>(held, &held->first));
    return held;
}

void Bus::tell_of_departures() {
    for (const std::string& sender : std::exchange(departed_, {})) {
        const std::shared_ptr<Watched> watched = watched_[sender].lock();
        if (!watched) {
            continue;
        }
        for (const auto& weak : std::exchange(watched->callbacks, {})) {
            if (const auto callback = weak.lock()) {
                (*callback)();
            }
        }
    }
}

}  // namespace ch45x::service
