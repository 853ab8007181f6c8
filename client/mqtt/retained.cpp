#include "client/mqtt/retained.hpp"

#include "client/mqtt/discovery.hpp"

namespace ch45x::mqtt {

Retained::Stage Retained::stage_of(const std::string& topic) const {
    if (topics_.is_own_config(topic)) {
        return Stage::Config;
    }
    return topic == topics_.status() ? Stage::Status : Stage::State;
}

void Retained::set(const std::string& topic, const std::string& payload) {
    const auto [entry, is_new] = wanted_.try_emplace(topic);
    if (is_new || entry->second != payload) {
        note_removals(topic, std::exchange(entry->second, payload));
        unsent_.emplace(stage_of(topic), topic);
    }
}

void Retained::set_only(const States& states) {
    for (auto entry = wanted_.begin(); entry != wanted_.end();) {
        if (states.contains(entry->first)) {
            ++entry;
        } else {
            unsent_.emplace(stage_of(entry->first), entry->first);
            entry = wanted_.erase(entry);
        }
    }
    for (const auto& [topic, payload] : states) {
        set(topic, payload);
    }
}

void Retained::correct(const Message& found) {
    if (wanted_.contains(found.topic)) {
        note_removals(found.topic, found.payload);
    } else {
        unsent_.emplace(stage_of(found.topic), found.topic);
    }
}

void Retained::note_removals(const std::string& topic, std::string_view old) {
    if (stage_of(topic) == Stage::Config && with_removals(wanted_.at(topic), old)) {
        outdated_.try_emplace(topic, old);
        unsent_.emplace(Stage::Config, topic);
    }
}

void Retained::send_all_again() {
    for (const auto& [topic, payload] : wanted_) {
        unsent_.emplace(stage_of(topic), topic);
    }
}

void Retained::flush(Connection& connection) {
    while (!unsent_.empty() && connection.has_room()) {
        const std::string topic = unsent_.extract(unsent_.begin()).value().second;
        const auto wanted = wanted_.find(topic);
        const std::string payload = wanted != wanted_.end() ? wanted->second : "";
        const auto old = outdated_.extract(topic);
        if (const auto removals =
                old && !payload.empty() ? with_removals(payload, old.mapped()) : std::nullopt) {
            connection.publish({topic, *removals, true});
        }
        connection.publish({topic, payload, true});
    }
}

}  // namespace ch45x::mqtt
