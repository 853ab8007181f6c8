#pragma once

#include <poll.h>

#include <functional>

#include "client/mqtt/tls_context.hpp"
#include "common/text/strings.hpp"

struct mosquitto;

namespace ch45x::mqtt {

struct Message {
    std::string topic;
    std::string payload;
    bool retained = false;  ///< The broker had stored it before we subscribed.
};

/// One session with the broker. Everything goes at most once, and what is unsent goes with the session, so no
/// key or PIN can turn up in a later one.
class Connection {
public:
    struct Login {
        std::string client_id;
        std::optional<Message> will{};
    };

    /// A login is timed by SIGALRM. Every other thread must call this, so that the signal does not go there.
    static void spare_this_thread();

    /// Blocks until the broker has accepted the login, and throws if it has not within seconds.
    Connection(const Settings& settings, TlsContext* tls, const Login& login);
    Connection(const Connection&) = delete;
    Connection& operator=(const Connection&) = delete;

    [[nodiscard]] pollfd source() const;
    [[nodiscard]] Instant next_due() const;

    /// Sends, receives, and keeps the session alive. Throws once it has ended.
    void advance(short events, const std::function<void(const Message&)>& take);

    /// False while the broker is behind with what was sent.
    [[nodiscard]] bool has_room() const;

    void publish(const Message& message);
    void subscribe(Strings filters);

    /// Asks for what is retained there, and for nothing later.
    void fetch(Strings filters);

    /// Says goodbye, so that the broker logs no fault.
    void leave();

private:
    void log_in(const Settings& settings, TlsContext* tls, const Login& login, int protocol);
    void listen();

    std::unique_ptr<mosquitto, void (*)(mosquitto*)> client_;
    std::optional<int> answer_;  ///< The broker's to the login.
    std::chrono::seconds keep_alive_ = 60s;
    Instant last_in_;
    Instant last_out_;
    std::vector<Message> inbox_;
};

}  // namespace ch45x::mqtt
