#include "client/mqtt/connection.hpp"

#include <mosquitto.h>
#include <mqtt_protocol.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/time.h>

#include <csignal>

#include "client/bus/daemon.hpp"
#include "client/mqtt/failures.hpp"
#include "common/limits.hpp"
#include "common/system/file.hpp"

namespace ch45x::mqtt {
namespace {

using client::now;

constexpr auto time_for_a_step = 5s;

// TCP gives up on unacknowledged bytes after this, which is therefore the latest that a key can arrive.
constexpr std::chrono::milliseconds time_for_delivery = 10s;

// The library takes each packet whole into memory. A broker with MQTT 5 drops larger ones.
constexpr std::uint32_t packet_bytes = 4U << 20U;

// In a flood, the daemon's answers and keys get a turn after so many.
constexpr unsigned messages_in_a_turn = 64;

void mask_alarms(int how) {
    sigset_t alarm;
    sigemptyset(&alarm);
    sigaddset(&alarm, SIGALRM);
    pthread_sigmask(how, &alarm, nullptr);
}

/// While it lives, this thread's system calls are interrupted now and then. The library's `connect` has no
/// limit of its own, and the kernel's is two minutes for each address.
class Interruptions {
public:
    Interruptions() {
        struct sigaction action{};
        action.sa_handler = [](int /*signal*/) {};
        sigaction(SIGALRM, &action, nullptr);
        mask_alarms(SIG_UNBLOCK);
        every(time_for_a_step);
    }
    Interruptions(const Interruptions&) = delete;
    Interruptions& operator=(const Interruptions&) = delete;
    ~Interruptions() { every(0s); }

private:
    static void every(std::chrono::seconds period) {
        const timeval time{static_cast<time_t>(period.count()), 0};
        const itimerval timer{time, time};
        setitimer(ITIMER_REAL, &timer, nullptr);
    }
};

void check_result(int result) {
    if (result != MOSQ_ERR_SUCCESS) {
        const std::string reason = result == MOSQ_ERR_ERRNO ? errno_text(errno) : mosquitto_strerror(result);
        throw Error(Cause::Offline, "{}", reason.substr(0, reason.find_last_not_of('.') + 1));
    }
}

int connect_to(mosquitto* client, const Address& broker, std::chrono::seconds keep_alive, int protocol) {
    mosquitto_property* properties = nullptr;
    if (protocol == MQTT_PROTOCOL_V5) {
        mosquitto_property_add_int32(&properties, MQTT_PROP_MAXIMUM_PACKET_SIZE, packet_bytes);
    }
    const Interruptions interruptions;
    const int result = mosquitto_connect_bind_v5(client, broker.host.c_str(), broker.port,
                                                 static_cast<int>(keep_alive.count()), nullptr, properties);
    mosquitto_property_free_all(&properties);
    return result;
}

}  // namespace

void Connection::spare_this_thread() {
    mask_alarms(SIG_BLOCK);
}

Connection::Connection(const Settings& settings, TlsContext* tls, const Login& login)
    : client_(nullptr, mosquitto_destroy) {
    [[maybe_unused]] static const int initialised = mosquitto_lib_init();
    log_in(settings, tls, login, MQTT_PROTOCOL_V5);
    if (answer_ == MQTT_RC_UNSUPPORTED_PROTOCOL_VERSION) {
        log_in(settings, tls, login, MQTT_PROTOCOL_V311);
    }
    if (answer_ != 0) {
        throw Error(Cause::AccessDenied, "{}: {}", settings.broker.url(), why_refused(settings, *answer_));
    }
    const auto limit = static_cast<unsigned>(time_for_delivery.count());
    setsockopt(source().fd, IPPROTO_TCP, TCP_USER_TIMEOUT, &limit, sizeof limit);
}

void Connection::log_in(const Settings& settings, TlsContext* tls, const Login& login, int protocol) {
    answer_.reset();
    client_.reset(mosquitto_new(login.client_id.c_str(), true, this));
    mosquitto* client = client_.get();
    check_syscall(client != nullptr ? 0 : -1, "set libmosquitto up");
    listen();
    check_result(mosquitto_int_option(client, MOSQ_OPT_PROTOCOL_VERSION, protocol));
    check_result(mosquitto_int_option(client, MOSQ_OPT_TCP_NODELAY, 1));
    if (tls != nullptr) {
        check_result(mosquitto_int_option(client, MOSQ_OPT_SSL_CTX_WITH_DEFAULTS, 0));
        check_result(mosquitto_void_option(client, MOSQ_OPT_SSL_CTX, tls->context()));
    }
    if (!settings.username.empty()) {
        check_result(mosquitto_username_pw_set(client, settings.username.c_str(),
                                               settings.password ? settings.password->c_str() : nullptr));
    }
    if (const auto& will = login.will) {
        check_result(mosquitto_will_set(client, will->topic.c_str(), static_cast<int>(will->payload.size()),
                                        will->payload.data(), 0, will->retained));
    }

    int result = connect_to(client, settings.broker, keep_alive_, protocol);
    last_in_ = last_out_ = now();
    while (result == MOSQ_ERR_SUCCESS && !answer_ && now() < last_out_ + time_for_a_step) {
        result = mosquitto_loop(client, 500, 1);
    }
    const int number = errno;
    if (!answer_) {
        const std::string reason = result == MOSQ_ERR_SUCCESS
                                       ? why_unreachable(settings.broker, MOSQ_ERR_ERRNO, ETIMEDOUT)
                                       : why_unreachable(settings.broker, result, number);
        throw Error(Cause::Offline, "{}: {}", settings.broker.url(),
                    tls != nullptr ? tls->take_objection().value_or(reason) : reason);
    }
}

// These only take note: nothing may be thrown through the library.
void Connection::listen() {
    mosquitto_connect_v5_callback_set(client_.get(), [](mosquitto* /*client*/, void* pointer, int code,
                                                        int /*flags*/, const mosquitto_property* properties) {
        auto& self = *static_cast<Connection*>(pointer);
        self.answer_ = code;
        std::uint16_t seconds = 0;
        mosquitto_property_read_int16(properties, MQTT_PROP_SERVER_KEEP_ALIVE, &seconds, false);
        self.keep_alive_ = seconds > 0 ? std::chrono::seconds(seconds) : self.keep_alive_;
    });
    mosquitto_message_callback_set(
        client_.get(), [](mosquitto* /*client*/, void* pointer, const mosquitto_message* message) {
            const std::string_view payload(static_cast<const char*>(message->payload), message->payloadlen);
            static_cast<Connection*>(pointer)->inbox_.push_back(
                {message->topic, std::string(payload.substr(0, limits::file_bytes)), message->retain});
        });
}

pollfd Connection::source() const {
    return {mosquitto_socket(client_.get()), static_cast<short>(has_room() ? POLLIN : POLLIN | POLLOUT), 0};
}

// The library pings when either way has been silent for so long, and gives up when it has been again.
Instant Connection::next_due() const {
    return std::min(last_in_, last_out_) + keep_alive_ + 50ms;
}

void Connection::advance(short events, const std::function<void(const Message&)>& take) {
    mosquitto* client = client_.get();
    if ((events & POLLOUT) != 0) {
        check_result(mosquitto_loop_write(client, 1));
        last_out_ = now();
    }
    bool more = (events & ~POLLOUT) != 0;
    for (unsigned count = 0; more && count < messages_in_a_turn; ++count) {
        check_result(mosquitto_loop_read(client, 1));
        last_in_ = now();
        more = !inbox_.empty();
        for (const Message& message : std::exchange(inbox_, {})) {
            take(message);
        }
    }
    if (next_due() <= now()) {
        const int result = mosquitto_loop_misc(client);
        if (result != MOSQ_ERR_SUCCESS || mosquitto_socket(client) < 0) {
            throw Error(Cause::Offline, "it does not answer any more");
        }
        last_in_ = last_out_ = now();
    }
    check_result(mosquitto_socket(client) < 0 ? MOSQ_ERR_CONN_LOST : MOSQ_ERR_SUCCESS);
}

bool Connection::has_room() const {
    return !mosquitto_want_write(client_.get());
}

// A socket that fails in these is found out by `advance`.
void Connection::publish(const Message& message) {
    if (mosquitto_publish(client_.get(), nullptr, message.topic.c_str(),
                          static_cast<int>(message.payload.size()), message.payload.data(), 0,
                          message.retained) == MOSQ_ERR_SUCCESS) {
        last_out_ = now();
    }
}

void Connection::subscribe(Strings filters) {
    mosquitto_subscribe_multiple(client_.get(), nullptr, static_cast<int>(filters.size()),
                                 make_argv(filters).data(), 0, 0, nullptr);
    last_out_ = now();
}

void Connection::fetch(Strings filters) {
    subscribe(filters);
    mosquitto_unsubscribe_multiple(client_.get(), nullptr, static_cast<int>(filters.size()),
                                   make_argv(filters).data(), nullptr);
    last_out_ = now();
}

void Connection::leave() {
    mosquitto_disconnect(client_.get());
}

}  // namespace ch45x::mqtt
