#include "client/mqtt/login.hpp"

#include <mqtt_protocol.h>
#include <sys/socket.h>

#include <future>
#include <utility>

#include "common/system/file.hpp"
#include "common/system/loop.hpp"

namespace ch45x::mqtt {
namespace {

// This applies to the TCP connection to each address, and again to the wait for the CONNACK.
constexpr auto login_step_timeout = 5s;

// libmosquitto reads each packet whole into memory. An MQTT 5 broker drops packets that are larger than this.
constexpr std::uint32_t max_packet_bytes = 4U << 20U;

constexpr CallResult timed_out{MOSQ_ERR_ERRNO, ETIMEDOUT};

// Only libmosquitto's blocking connect tries every address of a name and sends MQTT 5 properties. It has no
// timeout, and the kernel's is two minutes for each address. So it runs on another thread, and this one shuts
// down a socket that takes too long. That fails with ECONNRESET, and the library goes on to the next address.
CallResult connect_with_timeout(const Session& session, const Address& broker, int protocol) {
    auto connecting = std::async(std::launch::async, [&] {
        mosquitto_property* properties = nullptr;
        if (protocol == MQTT_PROTOCOL_V5) {
            mosquitto_property_add_int32(&properties, MQTT_PROP_MAXIMUM_PACKET_SIZE, max_packet_bytes);
        }
        const CallResult result{
            mosquitto_connect_bind_v5(session.client.get(), broker.host.c_str(), broker.port,
                                      static_cast<int>(session.keep_alive.count()), nullptr, properties),
            errno};
        mosquitto_property_free_all(&properties);
        return result;
    });
    bool aborted = false;
    while (connecting.wait_for(login_step_timeout) == std::future_status::timeout) {
        aborted = shutdown(mosquitto_socket(session.client.get()), SHUT_RDWR) == 0;
    }
    const CallResult result = connecting.get();
    return aborted && result.is_hang_up() ? timed_out : result;
}

}  // namespace

Login::Login(const Settings& settings)
    : settings_(settings), tls_(settings.broker.tls ? std::make_unique<TlsContext>(settings) : nullptr) {
    [[maybe_unused]] static const int initialised = mosquitto_lib_init();
}

Session Login::run(std::string client_id, std::optional<Message> will) {
    client_id_ = std::move(client_id);
    will_ = std::move(will);
    CallResult result = attempt(MQTT_PROTOCOL_V5);
    // An MQTT 3.1.1 broker should answer with a short CONNACK (section 3.1.2.2), but some just close the
    // connection. From version 2.0.12, libmosquitto reports the short CONNACK only as a malformed packet.
    if (connack_code_ == MQTT_RC_UNSUPPORTED_PROTOCOL_VERSION ||
        connack_code_ == CONNACK_REFUSED_PROTOCOL_VERSION || (!connack_code_ && result.is_hang_up())) {
        result = attempt(MQTT_PROTOCOL_V311);
    }
    Session session = std::exchange(session_, {});
    const Address& broker = settings_.broker;
    if (!connack_code_) {
        throw Error(Cause::Offline, "{}: {}", broker.url(), explain_no_connack(broker, result));
    }
    if (connack_code_ != CONNACK_ACCEPTED) {
        throw Error(Cause::AccessDenied, "{}: {}", broker.url(), explain_refusal(settings_, *connack_code_));
    }
    return session;
}

CallResult Login::attempt(int protocol) {
    connack_code_.reset();
    create_client(protocol);
    CallResult result = connect_with_timeout(session_, settings_.broker, protocol);
    const Instant deadline = loop::now() + login_step_timeout;
    while (result.code == MOSQ_ERR_SUCCESS && !connack_code_) {
        result = loop::now() < deadline ? CallResult{mosquitto_loop(session_.client.get(), 500, 1), errno}
                                        : timed_out;
    }
    mosquitto_connect_v5_callback_set(session_.client.get(), nullptr);
    if (const auto error = tls_ ? tls_->take_certificate_error() : std::nullopt) {
        throw Error(Cause::Offline, "{}: {}", settings_.broker.url(), *error);
    }
    return result;
}

void Login::create_client(int protocol) {
    session_.client.reset(mosquitto_new(client_id_.c_str(), true, this));
    session_.is_mqtt5 = protocol == MQTT_PROTOCOL_V5;
    mosquitto* client = session_.client.get();
    check_syscall(client != nullptr ? 0 : -1, "initialise libmosquitto");
    check_mosquitto(mosquitto_int_option(client, MOSQ_OPT_PROTOCOL_VERSION, protocol));
    check_mosquitto(mosquitto_int_option(client, MOSQ_OPT_TCP_NODELAY, 1));
    if (tls_) {
        check_mosquitto(mosquitto_int_option(client, MOSQ_OPT_SSL_CTX_WITH_DEFAULTS, 0));
        check_mosquitto(mosquitto_void_option(client, MOSQ_OPT_SSL_CTX, tls_->native_handle()));
    }
    if (!settings_.username.empty()) {
        check_mosquitto(mosquitto_username_pw_set(
            client, settings_.username.c_str(), settings_.password ? settings_.password->c_str() : nullptr));
    }
    if (will_) {
        check_mosquitto(mosquitto_will_set(client, will_->topic.c_str(),
                                           static_cast<int>(will_->payload.size()), will_->payload.data(), 0,
                                           will_->retained));
    }
    mosquitto_connect_v5_callback_set(client, [](mosquitto* /*client*/, void* user_data, int code,
                                                 int /*flags*/, const mosquitto_property* properties) {
        auto& self = *static_cast<Login*>(user_data);
        self.connack_code_ = code;
        std::uint16_t seconds = 0;
        mosquitto_property_read_int16(properties, MQTT_PROP_SERVER_KEEP_ALIVE, &seconds, false);
        if (seconds > 0) {
            self.session_.keep_alive = std::chrono::seconds(seconds);
        }
    });
}

void check_mosquitto(int result) {
    if (result != MOSQ_ERR_SUCCESS) {
        const std::string reason = result == MOSQ_ERR_ERRNO ? errno_text(errno) : mosquitto_strerror(result);
        throw Error(Cause::Offline, "{}", reason.substr(0, reason.find_last_not_of('.') + 1));
    }
}

}  // namespace ch45x::mqtt
