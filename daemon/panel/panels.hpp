#pragma once

#include "config/folder.hpp"
#include "panel/state/storage.hpp"
#include "panel/time/clock_watch.hpp"
#include "panel/time/time_sync.hpp"

namespace ch45x::panel {

/// The panels that the daemon runs: one for each good file, and at most one trial.
class Panels {
public:
    enum class Origin { File, Trial };

    struct Listeners {
        std::function<void(Panel&, Origin)> on_added = [](Panel& /*panel*/, Origin /*origin*/) {};
        std::function<void(Panel&)> on_removed = [](Panel& /*panel*/) {};
        loop::Callback on_loaded = [] {};
    };

    Panels(Host host, std::string config_path, StateDirectories folders);

    /// Makes the running panels those that were loaded, and ends a trial.
    void apply(config::LoadResult loaded);

    /// Reads the files again. If any is wrong, it changes nothing, and logs and gives what is wrong.
    Strings reload();

    /// Runs a panel that has no file, on the chips of the one with its name, until `connection` leaves.
    Panel& begin_trial(config::Panel config, const std::string& connection);

    /// Drops what was tied to a connection that has left the bus.
    void remove_client(const std::string& connection);

    void stop(bool keep_state);

    [[nodiscard]] Strings names() const;
    [[nodiscard]] const std::string& config_path() const { return config_path_; }
    [[nodiscard]] const config::Diagnostics& diagnostics() const { return diagnostics_; }
    [[nodiscard]] bool simulated() const { return host_.board != nullptr; }

    Listeners listeners;

private:
    struct Running {
        std::unique_ptr<Panel> panel;
        std::unique_ptr<Storage> storage;
    };

    Running make(config::Panel config);
    void remove(const std::string& name);
    void stop_trial();

    /// A failure in one is logged, and the others go on.
    void for_each(const std::function<void(Panel&)>& act);

    TimeSync time_sync_;
    Host host_;
    std::string config_path_;
    StateDirectories folders_;
    config::Diagnostics diagnostics_;
    std::map<std::string, Running> running_;
    std::unique_ptr<Panel> trial_;
    std::string trial_owner_;
    ClockWatch clock_watch_;
};

}  // namespace ch45x::panel
