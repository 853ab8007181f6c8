#include "client/mqtt/check.hpp"

#include <algorithm>

#include "client/bus/daemon_client.hpp"
#include "client/mqtt/board_id.hpp"
#include "client/mqtt/discovery.hpp"
#include "client/mqtt/node_probe.hpp"

namespace ch45x::mqtt {
namespace {

// Without a daemon or a panel, this returns the smallest device, so that the access list is still checked.
std::vector<Device> devices_to_check(const Settings& settings, bool user_bus) {
    std::vector<Device> devices;
    try {
        client::DaemonClient daemon(user_bus, [](const std::exception_ptr& /*error*/) {});
        daemon.translate_errors([&] {
            for (const std::string& name : daemon.attach() ? daemon.manager_properties().panels : Strings()) {
                const std::string path = bus::panel_path(name);
                devices.push_back(
                    make_device(daemon.panel_properties(path), daemon.keypad_properties(path), settings));
            }
        });
    } catch (const Error&) {
        devices.clear();
    }
    return devices.empty() ? std::vector{Device{"front"}} : devices;
}

class BrokerCheck {
public:
    explicit BrokerCheck(const Settings& settings)
        : settings_(settings),
          topics_(settings.node, settings.discovery_prefix),
          login_(settings),
          // With the bridge's own client id, the broker would disconnect a running bridge. The will is
          // retained like the bridge's, but it is empty, so it stores nothing.
          client_(settings, login_.run(topics_.client_id() + "-check", Message{topics_.ping(), "", true})) {}

    void check_node() {
        std::optional<std::string> other;
        run([&] { other = find_running_bridge(client_, topics_); });
        if (other && *other != board_id()) {
            throw node_clash_error(settings_);
        }
    }

    // Mosquitto accepts a subscription that its access list forbids, and then delivers nothing. So only a
    // message that comes back shows that commands can arrive.
    void check_own_topics() {
        run([&] { client_.subscribe(topics_.subscriptions()); });
        const Message ping{topics_.ping(), "?"};
        run([&] { client_.publish_checked(ping); });
        if (!client_.block_until([&] { return has_received(ping.topic); }, BrokerClient::answer_timeout)) {
            fail(explain_lost_request(settings_,
                                      "the broker does not deliver " +
                                          describe_message(settings_, ping.topic, ping.payload.size())));
        }
    }

    // This must change nothing in Home Assistant. So it repeats the config that the broker has, or else sends
    // one without components. Spaces bring it to the real size, and it is not retained.
    void check_discovery(const Device& device) {
        const std::string topic = topics_.config(device.panel);
        const std::size_t size = config_payload({device, board_id()}, topics_).size();
        run([&] { client_.subscribe({topic}); });
        run([&] { client_.unsubscribe({topic}); });
        const auto stored = std::ranges::find(client_.messages(), topic, &Message::topic);
        std::string payload = stored != client_.messages().end()
                                  ? stored->payload
                                  : config_payload({.device = device, .has_entities = false}, topics_);
        payload.resize(std::max(payload.size(), size), ' ');
        run([&] { client_.publish_checked({topic, payload}); });
    }

    void disconnect() { mosquitto_disconnect(client_.native_handle()); }

private:
    [[nodiscard]] bool has_received(const std::string& topic) const {
        return std::ranges::count(client_.messages(), topic, &Message::topic) > 0;
    }

    [[noreturn]] void fail(std::string_view reason) const {
        throw Error(Cause::AccessDenied, "{}: {}", settings_.broker.url(), reason);
    }

    /// Sends requests, waits for their answers, and throws if one was refused.
    void run(const std::function<void()>& send) {
        std::string symptom = "the broker does not answer ";
        try {
            send();
            client_.block_until([&] { return !client_.unanswered_request() && !client_.expects_echo(); },
                                BrokerClient::answer_timeout);
        } catch (const Error& error) {
            if (!client_.unanswered_request()) {
                fail(
                    fmt::format("the broker closes the connection after the login ({}); see the broker's log",
                                error.what()));
            }
            symptom = "the broker closes the connection after ";
        }
        const std::optional<std::string> unanswered = client_.unanswered_request();
        if (!unanswered) {
            client_.give_up_on_echoes();
        }
        if (const Strings refusals = client_.take_refusals(); !refusals.empty()) {
            fail(refusals.front());
        }
        if (unanswered) {
            fail(explain_lost_request(settings_, symptom + *unanswered));
        }
    }

    const Settings& settings_;
    Topics topics_;
    Login login_;
    BrokerClient client_;
};

}  // namespace

void check_broker(const Settings& settings, bool user_bus) {
    BrokerCheck check(settings);
    check.check_own_topics();
    check.check_node();
    for (const Device& device : devices_to_check(settings, user_bus)) {
        check.check_discovery(device);
    }
    check.disconnect();
}

}  // namespace ch45x::mqtt
