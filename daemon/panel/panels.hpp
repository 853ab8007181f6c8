#pragma once

#include "config/folder.hpp"
#include "panel/state/storage.hpp"
#include "panel/time/clock_watch.hpp"
#include "panel/time/time_sync.hpp"

namespace ch45x::panel {

/// The panels that the daemon runs: one for each valid file, and at most one trial.
class Panels {
public:
    enum class Origin { File, Trial };

    struct Listeners {
        std::function<void(Panel&, Origin)> on_added = [](Panel& /*panel*/, Origin /*origin*/) {};
        std::function<void(Panel&)> on_removed = [](Panel& /*panel*/) {};
        loop::Callback on_loaded = [] {};
    };

    Panels(Environment environment, config::Location location, StateDirectories directories);

    /// Adds, reconfigures and removes panels to match `loaded`. It also ends a trial.
    void apply(config::LoadResult loaded);

    /// Reads the files again. If any has errors, it changes nothing, and logs and returns them.
    Strings reload();

    /// Runs a panel that has no file until `connection` leaves the bus. A panel with the same name is stopped
    /// meanwhile, so that the trial can use its chips.
    Panel& begin_trial(config::Panel config, const std::string& connection);

    /// Removes everything that is tied to a connection that has left the bus.
    void remove_client(const std::string& connection);

    /// See `Panel::set_suspended`. It also applies to panels that are added later.
    void set_suspended(bool suspended);

    void stop(bool keep_state);

    [[nodiscard]] Strings names() const;
    [[nodiscard]] const std::string& config_path() const { return location_.path; }
    [[nodiscard]] const config::Diagnostics& diagnostics() const { return diagnostics_; }
    [[nodiscard]] bool simulated() const { return environment_.board != nullptr; }

    Listeners listeners;

private:
    struct Entry {
        Entry(Environment environment, config::Panel config, const StateDirectories& directories)
            : panel(environment, std::move(config)), storage(environment.loop, panel, directories) {}

        Panel panel;
        Storage storage;
    };

    void remove(const std::string& name);
    void stop_trial();

    /// An exception for one panel is logged, and does not affect the others.
    void for_each(const std::function<void(Panel&)>& action);

    TimeSync time_sync_;
    RedrawBudget redraw_budget_;
    Environment environment_;
    config::Location location_;
    StateDirectories directories_;
    config::Diagnostics diagnostics_;
    std::map<std::string, Entry> entries_;
    std::unique_ptr<Panel> trial_;
    std::string trial_owner_;
    bool suspended_ = false;
    ClockWatch clock_watch_;
};

}  // namespace ch45x::panel
