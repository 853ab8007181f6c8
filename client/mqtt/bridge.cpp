#include "client/mqtt/bridge.hpp"

#include <systemd/sd-bus.h>
#include <systemd/sd-event.h>

#include <algorithm>

#include "client/mqtt/board_id.hpp"
#include "client/mqtt/node_probe.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::mqtt {
namespace {

void log_exception(const std::exception_ptr& exception) {
    try {
        std::rethrow_exception(exception);
    } catch (const std::exception& error) {
        log::error(error.what());
    }
}

// A board can have a daemon on each of its buses, and a bridge for each daemon.
std::string announcer_id(const client::DaemonClient& daemon) {
    const char* address = "";
    sd_bus_get_address(daemon.native_handle(), &address);
    const std::string_view socket(address);
    return board_id(socket.substr(0, socket.find(",guid=")));
}

}  // namespace

Bridge::Bridge(const Settings& settings, bool user_bus)
    : settings_(settings),
      topics_(settings.node, settings.discovery_prefix),
      board_id_(board_id()),
      daemon_(user_bus, log_exception),
      broker_(loop_, settings,
              {.on_opened = [this] { on_broker_connected(); },
               .on_message = [this](const Message& message) { on_message(message); },
               .before_wait = [this] { retained_.flush(broker_); },
               .on_closed = [this](const Connection::Ending& ending) { connector_.reconnect(ending); }}),
      connector_(loop_, settings, topics_, broker_,
                 [this] {
                     has_node_clash_ = true;
                     loop_.exit(1);
                 }),
      retained_(topics_),
      announcer_(loop_, topics_, announcer_id(daemon_), [this] { update_retained(); }),
      refresh_timer_(loop_, [this] { refresh(); }),
      resend_timer_(loop_, [this] { retained_.resend_all(); }) {
    subscribe_to_daemon();
    // After a reload, the refresh must run before the next key signal, which could now be a digit of a PIN.
    refresh_timer_.set_priority(loop::Source::Priority::Urgent);
    refresh_timer_.set_in(0s);
}

void Bridge::run() {
    if (sd_bus_attach_event(daemon_.native_handle(), loop_.get(), SD_EVENT_PRIORITY_NORMAL) >= 0 &&
        sd_bus_set_exit_on_disconnect(daemon_.native_handle(), 1) >= 0) {
        loop_.run();
    }
    throw has_node_clash_ ? node_clash_error(settings_) : client::bus_disconnected_error();
}

void Bridge::subscribe_to_daemon() {
    subscriptions_.push_back(daemon_.on_running_changed([this](bool /*running*/) {
        online_ = false;
        for (auto& [name, panel] : panels_) {
            panel.set_offline();
        }
        refresh_timer_.set_in(0s);
    }));
    subscriptions_.push_back(
        daemon_.on_properties_changed("", "", [this](const client::PropertiesSignal& change) {
            // The manager signals every reload, and a keypad signals the end of a trial.
            if (change.interface == bus::manager || change.interface == bus::keypad) {
                refresh_timer_.set_in(0s);
            } else if (Panel* panel = panel_at(change.path);
                       panel != nullptr && change.interface == bus::panel) {
                panel->on_properties_changed(change.values);
            }
        }));
    for (const char* signal : {"Key", "Click"}) {
        subscriptions_.push_back(daemon_.on_key("", signal, [this](const client::KeySignal& key) {
            if (Panel* panel = panel_at(key.path)) {
                panel->on_key(key.name, key.action);
            }
        }));
    }
}

Panel* Bridge::panel_at(const std::string& path) {
    const auto found =
        std::ranges::find_if(panels_, [&](const auto& entry) { return entry.second.path() == path; });
    return online_ && found != panels_.end() ? &found->second : nullptr;
}

Panel& Bridge::find_or_add_panel(const std::string& name) {
    const auto [entry, is_new] =
        panels_.try_emplace(name, PanelContext{loop_, settings_, topics_, daemon_, broker_, retained_}, name);
    if (is_new) {
        new_panels_.push_back(name);
    }
    return entry->second;
}

void Bridge::refresh() {
    try {
        daemon_.translate_errors([this] { refresh_panels(); });
    } catch (const Error& error) {
        // The daemon may have reloaded or restarted between two calls.
        log_.write(log::warning, error.what());
        refresh_timer_.set_in(loop::retry_period);
    }
    for (const auto& [name, panel] : panels_) {
        if (const std::optional<Device>& device = panel.device()) {
            announcer_.announce(*device);
        }
    }
    update_retained();
}

void Bridge::update_retained() {
    Payloads payloads = announcer_.payloads();
    payloads[topics_.status()] = online_ ? "online" : "offline";
    for (const auto& [name, panel] : panels_) {
        payloads.merge(panel.retained_payloads());
    }
    retained_.replace_all(payloads);
}

