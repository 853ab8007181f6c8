#pragma once

#include "client/mqtt/login.hpp"
#include "common/system/loop.hpp"
#include "common/text/strings.hpp"

namespace ch45x::mqtt {

/// Runs a session with the broker on the event loop. All messages use QoS 0, and unsent ones are discarded
/// with the session, so a key or a PIN is never delivered in a later one. With no session, sending does
/// nothing.
class Connection {
public:
    struct Callbacks {
        std::function<void()> on_opened;
        std::function<void(const Message&)> on_message;
        std::function<void()>
            before_wait;  ///< Called each time before the loop waits, while there is a session.
        std::function<void(std::string_view reason)> on_closed;
    };

    Connection(loop::Loop& loop, Callbacks callbacks);

    void open(Session session);

    /// Returns false if there is no session, or if earlier output is still waiting for space in the socket.
    [[nodiscard]] bool can_send() const { return client() != nullptr && !mosquitto_want_write(client()); }

    void publish(const Message& message);
    void subscribe(Strings filters);

    /// Publishes a message that is not retained. It is dropped if it cannot be sent now.
    void publish_event(const std::string& topic, std::string_view payload);

    /// Requests the retained messages that match `filters`, without staying subscribed.
    void fetch_retained(Strings filters);

private:
    [[nodiscard]] mosquitto* client() const { return session_.client.get(); }
    void on_socket_ready();
    void on_keep_alive_due();
    void close(std::string_view reason);

    /// The margin makes sure that the period has also ended by libmosquitto's own clock.
    void restart(loop::Timer& idle_timer) const { idle_timer.set_in(session_.keep_alive + 50ms); }

    loop::Loop& loop_;
    Callbacks callbacks_;
    Session session_;
    std::vector<Message> received_;
    std::optional<loop::IoWatch> watch_;
    loop::Timer send_idle_;
    loop::Timer receive_idle_;
};

}  // namespace ch45x::mqtt
