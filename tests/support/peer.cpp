#include "tests/support/peer.hpp"

#include <sys/prctl.h>
#include <systemd/sd-bus.h>

#include "client/bus/message.hpp"
#include "tests/support/process.hpp"

namespace ch45x::test {
namespace {

void insist(int result, std::string_view doing) {
    if (result < 0) {
        throw Error(Cause::Failed, "cannot {}: {}", doing, errno_text(-result));
    }
}

// The bus takes a connection's user from the moment when it is made.
sd_bus* connect_as(uid_t user) {
    const uid_t own = geteuid();
    check_syscall(seteuid(user), "become another user");
    sd_bus* bus = nullptr;
    const char* name = nullptr;
    const int opened = sd_bus_open_system(&bus);
    const int named = opened < 0 ? opened : sd_bus_get_unique_name(bus, &name);
    check_syscall(seteuid(own), "become the first user again");
    prctl(PR_SET_DUMPABLE, 1);
    insist(named, "connect");
    return bus;
}

}  // namespace

Peer::Peer(uid_t its_user) : user(its_user), bus_(connect_as(its_user), sd_bus_flush_close_unref) {
    const auto filter = [](sd_bus_message* message, void* self, sd_bus_error* /*error*/) {
        static_cast<Peer*>(self)->take(message);
        return 0;
    };
    insist(sd_bus_add_filter(bus_.get(), nullptr, filter, this), "add a filter");
    insist(sd_bus_add_match(bus_.get(), nullptr, "type='signal',member='Key'", nullptr, nullptr), "listen");
}

void Peer::take(sd_bus_message* message) {
    if (std::uint64_t number = 0; sd_bus_message_get_reply_cookie(message, &number) >= 0) {
        const sd_bus_error* error = sd_bus_message_get_error(message);
        answers[number].push_back(error != nullptr ? Answer{split(error->name, '.').back()}
                                                   : Answer{"", client::values_of(message)});
    } else if (sd_bus_message_is_signal(message, bus::keypad, "Key") > 0) {
        const Json values = client::values_of(message);
        keys.push_back(values.at(0).text() + " " + values.at(1).text());
    }
}

std::uint64_t Peer::send(const Call& call) {
    std::uint64_t number = 0;
    put(call, &number);
    return number;
}

void Peer::wait_for_the_bus() {
    insist(sd_bus_call_method(bus_.get(), "org.freedesktop.DBus", "/", "org.freedesktop.DBus", "GetId",
                              nullptr, nullptr, ""),
           "ask the bus");
}

void Peer::put(const Call& call, std::uint64_t* number) {
    sd_bus_message* made = nullptr;
    insist(sd_bus_message_new_method_call(bus_.get(), &made, bus::service, call.path.c_str(), call.interface,
                                          call.member),
           "make a call");
    const client::Message message(made, sd_bus_message_unref);
    client::append(message.get(), call.arguments);
    insist(sd_bus_send(bus_.get(), message.get(), number), "send a call");
    insist(sd_bus_flush(bus_.get()), "send a call");
}

Peer::Answer Peer::wait(std::uint64_t number) {
    constexpr std::uint64_t patience_usec = 30'000'000;
    while (!answers.contains(number)) {
        const int processed = sd_bus_process(bus_.get(), nullptr);
        insist(processed, "read the bus");
        if (processed == 0 && sd_bus_wait(bus_.get(), patience_usec) == 0) {
            return {"(no answer)"};
        }
    }
    return answers.at(number).front();
}

void Peer::leave() {
    const char* own = nullptr;
    insist(sd_bus_get_unique_name(bus_.get(), &own), "learn our name");
    const std::string name = own;
    bus_.reset();
    const Peer witness;
    eventually([&] {
        return sd_bus_call_method(witness.bus_.get(), "org.freedesktop.DBus", "/", "org.freedesktop.DBus",
                                  "GetNameOwner", nullptr, nullptr, "s", name.c_str()) < 0;
    });
}

}  // namespace ch45x::test
