#pragma once

#include "client/mqtt/announcer.hpp"
#include "client/mqtt/connector.hpp"
#include "client/mqtt/panel.hpp"

namespace ch45x::mqtt {

/// Tracks the daemon, its panels and the broker as they appear and disappear, and routes each signal and MQTT
/// message to its panel.
class Bridge {
public:
    Bridge(const Settings& settings, bool user_bus);

    /// Runs until the D-Bus connection is lost or another bridge has the node, and then throws.
    [[noreturn]] void run();

private:
    void subscribe_to_daemon();
    void refresh();
    void refresh_panels();
    void update_retained();
    void fetch_stored_topics();
    void on_broker_connected();
    void on_message(const Message& message);
    void on_home_assistant_status(bool online);
    void on_stored_config(const std::string& name, std::string_view payload);
    void on_stored_state(const std::string& name, const Message& message);
    void on_command(const Strings& names, const Message& message);
    Panel& find_or_add_panel(const std::string& name);
    [[nodiscard]] Panel* panel_at(const std::string& path);

    const Settings& settings_;
    Topics topics_;
    std::string board_id_;
    loop::Loop loop_;
    client::DaemonClient daemon_;
    std::vector<sdbus::Slot> subscriptions_;
    Connection broker_;
    Connector connector_;
    RetainedTopics retained_;
    Announcer announcer_;
    std::map<std::string, Panel> panels_;
    Strings new_panels_;   ///< Their retained commands have not been fetched yet.
    bool online_ = false;  ///< The daemon is running, and `panels_` was read from it.

    /// The panels whose retained topics were fetched in this session. It is unset before the first fetch.
    std::optional<Strings> fetched_panels_;

    /// The panels whose retained topics come from another board with the same node.
    std::set<std::string> foreign_panels_;
    bool has_node_clash_ = false;
    loop::Timer refresh_timer_;
    loop::Timer resend_timer_;
    DeduplicatedLog log_;
};

}  // namespace ch45x::mqtt
