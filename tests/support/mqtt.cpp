#include "tests/support/mqtt.hpp"

#include <mosquitto.h>

#include <algorithm>

namespace ch45x::test {

void Broker::start(const std::string& settings) {
    sandbox_.write("broker.conf", fmt::format("user root\nper_listener_settings true\nset_tcp_nodelay "
                                              "true\nlistener {} 127.0.0.1\nallow_anonymous true\n{}",
                                              port, settings));
    spawn("mosquitto -c broker.conf", " running");
}

void Broker::start_nats(const std::string& settings) {
    sandbox_.write("broker.conf", fmt::format(R"(server_name: test
listen: "127.0.0.1:-1"
jetstream {{ store_dir: nats-{} }}
mqtt {{ listen: "127.0.0.1:{}" }}
{})",
                                              free_port(), port, settings));
    spawn("nats-server -c broker.conf", "Server is ready");
}

void Broker::spawn(const std::string& command, const std::string& ready_text) {
    process = sandbox_.spawn(command);
    if (!eventually(
            [&] { return process->err().find(ready_text) != std::string::npos || !process->running(); }) ||
        !process->running()) {
        throw Error(Cause::Failed, "the broker did not start: {}", process->err());
    }
}

MqttClient::MqttClient(unsigned port, const Strings& filters) : client_(nullptr, mosquitto_destroy) {
    [[maybe_unused]] static const int initialised = mosquitto_lib_init();
    client_.reset(mosquitto_new(nullptr, true, this));
    mosquitto_int_option(client_.get(), MOSQ_OPT_TCP_NODELAY, 1);
    mosquitto_message_callback_set(client_.get(), [](mosquitto* /*client*/, void* self,
                                                     const mosquitto_message* message) {
        static_cast<MqttClient*>(self)->received.push_back(
            {message->topic,
             std::string(std::string_view(static_cast<const char*>(message->payload), message->payloadlen)),
             message->retain});
    });
    mosquitto_unsubscribe_callback_set(client_.get(), [](mosquitto* /*client*/, void* self, int /*id*/) {
        static_cast<MqttClient*>(self)->unsubscribe_acknowledged_ = true;
    });
    if (mosquitto_connect(client_.get(), "127.0.0.1", static_cast<int>(port), 600) != MOSQ_ERR_SUCCESS) {
        throw Error(Cause::Failed, "there is no broker on port {}", port);
    }
    for (const std::string& filter : filters) {
        mosquitto_subscribe(client_.get(), nullptr, filter.c_str(), 0);
    }
    round_trip();
}

void MqttClient::publish(const std::string& topic, std::string_view payload, bool retain) {
    if (mosquitto_publish(client_.get(), nullptr, topic.c_str(), static_cast<int>(payload.size()),
                          payload.data(), 0, retain) != MOSQ_ERR_SUCCESS ||
        !receive_until([&] { return !mosquitto_want_write(client_.get()); })) {
        throw Error(Cause::Failed, "cannot publish to {}", topic);
    }
}

void MqttClient::round_trip() {
    unsubscribe_acknowledged_ = false;
    mosquitto_unsubscribe(client_.get(), nullptr, "nothing");
    if (!receive_until([&] { return unsubscribe_acknowledged_; })) {
        throw Error(Cause::Failed, "the broker does not answer");
    }
}

bool MqttClient::receive_until(const std::function<bool()>& done) {
    const Instant end = Instant::clock::now() + 40s;
    while (!done()) {
        if (Instant::clock::now() > end || mosquitto_loop(client_.get(), 100, 1) != MOSQ_ERR_SUCCESS) {
            return false;
        }
    }
    return true;
}

Strings MqttClient::payloads(const std::string& topic) const {
    Strings found;
    for (const ReceivedMessage& message : received) {
        if (message.topic == topic) {
            found.push_back(message.payload);
        }
    }
    return found;
}

Strings MqttClient::payloads(const std::string& topic, std::size_t count) {
    receive_until([&] { return payloads(topic).size() >= count; });
    return payloads(topic);
}

std::string MqttClient::wait_for_payload(const std::string& topic, const std::string& expected) {
    const auto last = [&] {
        const auto found =
            std::find_if(received.rbegin(), received.rend(),
                         [&](const ReceivedMessage& message) { return message.topic == topic; });
        return found != received.rend() ? found->payload : "(nothing)";
    };
    receive_until([&] { return last() == expected; });
    return last();
}

}  // namespace ch45x::test
