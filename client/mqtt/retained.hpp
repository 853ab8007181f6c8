#pragma once

#include <map>
#include <set>

#include "client/mqtt/connection.hpp"
#include "client/mqtt/topics.hpp"

namespace ch45x::mqtt {

/// Payloads by topic. An empty one deletes what the broker has.
using States = std::map<std::string, std::string>;

/// What the broker should retain for us, and what of that it has yet to be told. A slow broker gets each
/// topic's last payload, and costs no memory.
class Retained {
public:
    explicit Retained(const Topics& topics) : topics_(topics) {}

    void set(const std::string& topic, const std::string& payload);

    /// The same for these, and deletes every other.
    void set_only(const States& states);

    /// Takes away what is out of date in something that the broker had, from an earlier run perhaps.
    void correct(const Message& found);

    void send_all_again();
    void flush(Connection& connection);

private:
    /// In the order of sending: an entity must be there for its state, and have that before it is available.
    enum class Stage { Config, State, Status };

    [[nodiscard]] Stage stage_of(const std::string& topic) const;
    void note_removals(const std::string& topic, std::string_view old);

    const Topics& topics_;
    States wanted_;
    std::set<std::pair<Stage, std::string>> unsent_;
    States outdated_;  ///< Configs that have components which must be removed.
};

}  // namespace ch45x::mqtt
