#pragma once

#include <map>
#include <set>

#include "client/mqtt/connection.hpp"
#include "client/mqtt/topics.hpp"

namespace ch45x::mqtt {

/// Payloads by topic.
using Payloads = std::map<std::string, std::string>;

/// A broker cannot retain an empty payload, so it retains this for a state that is empty.
inline constexpr const char* empty_state = " ";

/// Tracks what the broker should retain for the bridge, and which topics still have to be sent. Only the
/// latest payload of each topic is stored, so a slow broker does not make memory grow.
class RetainedTopics {
public:
    explicit RetainedTopics(const Topics& topics) : topics_(topics) {}

    void set(const std::string& topic, const std::string& payload);

    /// Sets these topics, and deletes all others.
    void replace_all(const Payloads& payloads);

    /// Deletes a topic that the broker has retained from an earlier run, unless it is still in use.
    void delete_if_obsolete(const std::string& topic);

    void resend_all();

    /// Sends only while the connection is idle. So it replaces nothing that is still being fetched.
    void flush(Connection& connection);

private:
    /// The order of sending. An entity must exist before it gets a state, and have a state before it is
    /// available.
    enum class Stage { Config, State, Status };

    void mark_unsent(const std::string& topic);

    const Topics& topics_;
    Payloads desired_;
    std::set<std::pair<Stage, std::string>> unsent_;
};

}  // namespace ch45x::mqtt
