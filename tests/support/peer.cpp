#include "tests/support/peer.hpp"

#include <sys/prctl.h>
#include <systemd/sd-bus.h>

#include "tests/support/process.hpp"

namespace ch45x::test {
namespace {

// The bus identifies a connection by the effective user at the time of connecting.
sd_bus* connect_as(uid_t user) {
    const uid_t own_user = geteuid();
    check_syscall(seteuid(user), "become another user");
    sd_bus* connection = nullptr;
    const char* name = nullptr;
    const int opened = sd_bus_open_system(&connection);
    const int registered = opened < 0 ? opened : sd_bus_get_unique_name(connection, &name);
    check_syscall(seteuid(own_user), "become the first user again");
    // Changing the user clears this flag, which makes the files in /proc/self belong to root.
    prctl(PR_SET_DUMPABLE, 1);
    check_bus(registered, "connect");
    return connection;
}

}  // namespace

Peer::Peer(uid_t user) : bus_(connect_as(user), sd_bus_flush_close_unref) {
    const auto filter = [](sd_bus_message* message, void* self, sd_bus_error* /*error*/) {
        static_cast<Peer*>(self)->record(message);
        return 0;
    };
    check_bus(sd_bus_add_filter(bus_.get(), nullptr, filter, this), "add a filter");
}

void Peer::record(sd_bus_message* message) {
    if (std::uint64_t cookie = 0; sd_bus_message_get_reply_cookie(message, &cookie) >= 0) {
        const sd_bus_error* error = sd_bus_message_get_error(message);
        replies[cookie].push_back(error != nullptr ? Reply{split(error->name, '.').back()}
                                                   : Reply{"", read_values(message)});
    } else if (sd_bus_message_is_signal(message, bus::keypad, "Key") > 0) {
        const json key = read_values(message);
        keys.push_back(key.at(0).get<std::string>() + " " + key.at(1).get<std::string>());
    } else if (sd_bus_message_is_signal(message, bus::keypad, "ValueChanged") > 0) {
        values.push_back(read_values(message).at(0).get<std::string>());
    } else if (sd_bus_message_is_signal(message, bus::properties, "PropertiesChanged") > 0) {
        changed_properties.update(read_values(message).at(1));
    }
}

json Peer::call(const BusCall& call) {
    sd_bus_message* reply = nullptr;
    sd_bus_error error{};
    const std::unique_ptr<sd_bus_error, void (*)(sd_bus_error*)> error_owner(&error, sd_bus_error_free);
    if (sd_bus_call(bus_.get(), make_message(bus_.get(), call).get(), 0, &error, &reply) < 0) {
        throw Error(Cause::Failed, "{} failed with {}: {}", call.member, error.name,
                    error.message != nullptr ? error.message : "");
    }
    return read_values(BusMessage(reply, sd_bus_message_unref).get());
}

json Peer::get_property(const std::string& path, const char* interface, const char* name) {
    return call({path, bus::properties, "Get", {interface, name}}).at(0);
}

std::uint64_t Peer::send(const BusCall& call) {
    std::uint64_t cookie = 0;
    send_message(call, &cookie);
    return cookie;
}

void Peer::send_message(const BusCall& call, std::uint64_t* cookie) {
    check_bus(sd_bus_send(bus_.get(), make_message(bus_.get(), call).get(), cookie), "send a call");
    check_bus(sd_bus_flush(bus_.get()), "send a call");
}

Peer::Reply Peer::wait_for_reply(std::uint64_t cookie) {
    return process_until([&] { return replies.contains(cookie); }) ? replies.at(cookie).front()
                                                                   : Reply{"(no reply)"};
}

void Peer::subscribe(const char* signal) {
    check_bus(sd_bus_match_signal(bus_.get(), nullptr, nullptr, nullptr, nullptr, signal, nullptr, nullptr),
              "subscribe to a signal");
}

bool Peer::process_until(const std::function<bool()>& done, std::chrono::milliseconds timeout) {
    const Instant deadline = Instant::clock::now() + timeout;
    while (!done()) {
        if (check_bus(sd_bus_process(bus_.get(), nullptr), "read the bus") == 0) {
            const std::int64_t usec_left = (deadline - Instant::clock::now()) / 1us;
            if (usec_left <= 0) {
                return false;
            }
            sd_bus_wait(bus_.get(), static_cast<std::uint64_t>(usec_left));
        }
    }
    return true;
}

std::string Peer::next_key(std::chrono::milliseconds timeout) {
    if (!process_until([&] { return !keys.empty(); }, timeout)) {
        return "";
    }
    std::string event = std::move(keys.front());
    keys.erase(keys.begin());
    return event;
}

bool Peer::has_owner(const char* name) {
    return sd_bus_call_method(bus_.get(), bus::driver, "/", bus::driver, "GetNameOwner", nullptr, nullptr,
                              "s", name) >= 0;
}

void Peer::sync_with_bus() {
    check_bus(sd_bus_call_method(bus_.get(), bus::driver, "/", bus::driver, "GetId", nullptr, nullptr, ""),
              "call the bus");
}

void Peer::disconnect() {
    const char* unique_name = nullptr;
    check_bus(sd_bus_get_unique_name(bus_.get(), &unique_name), "get the connection's name");
    const std::string name = unique_name;
    bus_.reset();
    Peer observer;
    eventually([&] { return !observer.has_owner(name.c_str()); });
}

}  // namespace ch45x::test
