#include "panel/panels.hpp"

#include "common/system/log.hpp"
#include "config/conflicts.hpp"

namespace ch45x::panel {
namespace {

void shielded(Panel& panel, const std::function<void(Panel&)>& act) {
    try {
        act(panel);
    } catch (const std::exception& problem) {
        log::error(fmt::format("{}: {}", panel.config().name, problem.what()), {panel.config().name});
    }
}

}  // namespace

Panels::Panels(Host host, std::string config_path, StateDirectories folders)
    : time_sync_(host.loop, [this] { for_each(&Panel::redraw); }),
      host_{host.loop, host.pins, host.board, &time_sync_},
      config_path_(std::move(config_path)),
      folders_(std::move(folders)),
      clock_watch_(host.loop, [this] { for_each(&Panel::redraw); }) {}

void Panels::for_each(const std::function<void(Panel&)>& act) {
    for (const auto& [name, running] : running_) {
        shielded(*running.panel, act);
    }
    if (trial_) {
        shielded(*trial_, act);
    }
}

Panels::Running Panels::make(config::Panel config) {
    Running running{std::make_unique<Panel>(host_, std::move(config)), nullptr};
    running.storage = std::make_unique<Storage>(host_.loop, *running.panel, folders_);
    return running;
}

void Panels::remove(const std::string& name) {
    const Running& running = running_.at(name);
    shielded(*running.panel, [](Panel& panel) { panel.stop("its file has gone"); });
    running.storage->close(false);
    listeners.on_removed(*running.panel);
    running_.erase(name);
}

void Panels::apply(config::LoadResult loaded) {
    // What can be refused comes first.
    std::map<std::string, config::Panel> kept;
    std::map<std::string, Running> added;
    for (config::Panel& config : loaded.panels) {
        const std::string name = config.name;
        if (running_.contains(name)) {
            kept.emplace(name, std::move(config));
        } else {
            added.emplace(name, make(std::move(config)));
        }
    }

    // Every line is given up before any is taken, since a line may be moving from one panel to another.
    stop_trial();
    for (const std::string& name : names()) {
        if (!kept.contains(name)) {
            remove(name);
        }
    }
    for_each([&](Panel& panel) {
        config::Panel& config = kept.at(panel.config().name);
        if (config.chips != panel.config().chips) {
            panel.stop("it is being reloaded");
        }
        panel.configure(std::move(config));
    });
    for_each(&Panel::start);
    for (auto& [name, running] : added) {
        shielded(*running.panel, [&](Panel& panel) {
            panel.start();
            listeners.on_added(panel, Origin::File);
        });
    }
    running_.merge(added);

    diagnostics_ = std::move(loaded.diagnostics);
    for (const std::string& problem : diagnostics_.problems) {
        log::error(problem);
    }
    for (const std::string& note : diagnostics_.notes) {
        log::warning(note);
    }
    log::info(running_.empty() ? fmt::format("no panels in {}; `sudo ch45xctl setup` makes one", config_path_)
                               : "running " + join_as_list(names(), "and"));
    listeners.on_loaded();
}

Strings Panels::reload() {
    config::LoadResult loaded = config::load(config_path_);
    Strings problems = loaded.diagnostics.problems;
    if (problems.empty()) {
        apply(std::move(loaded));
    } else {
        log::error("not reloaded: " + join(problems, ". "));
    }
    return problems;
}

Panel& Panels::begin_trial(config::Panel config, const std::string& connection) {
    Panel* lender = nullptr;
    std::vector<config::Panel> others;
    for (const auto& [name, running] : running_) {
        if (name == config.name) {
            lender = running.panel.get();
        } else {
            others.push_back(running.panel->config());
        }
    }
    config::check_conflicts(config.chips, others);
    for (Panel* giver : {lender, trial_.get()}) {
        if (giver != nullptr) {
            giver->keypad().check_not_grabbed();
        }
    }
    // Only a file that root wrote may type into the system.
    for (keypad::Key& key : config.keys.keys) {
        key.input.reset();
    }
    auto trial = std::make_unique<Panel>(host_, std::move(config));
    // Any of the trial's chips may be the one that remembers a secret.
    if (lender != nullptr && !lender->keypad().secret_chips().empty()) {
        for (unsigned chip = 0; chip < trial->config().chips.size(); ++chip) {
            trial->keypad().mark_secret(chip);
        }
    }

    stop_trial();
    for_each([&](Panel& panel) { &panel == lender ? panel.lend() : panel.start(); });
    trial_ = std::move(trial);
    trial_owner_ = connection;
    trial_->start();
    listeners.on_added(*trial_, Origin::Trial);
    return *trial_;
}

void Panels::stop_trial() {
    if (const std::unique_ptr<Panel> trial = std::move(trial_)) {
        shielded(*trial, [](Panel& panel) { panel.stop("the trial is over"); });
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

void Panels::stop(bool keep_state) {
    stop_trial();
    for_each([](Panel& panel) { panel.stop("the daemon is stopping"); });
    for (const auto& [name, running] : running_) {
        running.storage->close(keep_state);
    }
}

Strings Panels::names() const {
    Strings names;
    for (const auto& [name, running] : running_) {
        names.push_back(name);
    }
    return names;
}

}  // namespace ch45x::panel
