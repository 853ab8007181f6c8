#include "client/mqtt/retained.hpp"

#include "client/mqtt/discovery.hpp"

namespace ch45x::mqtt {

RetainedTopics::Stage RetainedTopics::stage_of(const std::string& topic) const {
    if (topics_.is_own_config(topic)) {
        return Stage::Config;
    }
    return topic == topics_.status() ? Stage::Status : Stage::State;
}

void RetainedTopics::set(const std::string& topic, const std::string& payload) {
    const auto [entry, is_new] = desired_.try_emplace(topic);
    if (is_new || entry->second != payload) {
        queue_removals(topic, std::exchange(entry->second, payload));
        unsent_.emplace(stage_of(topic), topic);
    }
}

void RetainedTopics::replace_all(const Payloads& payloads) {
    for (const auto& [topic, payload] : desired_) {
        if (!payloads.contains(topic)) {
            unsent_.emplace(stage_of(topic), topic);
        }
    }
    std::erase_if(desired_, [&](const auto& entry) { return !payloads.contains(entry.first); });
    for (const auto& [topic, payload] : payloads) {
        set(topic, payload);
    }
}

void RetainedTopics::reconcile(const Message& stored) {
    if (desired_.contains(stored.topic)) {
        queue_removals(stored.topic, stored.payload);
    } else {
        unsent_.emplace(stage_of(stored.topic), stored.topic);
    }
}

void RetainedTopics::queue_removals(const std::string& topic, std::string_view old_payload) {
    if (stage_of(topic) == Stage::Config && removal_payload(desired_.at(topic), old_payload)) {
        old_configs_.try_emplace(topic, old_payload);
        unsent_.emplace(Stage::Config, topic);
    }
}

void RetainedTopics::resend_all() {
    for (const auto& [topic, payload] : desired_) {
        unsent_.emplace(stage_of(topic), topic);
    }
}

void RetainedTopics::flush(Connection& connection) {
    while (!unsent_.empty() && connection.can_send()) {
        const std::string topic = unsent_.extract(unsent_.begin()).value().second;
        const auto desired = desired_.find(topic);
        const std::string payload = desired != desired_.end() ? desired->second : "";
        const auto old_payload = old_configs_.extract(topic);
        if (const auto removals = old_payload && !payload.empty()
                                      ? removal_payload(payload, old_payload.mapped())
                                      : std::nullopt) {
            connection.publish({topic, *removals, true});
        }
        connection.publish({topic, payload, true});
    }
}

}  // namespace ch45x::mqtt
