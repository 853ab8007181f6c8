#include "client/mqtt/node_probe.hpp"

#include <algorithm>

#include "common/text/utf8.hpp"

namespace ch45x::mqtt {
namespace {

// After a power cut, the status stays `online` until the broker notices. So the status alone proves nothing.
constexpr std::chrono::milliseconds wait_if_online = 3s;

// A bridge whose daemon is down runs with the status `offline`.
constexpr std::chrono::milliseconds wait_if_offline = 200ms;

}  // namespace

std::optional<std::string> find_running_bridge(BrokerClient& client, const Topics& topics) {
    const auto answer = [&]() -> std::optional<std::string> {
        const auto found = std::ranges::find_if(client.messages(), [&](const Message& message) {
            return message.topic == topics.pong() && !message.retained;
        });
        return found != client.messages().end() ? std::optional(found->payload) : std::nullopt;
    };
    const auto has_answer = [&] { return answer().has_value(); };
    const auto is_online = [&](const Message& message) {
        return message.topic == topics.status() && message.payload == "online";
    };

    client.subscribe({topics.status(), topics.pong()});
    client.publish_checked({topics.ping(), "?"});
    client.block_until([&] { return !client.unanswered_request(); }, BrokerClient::answer_timeout);
    if (!client.block_until(has_answer, wait_if_offline) &&
        std::ranges::any_of(client.messages(), is_online)) {
        client.block_until(has_answer, wait_if_online);
    }
    return answer();
}

Error node_clash_error(const Settings& settings) {
    return {
        Cause::Busy,
        R"({}: another bridge already uses the node {}; give this board a different node name, with a line like node = "kitchen" in {})",
        settings.broker.url(), quote(settings.node), settings.file};
}

}  // namespace ch45x::mqtt
