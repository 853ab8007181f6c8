#include "client/mqtt/retained.hpp"

namespace ch45x::mqtt {

void RetainedTopics::mark_unsent(const std::string& topic) {
    const Stage stage = topic == topics_.status() ? Stage::Status : Stage::State;
    unsent_.emplace(topics_.panel_of_config(topic) ? Stage::Config : stage, topic);
}

void RetainedTopics::set(const std::string& topic, const std::string& payload) {
    const auto [entry, is_new] = desired_.try_emplace(topic);
    if (is_new || entry->second != payload) {
        entry->second = payload;
        mark_unsent(topic);
    }
}

void RetainedTopics::replace_all(const Payloads& payloads) {
    for (const auto& [topic, payload] : desired_) {
        if (!payloads.contains(topic)) {
            mark_unsent(topic);
        }
    }
    std::erase_if(desired_, [&](const auto& entry) { return !payloads.contains(entry.first); });
    for (const auto& [topic, payload] : payloads) {
        set(topic, payload);
    }
}

void RetainedTopics::delete_if_obsolete(const std::string& topic) {
    if (!desired_.contains(topic)) {
        mark_unsent(topic);
    }
}

void RetainedTopics::resend_all() {
    for (const auto& [topic, payload] : desired_) {
        mark_unsent(topic);
    }
}

void RetainedTopics::flush(Connection& connection) {
    while (!unsent_.empty() && connection.is_idle()) {
        const auto [stage, topic] = unsent_.extract(unsent_.begin()).value();
        const auto desired = desired_.find(topic);
        const Message message{topic, desired != desired_.end() ? desired->second : "", true};
        if (stage != Stage::State) {
            connection.publish_checked(message);
        } else if (desired != desired_.end() && message.payload.empty()) {
            // Clients that are subscribed already end up with the empty state itself.
            connection.publish({topic, empty_state, true});
            connection.publish({topic, ""});
        } else {
            connection.publish(message);
        }
    }
}

}  // namespace ch45x::mqtt
