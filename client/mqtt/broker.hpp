#pragma once

#include <future>

#include "client/mqtt/connection.hpp"
#include "client/mqtt/log.hpp"

namespace ch45x::mqtt {

/// A time by chance, so that the bridges of a building do not all act at once.
std::chrono::milliseconds some_time(std::chrono::milliseconds least, std::chrono::milliseconds most);

/// Keeps a connection, or keeps trying for one. Each attempt has a thread, since looking up a name blocks.
class Broker {
public:
    struct Listeners {
        std::function<void()> on_connected;
        std::function<void(const Message&)> on_message;
    };

    Broker(const Settings& settings, Connection::Login login, Listeners listeners);

    /// Null while the broker is away.
    [[nodiscard]] Connection* connection() const { return connection_.get(); }

    [[nodiscard]] pollfd source() const;
    [[nodiscard]] std::optional<Instant> next_due() const;
    void advance(short events);

    /// Sends a message that is not retained, now or never.
    void tell(std::string topic, std::string payload);

private:
    void begin_attempt();
    void end_attempt();
    void lose_connection(std::string_view reason);
    void retry_later();

    const Settings& settings_;
    Connection::Login login_;
    Listeners listeners_;
    std::unique_ptr<TlsContext> tls_;
    FileDescriptor attempt_ended_;
    std::future<std::unique_ptr<Connection>> attempt_;
    std::unique_ptr<Connection> connection_;
    Instant connected_at_;
    std::optional<Instant> retry_at_ = Instant();
    std::chrono::milliseconds pause_{};
    unsigned short_sessions_ = 0;  ///< In a row.
    News news_;
};

}  // namespace ch45x::mqtt
