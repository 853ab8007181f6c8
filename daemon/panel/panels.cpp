#include "panel/panels.hpp"

#include "common/system/log.hpp"
#include "config/conflicts.hpp"

namespace ch45x::panel {
namespace {

void call_and_log_errors(Panel& panel, const std::function<void(Panel&)>& action) {
    try {
        action(panel);
    } catch (const std::exception& error) {
        log::error(fmt::format("{}: {}", panel.config().name, error.what()), {panel.config().name});
    }
}

}  // namespace

Panels::Panels(Environment environment, config::Location location, StateDirectories directories)
    : time_sync_(environment.loop, [this] { for_each(&Panel::redraw); }),
      environment_{environment.loop, environment.pins, environment.board, &time_sync_, &redraw_budget_},
      location_(std::move(location)),
      directories_(std::move(directories)),
      clock_watch_(environment.loop, [this] { for_each(&Panel::redraw); }) {}

void Panels::for_each(const std::function<void(Panel&)>& action) {
    for (auto& [name, entry] : entries_) {
        call_and_log_errors(entry.panel, action);
    }
    if (trial_) {
        call_and_log_errors(*trial_, action);
    }
}

void Panels::remove(const std::string& name) {
    Entry& entry = entries_.at(name);
    call_and_log_errors(entry.panel, [](Panel& panel) { panel.stop("its file was removed"); });
    entry.storage.close(false);
    listeners.on_removed(entry.panel);
    entries_.erase(name);
}

void Panels::apply(config::LoadResult loaded) {
    // Everything that can throw is done before anything is changed.
    std::map<std::string, config::Panel> existing;
    std::map<std::string, Entry> added;
    for (config::Panel& config : loaded.panels) {
        const std::string name = config.name;
        if (entries_.contains(name)) {
            existing.emplace(name, std::move(config));
        } else {
            added.try_emplace(name, environment_, std::move(config), directories_);
        }
    }

    // All lines are released before any is requested, because a line may move from one panel to another.
    stop_trial();
    for (const std::string& name : names()) {
        if (!existing.contains(name)) {
            remove(name);
        }
    }
    for_each([&](Panel& panel) {
        config::Panel& config = existing.at(panel.config().name);
        if (config.chips != panel.config().chips) {
            panel.stop("it is being reloaded");
        }
        panel.configure(std::move(config));
    });
    for_each(&Panel::start);
    for (auto& [name, entry] : added) {
        call_and_log_errors(entry.panel, [&](Panel& panel) {
            panel.set_suspended(suspended_);
            panel.start();
            listeners.on_added(panel, Origin::File);
        });
    }
    entries_.merge(added);
    std::size_t chips = 0;
    for (const auto& [name, entry] : entries_) {
        for (const chip::Settings& chip : entry.panel.config().chips) {
            chips += chip.chain;
        }
    }
    redraw_budget_.set_size(entries_.size(), chips);

    diagnostics_ = std::move(loaded.diagnostics);
    for (const std::string& error : diagnostics_.problems) {
        log::error(error);
    }
    for (const std::string& note : diagnostics_.notes) {
        log::warning(note);
    }
    log::info(entries_.empty()
                  ? fmt::format("no panels in {}; `sudo ch45xctl setup` creates one", location_.path)
                  : "running " + join_as_list(names(), "and"));
    listeners.on_loaded();
}

Strings Panels::reload() {
    config::LoadResult loaded = config::load(location_);
    Strings problems = loaded.diagnostics.problems;
    if (problems.empty()) {
        apply(std::move(loaded));
    } else {
        log::error("not reloaded: " + join(problems, ". "));
    }
    return problems;
}

Panel& Panels::begin_trial(config::Panel config, const std::string& connection) {
    Panel* same_name = nullptr;
    std::vector<config::Panel> others;
    for (auto& [name, entry] : entries_) {
        if (name == config.name) {
            same_name = &entry.panel;
        } else {
            others.push_back(entry.panel.config());
        }
    }
    config::check_conflicts(config.chips, others);
    for (Panel* affected : {same_name, trial_.get()}) {
        if (affected != nullptr) {
            affected->keypad().check_not_grabbed();
        }
    }
    // Only a file that root wrote may send keys to the input system.
    config.keys.remove_input_codes();
    auto trial = std::make_unique<Panel>(environment_, std::move(config));
    // Any chip of the trial may be the one that still holds a key code from a grab.
    if (same_name != nullptr && !same_name->keypad().secret_chips().empty()) {
        for (unsigned chip = 0; chip < trial->config().chips.size(); ++chip) {
            trial->keypad().mark_secret(chip);
        }
    }

    stop_trial();
    for_each([&](Panel& panel) { &panel == same_name ? panel.lend_to_trial() : panel.start(); });
    trial_ = std::move(trial);
    trial_owner_ = connection;
    trial_->set_suspended(suspended_);
    trial_->start();
    listeners.on_added(*trial_, Origin::Trial);
    return *trial_;
}

void Panels::stop_trial() {
    if (const std::unique_ptr<Panel> trial = std::move(trial_)) {
        call_and_log_errors(*trial, [](Panel& panel) { panel.stop("the trial is over"); });
        listeners.on_removed(*trial);
    }
}

void Panels::remove_client(const std::string& connection) {
    if (trial_ && trial_owner_ == connection) {
        stop_trial();
        for_each(&Panel::start);
    }
    for_each([&](Panel& panel) { panel.remove_client(connection); });
}

void Panels::set_suspended(bool suspended) {
    suspended_ = suspended;
    for_each([&](Panel& panel) { panel.set_suspended(suspended); });
}

void Panels::stop(bool keep_state) {
    stop_trial();
    for_each([](Panel& panel) { panel.stop("the daemon is stopping"); });
    for (auto& [name, entry] : entries_) {
        entry.storage.close(keep_state);
    }
}

Strings Panels::names() const {
    Strings names;
    for (const auto& [name, entry] : entries_) {
        names.push_back(name);
    }
    return names;
}

}  // namespace ch45x::panel
