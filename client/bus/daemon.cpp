#include "client/bus/daemon.hpp"

#include <systemd/sd-bus.h>

#include "client/bus/message.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

constexpr const char* bus_driver = "org.freedesktop.DBus";
constexpr const char* bus_driver_path = "/org/freedesktop/DBus";

constexpr std::uint64_t for_ever = UINT64_MAX;

Error bus_gone() {
    return {Cause::Failed, "the bus has gone; run this again once it is back"};
}

Error not_running(bool user) {
    return {Cause::NoDaemon, "ch45xd is not running on the {}",
            user ? "session bus; start it with `ch45xd --user`"
                 : "system bus; start it with `sudo systemctl start ch45xd`, or add --user for one on the "
                   "session bus"};
}

Error explain(const sd_bus_error& error, bool user, std::string_view interface) {
    const std::string_view name = error.name;
    const char* message = error.message != nullptr ? error.message : "";
    const auto is = [&](std::string_view standard) {
        return name == fmt::format("org.freedesktop.DBus.Error.{}", standard);
    };
    if (name.starts_with(bus::service)) {
        return {bus::cause_of(name), "{}", message};
    }
    if (is("ServiceUnknown") || is("NameHasNoOwner") || name == "org.freedesktop.systemd1.NoSuchUnit") {
        return not_running(user);
    }
    if (is("AccessDenied")) {
        return {Cause::AccessDenied,
                "access denied: this is for root and the group ch45x; use sudo, or `sudo adduser $USER "
                "ch45x` and log in again"};
    }
    if (is("NoReply") || is("Timeout") || is("TimedOut")) {
        return {Cause::NoDaemon, "ch45xd stopped, or hangs, before it answered; see `journalctl -u ch45xd`"};
    }
    if (is("Disconnected") || name.ends_with("ENOTCONN")) {
        return bus_gone();
    }
    if (is("UnknownObject")) {
        return {Cause::Failed, "the panel or the layer has gone; `ch45xctl status` lists what there is"};
    }
    if (interface == bus::simulator &&
        (is("UnknownMethod") || is("UnknownInterface") || is("UnknownProperty"))) {
        return {Cause::Unsupported, "these chips are real; `sim` needs a daemon started with --simulate"};
    }
    return {Cause::Failed, "ch45xd cannot be reached ({}); try `ch45xctl doctor`", message};
}

sd_bus* connect(bool user) {
    sd_bus* connection = nullptr;
    if (const int result = user ? sd_bus_open_user(&connection) : sd_bus_open_system(&connection);
        result < 0) {
        throw Error(Cause::NoDaemon, "ch45xd is not running, since there is no {} bus ({}); {}",
                    user ? "session" : "system", errno_text(-result),
                    user ? "start one, or leave out --user" : "start dbus and ch45xd, or add --user");
    }
    return connection;
}

int deliver(sd_bus_message* signal, void* handler, sd_bus_error* /*error*/) {
    if (sd_bus_message_get_destination(signal) == nullptr) {
        (*static_cast<std::function<void(sd_bus_message*)>*>(handler))(signal);
    }
    return 0;
}

Message make_call(sd_bus* bus, const char* destination, const std::string& path, const char* interface,
                  const char* member, const std::vector<Argument>& arguments) {
    sd_bus_message* made = nullptr;
    if (sd_bus_message_new_method_call(bus, &made, destination, path.c_str(), interface, member) < 0) {
        throw bus_gone();
    }
    Message request(made, sd_bus_message_unref);
    append(request.get(), arguments);
    return request;
}

}  // namespace

struct Daemon::Question : std::enable_shared_from_this<Question> {
    Question(Daemon& asked, const char* of, Answered handler)
        : daemon(asked), interface(of), answered(std::move(handler)) {}

    static int take(sd_bus_message* reply, void* pointer, sd_bus_error* /*error*/) {
        auto& question = *static_cast<Question*>(pointer);
        const sd_bus_error* error = sd_bus_message_get_error(reply);
        using Answer = Outcome<Json>;
        const Answer answer = error != nullptr
                                  ? Answer(std::in_place_type<Error>,
                                           explain(*error, question.daemon.user_, question.interface))
                                  : Answer(std::in_place_type<Json>, values_of(reply));
        question.daemon.due_.emplace_back([answer, weak = question.weak_from_this()] {
            if (const auto kept = weak.lock()) {
                kept->answered(answer);
            }
        });
        return 1;
    }

    Daemon& daemon;
    const char* interface;
    Answered answered;
    std::unique_ptr<sd_bus_slot, sd_bus_slot* (*)(sd_bus_slot*)> slot{nullptr, sd_bus_slot_unref};
};

Daemon::Daemon(bool user) : user_(user), bus_(connect(user), sd_bus_close_unref) {}

Json Daemon::send(const char* destination, const std::string& path, const char* interface, const char* member,
                  const std::vector<Argument>& arguments, std::uint64_t timeout_usec) {
    const Message request = make_call(bus_.get(), destination, path, interface, member, arguments);
    sd_bus_message* made = nullptr;
    sd_bus_error error{};
    const std::unique_ptr<sd_bus_error, void (*)(sd_bus_error*)> freed(&error, sd_bus_error_free);
    if (sd_bus_call(bus_.get(), request.get(), timeout_usec, &error, &made) < 0) {
        const auto* subject =
            interface == bus::properties ? std::get_if<std::string>(&arguments.front()) : nullptr;
        throw explain(error, user_, subject != nullptr ? subject->c_str() : interface);
    }
    return values_of(Message(made, sd_bus_message_unref).get());
}

