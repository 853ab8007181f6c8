#include "client/mqtt/broker_client.hpp"

#include <mqtt_protocol.h>

#include <algorithm>

#include "common/limits.hpp"
#include "common/system/loop.hpp"

namespace ch45x::mqtt {
namespace {

constexpr std::size_t max_remembered_refusals = 256;

bool is_refusal(int code) {
    return code >= MQTT_RC_UNSPECIFIED;
}

BrokerClient& owner_of(void* user_data) {
    return *static_cast<BrokerClient*>(user_data);
}

}  // namespace

BrokerClient::BrokerClient(const Settings& settings, Session session)
    : settings_(settings), session_(std::move(session)) {
    set_callbacks();
}

// The callbacks only store what they get, because an exception must not pass through libmosquitto.
void BrokerClient::set_callbacks() {
    mosquitto* client = native_handle();
    mosquitto_user_data_set(client, this);
    mosquitto_message_callback_set(client,
                                   [](mosquitto* /*client*/, void* self, const mosquitto_message* message) {
                                       owner_of(self).on_message(*message);
                                   });
    mosquitto_publish_v5_callback_set(
        client, [](mosquitto* /*client*/, void* self, int id, int code,
                   const mosquitto_property* /*properties*/) { owner_of(self).on_answer(id, {&code, 1}); });
    mosquitto_subscribe_callback_set(
        client, [](mosquitto* /*client*/, void* self, int id, int count, const int* codes) {
            owner_of(self).on_answer(id, {codes, static_cast<std::size_t>(count)});
        });
    mosquitto_unsubscribe_callback_set(
        client, [](mosquitto* /*client*/, void* self, int id) { owner_of(self).on_answer(id, {}); });
    mosquitto_disconnect_callback_set(
        client, [](mosquitto* /*client*/, void* self, int code) { owner_of(self).disconnect_code_ = code; });
}

int BrokerClient::send(const Message& message, int qos, int* id) {
    const int result = mosquitto_publish(native_handle(), id, message.topic.c_str(),
                                         static_cast<int>(message.payload.size()), message.payload.data(),
                                         qos, message.retained);
    // libmosquitto itself applies the limit that an MQTT 5 broker gives at the login.
    if (result == MOSQ_ERR_OVERSIZE_PACKET) {
        add_refusal(explain_refused_request(
            settings_, describe_message(settings_, message.topic, message.payload.size()),
            MQTT_RC_PACKET_TOO_LARGE));
    }
    return result;
}

void BrokerClient::publish(const Message& message) {
    send(message, 0, nullptr);
}

void BrokerClient::publish_checked(const Message& message) {
    const std::string description = describe_message(settings_, message.topic, message.payload.size());
    if (!session_.is_mqtt5) {
        if (echoed_topics_.insert(message.topic).second) {
            subscribe({message.topic});
        }
        expected_echoes_[message.topic] = description;
    }
    int id = 0;
    const int result = send(message, 1, &id);
    if (result == MOSQ_ERR_SUCCESS) {
        unanswered_.push_back({id, description});
    } else if (result == MOSQ_ERR_QOS_NOT_SUPPORTED) {
        publish(message);
    }
}

void BrokerClient::subscribe(Strings filters) {
    int id = 0;
    if (mosquitto_subscribe_multiple(native_handle(), &id, static_cast<int>(filters.size()),
                                     make_argv(filters).data(), 0, 0, nullptr) == MOSQ_ERR_SUCCESS) {
        unanswered_.push_back({id, describe_subscription(filters), filters});
    }
}

void BrokerClient::unsubscribe(Strings filters) {
    int id = 0;
    if (mosquitto_unsubscribe_multiple(native_handle(), &id, static_cast<int>(filters.size()),
                                       make_argv(filters).data(), nullptr) == MOSQ_ERR_SUCCESS) {
        unanswered_.push_back({id, "the request to cancel " + describe_subscription(filters)});
    }
}

void BrokerClient::on_message(const mosquitto_message& message) {
    const std::string_view payload(static_cast<const char*>(message.payload), message.payloadlen);
    messages_.push_back({message.topic, std::string(payload.substr(0, limits::file_bytes)), message.retain});
    if (!message.retain) {
        expected_echoes_.erase(message.topic);
    }
}

// A SUBACK has one code for each filter.
void BrokerClient::on_answer(int id, std::span<const int> codes) {
    const auto request = std::ranges::find(unanswered_, id, &Request::id);
    if (request == unanswered_.end()) {
        return;
    }
    if (const auto refusal = std::ranges::find_if(codes, is_refusal); refusal != codes.end()) {
        Strings refused;
        for (std::size_t i = 0; i < std::min(codes.size(), request->filters.size()); ++i) {
            if (is_refusal(codes[i])) {
                refused.push_back(request->filters[i]);
            }
        }
        add_refusal(explain_refused_request(
            settings_, refused.empty() ? request->description : describe_subscription(refused), *refusal));
    }
    unanswered_.erase(request);
}

void BrokerClient::add_refusal(const std::string& explanation) {
    if (earlier_refusals_.size() < max_remembered_refusals && earlier_refusals_.insert(explanation).second) {
        refusals_.push_back(explanation);
    }
}

void BrokerClient::give_up_on_echoes() {
    for (const auto& [topic, description] : std::exchange(expected_echoes_, {})) {
        add_refusal(explain_lost_request(settings_, "the broker does not deliver " + description));
    }
}

std::optional<std::string> BrokerClient::unanswered_request() const {
    return unanswered_.empty() ? std::nullopt : std::optional(unanswered_.front().description);
}

void BrokerClient::check_connection(int result) const {
    if (is_refusal(disconnect_code_)) {
        throw Error(Cause::Offline, "{}", mosquitto_reason_string(disconnect_code_));
    }
    check_mosquitto(result);
    check_mosquitto(mosquitto_socket(native_handle()) < 0 ? MOSQ_ERR_CONN_LOST : MOSQ_ERR_SUCCESS);
}

// NOLINTNEXTLINE(readability-make-member-function-const): it runs the callbacks, which change the members.
bool BrokerClient::block_until(const std::function<bool()>& done, std::chrono::milliseconds timeout) {
    const Instant deadline = loop::now() + timeout;
    while (!done()) {
        const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - loop::now());
        if (left <= 0ms) {
            return false;
        }
        check_connection(mosquitto_loop(native_handle(), static_cast<int>(left.count()), 1));
    }
    return true;
}

}  // namespace ch45x::mqtt
