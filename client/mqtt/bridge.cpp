#include "client/mqtt/bridge.hpp"

namespace ch45x::mqtt {
namespace {

bool has_come(std::optional<Instant>& time) {
    const bool due = time && *time <= client::now();
    time = due ? std::nullopt : time;
    return due;
}

}  // namespace

Bridge::Bridge(const Settings& settings, bool user)
    : settings_(settings),
      topics_(settings.node, settings.discovery_prefix),
      daemon_(user),
      broker_(settings, {topics_.client_id(), Message{topics_.status(), "offline", true}},
              {.on_connected = [this] { greet_broker(); },
               .on_message = [this](const Message& message) { take_message(message); }}),
      retained_(topics_) {
    listen_to_daemon();
}

void Bridge::run() {
    while (true) {
        if (has_come(survey_at_)) {
            survey();
        }
        if (has_come(announce_at_)) {
            retained_.send_all_again();
        }
        std::optional<Instant> due = earlier(survey_at_, announce_at_);
        for (auto& [name, panel] : panels_) {
            panel.advance();
            due = earlier(due, panel.next_due());
        }
        if (Connection* connection = broker_.connection()) {
            retained_.flush(*connection);
        }
        std::array sources{broker_.source()};
        daemon_.wait(earlier(due, broker_.next_due()), sources);
        broker_.advance(sources[0].revents);
    }
}

void Bridge::listen_to_daemon() {
    daemon_.follow(
        [this](bool /*running*/) {
            lose_daemon();
            survey_at_ = client::now();
        },
        std::nullopt);
    daemon_.listen_to_all(
        bus::properties, "PropertiesChanged", [this](const std::string& path, const Json& values) {
            // The manager tells of every reload, and a keypad of a trial's end.
            if (values.at(0) == bus::manager || values.at(0) == bus::keypad) {
                survey_at_ = client::now();
            } else if (Panel* panel = panel_at(path); panel != nullptr && values.at(0) == bus::panel) {
                panel->take_properties(values.at(1));
            }
        });
    for (const char* signal : {"Key", "Click"}) {
        daemon_.listen_to_all(bus::keypad, signal, [this](const std::string& path, const Json& values) {
            if (Panel* panel = panel_at(path)) {
                panel->take_key(values.at(0).text(), values.at(1).text());
            }
        });
    }
}

Panel* Bridge::panel_at(const std::string& path) {
    const auto found =
        std::ranges::find_if(panels_, [&](const auto& entry) { return entry.second.path() == path; });
    return online_ && found != panels_.end() ? &found->second : nullptr;
}

void Bridge::survey() {
    try {
        if (!daemon_.attach()) {
            news_.tell("ch45xd is not running; waiting for it");
        } else {
            survey_panels();
        }
    } catch (const Error& problem) {
        // A reload or a restart may have come in between.
        news_.tell(problem.what());
        survey_at_ = client::now() + 1s;
    }
    announce();
}

void Bridge::survey_panels() {
    const Json manager = daemon_.get_all(bus::root_path, bus::manager);
    const Strings names = manager.at("Panels").texts();
    const Json& broken = manager.at("Broken");
    std::erase_if(panels_, [&](const auto& entry) {
        return std::ranges::count(names, entry.first) == 0 && !broken.contains(entry.first);
    });
    const auto panel_called = [&](const std::string& name) -> Panel& {
        const auto [entry, is_new] =
            panels_.try_emplace(name, Sides{settings_, topics_, daemon_, broker_, retained_}, name);
        if (is_new && broker_.connection() != nullptr) {
            broker_.connection()->fetch(topics_.commands(name));
        }
        return entry->second;
    };
    for (const std::string& name : names) {
        panel_called(name).survey();
    }
    broken_.clear();
    for (const auto& [name, problem] : broken.members()) {
        if (std::ranges::count(names, name) == 0) {
            broken_.push_back(name);
            panel_called(name).lose();
        }
    }
    if (!std::exchange(online_, true) && broker_.connection() != nullptr) {
        broker_.connection()->fetch(topics_.retained());
    }
    news_.tell(names.empty() ? "ch45xd has no panel; `sudo ch45xctl setup` makes one"
                             : "bridging " + join_as_list(names, "and"));
}

void Bridge::lose_daemon() {
    online_ = false;
    for (auto& [name, panel] : panels_) {
        panel.lose();
    }
}

void Bridge::announce() {
    States states{{topics_.status(), online_ ? "online" : "offline"}};
    for (const auto& [name, panel] : panels_) {
        states.merge(panel.states());
    }
    retained_.set_only(states);
}

// Commands are heard before anybody can learn that they will be.
void Bridge::greet_broker() {
    Strings filters = topics_.commands();
    filters.push_back(topics_.birth());
    broker_.connection()->subscribe(filters);
    if (online_) {
        broker_.connection()->fetch(topics_.retained());
    }
    retained_.send_all_again();
}

void Bridge::take_message(const Message& message) {
    const Strings names = topics_.names_in(message.topic);
    if (message.topic == topics_.birth()) {
        if (message.payload == "online" && !message.retained && !announce_at_) {
            announce_at_ = client::now() + some_time(500ms, 3s);
        }
    } else if (is_a_command(names)) {
        take_command(names, message);
    } else if (message.retained && online_ && (!names.empty() || topics_.is_own_config(message.topic)) &&
               !is_of_a_broken_panel(message.topic)) {
        retained_.correct(message);
    }
}

void Bridge::take_command(const Strings& names, const Message& message) {
    if (const auto found = panels_.find(names.front()); found != panels_.end()) {
        found->second.take_command(std::span(names).subspan(1, names.size() - 2), message);
    } else if (!message.retained) {
        Strings known;
        std::ranges::transform(panels_, std::back_inserter(known),
                               [](const auto& entry) { return entry.first; });
        broker_.tell(
            topics_.of(names.front(), "error"),
            online_ && !known.empty()
                ? fmt::format("there is no panel {}; {}", quote(names.front()), suggest(names.front(), known))
                : "ch45xd is not running, or has no panel; see `ch45xctl status`");
    }
}

bool Bridge::is_of_a_broken_panel(const std::string& topic) const {
    return std::ranges::any_of(broken_, [&](const std::string& name) {
        return topic == topics_.config(name) || topic.starts_with(topics_.of(name, ""));
    });
}

}  // namespace ch45x::mqtt
