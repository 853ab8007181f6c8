#include "service/panels.hpp"

#include <algorithm>

#include "common/bus_names.hpp"
#include "config/conflicts.hpp"

namespace ch45x::service {

Panels::Panels(Bus& bus, panel::Host host, std::string state_folder)
    : bus_(bus), host_(host), state_folder_(std::move(state_folder)) {}

std::unique_ptr<Panels::Served> Panels::serve(config::Panel config, const std::string& path,
                                              bool saves_state) {
    auto served = std::make_unique<Served>(Served{std::make_unique<panel::Panel>(host_, std::move(config))});
    if (saves_state) {
        served->state = std::make_unique<panel::StateFile>(host_.loop, *served->panel, state_folder_);
    }
    served->panel->start();
    const Site site{bus_, *served->panel, path};
    served->interfaces.push_back(export_display(site, display::base_layer));
    served->interfaces.push_back(export_panel(site));
    served->interfaces.push_back(export_keypad(site));
    served->interfaces.push_back(export_chip(site));
    if (host_.board != nullptr) {
        served->interfaces.push_back(export_simulator(site));
    }
    served->announcement = announce(bus_, path);
    return served;
}

// Every line is given up before any is taken, since a line may be moving from one panel to another.
void Panels::apply(std::vector<config::Panel> wanted) {
    stop_trial();
    for (auto entry = served_.begin(); entry != served_.end();) {
        const auto config = std::ranges::find(wanted, entry->first, &config::Panel::name);
        Served& served = *entry->second;
        if (config == wanted.end() || served.panel->needs_other_chips(*config)) {
            served.panel->stop("it is being reloaded");
        }
        if (config == wanted.end() && served.state) {
            served.state->discard();
        }
        entry = config == wanted.end() ? served_.erase(entry) : std::next(entry);
    }
    for (config::Panel& config : wanted) {
        const std::string name = config.name;
        if (const auto found = served_.find(name); found != served_.end()) {
            found->second->panel->configure(std::move(config));
            found->second->panel->start();
        } else {
            served_.emplace(name, serve(std::move(config), bus::panel_path(name), !state_folder_.empty()));
        }
    }
}

std::string Panels::begin_trial(config::Panel trial) {
    std::vector<config::Panel> others;
    for (const auto& [name, served] : served_) {
        if (name != trial.name) {
            others.push_back(served->panel->config());
        }
    }
    config::check_conflicts(trial.chips, others);
    // Only a file that root wrote may type into the system.
    for (keypad::Key& key : trial.keys.keys) {
        key.input.reset();
    }

    stop_trial();
    for (const auto& [name, served] : served_) {
        if (name == trial.name) {
            served->panel->stop("`ch45xctl setup` is using its chips; finish that");
        } else {
            served->panel->start();
        }
    }
    std::string path = std::string(bus::root_path) + "/trial";
    trial_ = serve(std::move(trial), path, false);
    return path;
}

void Panels::end_trial() {
    stop_trial();
    for (const auto& [name, served] : served_) {
        served->panel->start();
    }
}

void Panels::stop_trial() {
    if (trial_) {
        trial_->panel->stop("the trial is over");
        trial_.reset();
    }
}

void Panels::stop(bool keep_state) {
    stop_trial();
    for (const auto& [name, served] : served_) {
        if (served->state && keep_state) {
            served->state->close();
        } else if (served->state) {
            served->state->discard();
        }
        served->panel->stop("the daemon is stopping");
    }
}

Strings Panels::names() const {
    Strings names;
    for (const auto& [name, served] : served_) {
        names.push_back(name);
    }
    return names;
}

}  // namespace ch45x::service
