#pragma once

#include "client/mqtt/panel.hpp"

namespace ch45x::mqtt {

/// Follows the comings and goings of the daemon, its panels and the broker, and gives each panel what is for
/// it.
class Bridge {
public:
    Bridge(const Settings& settings, bool user);
    Bridge(const Bridge&) = delete;
    Bridge& operator=(const Bridge&) = delete;

    /// Throws if the bus goes.
    [[noreturn]] void run();

private:
    void listen_to_daemon();
    void survey();
    void survey_panels();
    void lose_daemon();
    void announce();
    void greet_broker();
    void take_message(const Message& message);
    void take_command(const Strings& names, const Message& message);
    [[nodiscard]] Panel* panel_at(const std::string& path);
    [[nodiscard]] bool is_of_a_broken_panel(const std::string& topic) const;

    const Settings& settings_;
    Topics topics_;
    client::Daemon daemon_;
    Broker broker_;
    Retained retained_;
    std::map<std::string, Panel> panels_;
    Strings broken_;
    bool online_ = false;  ///< `panels_` are those of a daemon that runs.
    std::optional<Instant> survey_at_ = Instant();
    std::optional<Instant> announce_at_;
    News news_;
};

}  // namespace ch45x::mqtt
