#pragma once

#include "client/mqtt/broker_client.hpp"
#include "client/mqtt/topics.hpp"

/// Finds out whether another bridge has our node. Both would have the same client id, so logging in with it
/// would disconnect the other. The probe therefore runs in a session with another id.
namespace ch45x::mqtt {

/// Sends a ping, and returns the `board_id` of the bridge that answers, if one does. It blocks for a moment,
/// or for seconds if the node's status is `online` and nobody answers.
std::optional<std::string> find_running_bridge(BrokerClient& client, const Topics& topics);

/// Its cause is `Cause::Busy`.
Error node_clash_error(const Settings& settings);

}  // namespace ch45x::mqtt
