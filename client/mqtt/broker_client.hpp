#pragma once

#include <functional>
#include <map>
#include <set>

#include "client/mqtt/login.hpp"

namespace ch45x::mqtt {

/// Sends requests in one session, and collects the broker's messages and refusals. Sending does not report a
/// broken socket; the next read does.
class BrokerClient {
public:
    /// How long a broker may take to answer a request.
    static constexpr std::chrono::seconds answer_timeout = 5s;

    BrokerClient(const Settings& settings, Session session);
    BrokerClient(const BrokerClient&) = delete;
    BrokerClient& operator=(const BrokerClient&) = delete;

    [[nodiscard]] mosquitto* native_handle() const { return session_.client.get(); }
    [[nodiscard]] std::chrono::seconds keep_alive() const { return session_.keep_alive; }

    /// Uses QoS 0, with which a broker does not report a refusal.
    void publish(const Message& message);

    /// Uses QoS 1. An MQTT 3.1.1 broker acknowledges even a message that it drops, so there this also
    /// subscribes to the topic, and expects the message to come back.
    void publish_checked(const Message& message);

    void subscribe(Strings filters);
    void unsubscribe(Strings filters);

    /// Describes the oldest request that the broker has not acknowledged, if there is one.
    [[nodiscard]] std::optional<std::string> unanswered_request() const;

    [[nodiscard]] bool expects_echo() const { return !expected_echoes_.empty(); }

    /// Counts each message of `publish_checked` that has not come back as refused.
    void give_up_on_echoes();

    [[nodiscard]] const std::vector<Message>& messages() const { return messages_; }
    std::vector<Message> take_messages() { return std::exchange(messages_, {}); }

    void add_refusal(const std::string& explanation);

    /// Returns an explanation for each new refusal. One that repeats within the session is left out.
    Strings take_refusals() { return std::exchange(refusals_, {}); }

    /// Throws if a read or a write with this result has ended the session.
    void check_connection(int result) const;

    /// Runs the session without an event loop. Returns false after `timeout`, and throws if the session ends.
    bool block_until(const std::function<bool()>& done, std::chrono::milliseconds timeout);

private:
    struct Request {
        int id;
        std::string description;
        Strings filters{};
    };

    void set_callbacks();
    int send(const Message& message, int qos, int* id);
    void on_message(const mosquitto_message& message);
    void on_answer(int id, std::span<const int> codes);

    const Settings& settings_;
    std::vector<Request> unanswered_;
    std::set<std::string> echoed_topics_;
    std::map<std::string, std::string> expected_echoes_;  ///< The description of each message, by topic.
    std::vector<Message> messages_;
    Strings refusals_;
    std::set<std::string> earlier_refusals_;
    int disconnect_code_ = 0;
    Session session_;  ///< It is destroyed first, because its callbacks use the other members.
};

}  // namespace ch45x::mqtt
