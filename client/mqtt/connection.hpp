#pragma once

#include "client/mqtt/broker_client.hpp"
#include "common/system/loop.hpp"

namespace ch45x::mqtt {

/// Runs a session with the broker on the event loop, and logs what the broker refuses. Unsent messages are
/// discarded with the session, so a key or a PIN is never delivered in a later one. With no session, sending
/// does nothing.
class Connection {
public:
    struct Ending {
        std::string reason;
        std::optional<std::string> unanswered_request;
    };

    struct Callbacks {
        std::function<void()> on_opened;
        std::function<void(const Message&)> on_message;

        /// Called each time before the loop waits, while there is a session.
        std::function<void()> before_wait;
        std::function<void(const Ending&)> on_closed;
    };

    Connection(loop::Loop& loop, const Settings& settings, Callbacks callbacks);

    void open(Session session);

    /// Returns true if there is a session, and the broker has taken and answered everything so far.
    [[nodiscard]] bool is_idle() const { return can_send() && !client_->unanswered_request(); }

    void publish(const Message& message);
    void subscribe(Strings filters);

    /// See `BrokerClient`. A message that has ended sessions before is left out, so that the rest still
    /// works.
    void publish_checked(const Message& message);

    /// Publishes a message that is not retained. It is dropped if it cannot be sent now.
    void publish_event(const std::string& topic, std::string_view payload);

    /// Requests the retained messages that match `filters`, without staying subscribed.
    void fetch_retained(const Strings& filters);

private:
    /// Returns false if there is no session, or if earlier output is still waiting for space in the socket.
    [[nodiscard]] bool can_send() const { return client_ && !mosquitto_want_write(client_->native_handle()); }

    void before_wait();
    void on_socket_ready();
    void on_send_idle();
    void keep_alive();
    void log_refusals();
    void close(std::string reason);

    /// The margin makes sure that the period has also ended by libmosquitto's own clock.
    void restart(loop::Timer& idle_timer) const { idle_timer.set_in(client_->keep_alive() + 50ms); }

    loop::Loop& loop_;
    const Settings& settings_;
    Callbacks callbacks_;
    std::unique_ptr<BrokerClient> client_;
    std::optional<loop::IoWatch> watch_;

    /// How many sessions have ended at each request, since one last ended with none.
    std::map<std::string, unsigned> hang_ups_;
    loop::Timer send_idle_;
    loop::Timer receive_idle_;
    loop::Timer echo_timer_;
};

}  // namespace ch45x::mqtt