void Bridge::refresh_panels() {
    if (!daemon_.attach()) {
        log_.write(log::info, "ch45xd is not running; waiting for it");
        return;
    }
    const client::ManagerProperties manager = daemon_.manager_properties();
    const Strings& names = manager.panels;
    std::erase_if(panels_, [&](const auto& entry) {
        const bool is_gone =
            std::ranges::count(names, entry.first) == 0 && !manager.broken.contains(entry.first);
        if (is_gone) {
            announcer_.withdraw(entry.first);
        }
        return is_gone;
    });
    for (const std::string& name : names) {
        find_or_add_panel(name).refresh();
    }
    for (const auto& [name, reason] : manager.broken) {
        if (std::ranges::count(names, name) == 0) {
            find_or_add_panel(name).set_offline();
        }
    }
    online_ = true;
    fetch_stored_topics();
    for (const std::string& name : std::exchange(new_panels_, {})) {
        broker_.fetch_retained(topics_.command_filters(name));
    }
    log_.write(log::info, names.empty() ? "ch45xd has no panel; run `sudo ch45xctl setup` to create one"
                                        : "bridging " + join_as_list(names, "and"));
}

// Each panel's states are fetched once in a session. Call this before asking for retained commands, so that a
// command replaces a restored text.
void Bridge::fetch_stored_topics() {
    if (!online_) {
        return;
    }
    Strings readable;
    for (const auto& [name, panel] : panels_) {
        if (panel.device()) {
            readable.push_back(name);
        }
    }
    if (readable == fetched_panels_) {
        return;
    }
    foreign_panels_.clear();
    broker_.fetch_retained({topics_.config_filter()});
    for (const std::string& name : readable) {
        if (!fetched_panels_ || std::ranges::count(*fetched_panels_, name) == 0) {
            broker_.fetch_retained(topics_.state_filters(name));
        }
    }
    fetched_panels_ = readable;
}

void Bridge::on_broker_connected() {
    fetched_panels_.reset();
    fetch_stored_topics();
    broker_.subscribe(topics_.subscriptions());
    retained_.resend_all();
}

void Bridge::on_message(const Message& message) {
    const Strings names = topics_.names_in(message.topic);
    if (is_command(names)) {
        on_command(names, message);
    } else if (!message.retained) {
        if (message.topic == topics_.birth()) {
            on_home_assistant_status(message.payload == "online");
        } else if (message.topic == topics_.ping()) {
            broker_.publish_event(topics_.pong(), board_id_);
        }
    } else if (const std::optional<std::string> name = topics_.panel_of_config(message.topic)) {
        on_stored_config(*name, message.payload);
    } else if (names.size() > 1) {
        on_stored_state(names.front(), message);
    }
}

void Bridge::on_home_assistant_status(bool online) {
    announcer_.on_home_assistant_status(online);
    if (online && !resend_timer_.running()) {
        resend_timer_.set_in(random_delay(500ms, 3s));
    }
}

// A panel whose file is broken has no device, and stays in Home Assistant as it was.
void Bridge::on_stored_config(const std::string& name, std::string_view payload) {
    const auto found = panels_.find(name);
    if (found != panels_.end() && !found->second.device()) {
        return;
    }
    const Announcer::StoredConfig stored = announcer_.reconcile(name, payload);
    if (stored == Announcer::StoredConfig::Withdrawn) {
        broker_.fetch_retained(topics_.state_filters(name));
    } else if (stored == Announcer::StoredConfig::Foreign && found != panels_.end()) {
        foreign_panels_.insert(name);
    }
}

// States are fetched only for the panels that this bridge has, or had.
void Bridge::on_stored_state(const std::string& name, const Message& message) {
    if (foreign_panels_.contains(name)) {
        return;
    }
    if (const auto found = panels_.find(name); found != panels_.end() && found->second.device()) {
        found->second.on_stored_state(message);
    }
    retained_.delete_if_obsolete(message.topic);
}

void Bridge::on_command(const Strings& names, const Message& message) {
    if (const auto found = panels_.find(names.front()); found != panels_.end()) {
        found->second.on_command(std::span(names).subspan(1, names.size() - 2), message);
    } else if (!message.retained) {
        Strings known;
        std::ranges::transform(panels_, std::back_inserter(known),
                               [](const auto& entry) { return entry.first; });
        broker_.publish_event(
            topics_.of(names.front(), "error"),
            online_ && !known.empty()
                ? fmt::format("there is no panel {}; {}", quote(names.front()), suggest(names.front(), known))
                : "ch45xd is not running, or has no panel; see `ch45xctl status`");
    }
}

}  // namespace ch45x::mqtt
