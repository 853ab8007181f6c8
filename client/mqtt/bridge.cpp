#include "client/mqtt/bridge.hpp"

#include <systemd/sd-bus.h>
#include <systemd/sd-event.h>

#include <algorithm>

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

}  // namespace

Bridge::Bridge(const Settings& settings, bool user_bus)
    : settings_(settings),
      topics_(settings.node, settings.discovery_prefix),
      daemon_(user_bus, log_exception),
      broker_(loop_, {.on_opened = [this] { on_broker_connected(); },
                      .on_message = [this](const Message& message) { on_message(message); },
                      .before_wait = [this] { retained_.flush(broker_); },
                      .on_closed = [this](std::string_view reason) { connector_.reconnect(reason); }}),
      connector_(loop_, settings,
                 Login(settings, topics_.client_id(), Message{topics_.status(), "offline", true}), broker_),
      retained_(topics_),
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
    throw client::bus_disconnected_error();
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
        broker_.fetch_retained(topics_.command_filters(name));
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
    Payloads payloads{{topics_.status(), online_ ? "online" : "offline"}};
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
        return std::ranges::count(names, entry.first) == 0 && !manager.broken.contains(entry.first);
    });
    for (const std::string& name : names) {
        find_or_add_panel(name).refresh();
    }
    broken_panels_.clear();
    for (const auto& [name, reason] : manager.broken) {
        if (std::ranges::count(names, name) == 0) {
            broken_panels_.push_back(name);
            find_or_add_panel(name).set_offline();
        }
    }
    if (!std::exchange(online_, true)) {
        broker_.fetch_retained(topics_.retained_filters());
    }
    log_.write(log::info, names.empty() ? "ch45xd has no panel; `sudo ch45xctl setup` makes one"
                                        : "bridging " + join_as_list(names, "and"));
}

// Subscribe before announcing the panels, so that no command is missed.
void Bridge::on_broker_connected() {
    Strings filters = topics_.command_filters();
    filters.push_back(topics_.birth());
    broker_.subscribe(filters);
    if (online_) {
        broker_.fetch_retained(topics_.retained_filters());
    }
    retained_.resend_all();
}

void Bridge::on_message(const Message& message) {
    const Strings names = topics_.names_in(message.topic);
    if (message.topic == topics_.birth()) {
        if (message.payload == "online" && !message.retained && !resend_timer_.running()) {
            resend_timer_.set_in(random_delay(500ms, 3s));
        }
    } else if (is_command(names)) {
        on_command(names, message);
    } else if (message.retained && online_ && (!names.empty() || topics_.is_own_config(message.topic)) &&
               !belongs_to_broken_panel(message.topic)) {
        retained_.reconcile(message);
    }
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

bool Bridge::belongs_to_broken_panel(const std::string& topic) const {
    return std::ranges::any_of(broken_panels_, [&](const std::string& name) {
        return topic == topics_.config(name) || topic.starts_with(topics_.of(name, ""));
    });
}

}  // namespace ch45x::mqtt