Json Daemon::call(const std::string& path, const char* interface, const char* member,
                  const std::vector<Argument>& arguments) {
    return send(destination_.c_str(), path, interface, member, arguments);
}

Json Daemon::call_and_wait(const std::string& path, const char* interface, const char* member,
                           const std::vector<Argument>& arguments) {
    return send(destination_.c_str(), path, interface, member, arguments, for_ever);
}

std::shared_ptr<Daemon::Question> Daemon::ask(const std::string& path, const char* interface,
                                              const char* member, const std::vector<Argument>& arguments,
                                              Answered answered) {
    const Message request = make_call(bus_.get(), destination_.c_str(), path, interface, member, arguments);
    auto question = std::make_shared<Question>(*this, interface, std::move(answered));
    sd_bus_slot* slot = nullptr;
    if (sd_bus_call_async(bus_.get(), &slot, request.get(), Question::take, question.get(), for_ever) < 0) {
        throw bus_gone();
    }
    question->slot.reset(slot);
    return question;
}

Json Daemon::get(const std::string& path, const char* interface, const char* property) {
    return call(path, bus::properties, "Get", {interface, property}).at(0);
}

Json Daemon::get_all(const std::string& path, const char* interface) {
    return call(path, bus::properties, "GetAll", {interface}).at(0);
}

bool Daemon::is_running() {
    return send(bus_driver, bus_driver_path, bus_driver, "NameHasOwner", {bus::service}).at(0).truth();
}

bool Daemon::attach() {
    try {
        destination_ =
            send(bus_driver, bus_driver_path, bus_driver, "GetNameOwner", {bus::service}).at(0).text();
        return true;
    } catch (const Error& problem) {
        if (problem.cause() != Cause::NoDaemon) {
            throw;
        }
        return false;
    }
}

bool Daemon::answers() {
    try {
        call(bus::root_path, "org.freedesktop.DBus.Peer", "Ping");
        return true;
    } catch (const Error&) {
        return false;
    }
}

void Daemon::outlast(const std::function<void(bool)>& act, std::optional<std::chrono::seconds> patience) {
    follow([](bool /*running*/) {}, patience);
    for (bool again = false;; again = true) {
        for (const std::string last = destination_; !attach() || destination_ == last;) {
            wait(std::nullopt);
        }
        try {
            act(again);
            return;
        } catch (const Error&) {
            if (answers()) {
                throw;
            }
        }
    }
}

// A handler may throw or make calls, so it runs only after sd-bus has returned.
void Daemon::add_match(const std::string& rule, Heard handler) {
    auto& entry = handlers_.emplace_back([this, handler = std::move(handler)](sd_bus_message* signal) {
        sd_bus_message_rewind(signal, 1);
        due_.emplace_back([handler, path = std::string(sd_bus_message_get_path(signal)),
                           values = values_of(signal)] { handler(path, values); });
    });
    if (const int result = sd_bus_add_match(bus_.get(), nullptr, rule.c_str(), deliver, &entry); result < 0) {
        throw Error(Cause::Failed, "cannot listen on the bus ({}); close some other listeners",
                    errno_text(-result));
    }
}

void Daemon::listen(const std::string& path, const char* interface, const char* member,
                    std::function<void(const Json&)> handler) {
    add_match(
        fmt::format("type='signal',sender='{}',path='{}',interface='{}',member='{}'", bus::service, path,
                    interface, member),
        [handler = std::move(handler)](const std::string& /*path*/, const Json& values) { handler(values); });
}

void Daemon::listen_to_all(const char* interface, const char* member, Heard handler) {
    add_match(
        fmt::format("type='signal',sender='{}',interface='{}',member='{}'", bus::service, interface, member),
        std::move(handler));
}

void Daemon::watch(const std::string& path, const char* interface, const std::function<void()>& handler) {
    add_match(
        fmt::format("type='signal',sender='{}',path='{}',interface='{}',member='PropertiesChanged',arg0='{}'",
                    bus::service, path, bus::properties, interface),
        [handler](const std::string& /*path*/, const Json& /*changes*/) { handler(); });
}

void Daemon::follow(std::function<void(bool)> handler, std::optional<std::chrono::seconds> patience) {
    add_match(fmt::format("type='signal',sender='{0}',interface='{0}',member='NameOwnerChanged',arg0='{1}'",
                          bus_driver, bus::service),
              [this, patience, handler = std::move(handler)](const std::string& /*path*/, const Json& names) {
                  const bool running = !names.at(2).text().empty();
                  give_up_at_ = running || !patience ? std::nullopt : std::optional(now() + *patience);
                  handler(running);
              });
}

void Daemon::wait(std::optional<Instant> until, std::span<pollfd> others) {
    const int processed = sd_bus_process(bus_.get(), nullptr);
    if (processed < 0) {
        throw bus_gone();
    }
    for (const auto& due : std::exchange(due_, {})) {
        due();
    }
    if (processed > 0) {
        return;
    }
    const Instant now = client::now();
    if (give_up_at_ && *give_up_at_ <= now) {
        throw not_running(user_);
    }
    std::vector<pollfd> sources(others.begin(), others.end());
    sources.push_back({sd_bus_get_fd(bus_.get()), static_cast<short>(sd_bus_get_events(bus_.get())), 0});
    const std::optional<Instant> end = earlier(until, give_up_at_);
    const auto patience = end ? std::clamp<std::chrono::milliseconds>(
                                    std::chrono::ceil<std::chrono::milliseconds>(*end - now), 0ms, 1h)
                              : -1ms;
    poll(sources.data(), sources.size(), static_cast<int>(patience.count()));
    std::copy_n(sources.begin(), others.size(), others.begin());
}

}  // namespace ch45x::client
