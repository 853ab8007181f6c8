#pragma once

#include "config/folder.hpp"
#include "loop/clock_watch.hpp"
#include "loop/time_sync.hpp"
#include "panel/storage.hpp"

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

    Panels(Host host, std::string config_path, Folders folders);

    /// Makes the running panels those that were loaded, and ends a trial.
    void adopt(config::Loaded loaded);

    /// Reads the files again. If any is wrong, it changes nothing, and logs and gives what is wrong.
    Strings reload();

    /// Runs a panel that has no file, on the chips of the one with its name, until `connection` leaves.
    Panel& begin_trial(config::Panel config, const std::string& connection);

    /// Drops what was tied to a connection that has left the bus.
    void forget(const std::string& connection);

    void stop(bool keep_state);

    [[nodiscard]] Strings names() const;
    [[nodiscard]] const std::string& config_path() const { return config_path_; }
    [[nodiscard]] const config::Remarks& remarks() const { return remarks_; }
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

    loop::TimeSync time_sync_;
    Host host_;
    std::string config_path_;
    Folders folders_;
    config::Remarks remarks_;
    std::map<std::string, Running> running_;
    std::unique_ptr<Panel> trial_;
    std::string trial_owner_;
    loop::ClockWatch clock_watch_;
};

}  // namespace ch45x::panel
