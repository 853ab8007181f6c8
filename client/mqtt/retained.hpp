#pragma once

#include <map>
#include <set>

#include "client/mqtt/connection.hpp"
#include "client/mqtt/topics.hpp"

namespace ch45x::mqtt {

/// Payloads by topic. An empty payload deletes the broker's retained message.
using Payloads = std::map<std::string, std::string>;

/// Tracks what the broker should retain for the bridge, and which topics still have to be sent. Only the
/// latest payload of each topic is stored, so a slow broker does not make memory grow.
class RetainedTopics {
public:
    explicit RetainedTopics(const Topics& topics) : topics_(topics) {}

    void set(const std::string& topic, const std::string& payload);

    /// Sets these topics, and deletes all others.
    void replace_all(const Payloads& payloads);

    /// Compares a message that the broker has retained, perhaps from an earlier run, with what it should
    /// have. Deletes the topic, or the components of a config, if they are obsolete.
    void reconcile(const Message& stored);

    void resend_all();
    void flush(Connection& connection);

private:
    /// The order of sending. An entity must exist before it gets a state, and have a state before it is
    /// available.
    enum class Stage { Config, State, Status };

    [[nodiscard]] Stage stage_of(const std::string& topic) const;
    void queue_removals(const std::string& topic, std::string_view old_payload);

    const Topics& topics_;
    Payloads desired_;
    std::set<std::pair<Stage, std::string>> unsent_;
    Payloads old_configs_;  ///< Previous configs with components that must be removed.
};

}  // namespace ch45x::mqtt
