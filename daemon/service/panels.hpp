#pragma once

#include "config/folder.hpp"
#include "panel/state_file.hpp"
#include "service/interfaces.hpp"

namespace ch45x::service {

/// The panels that the daemon runs, each on the bus.
class Panels {
public:
    /// With no `state_folder`, nothing is saved.
    Panels(Bus& bus, panel::Host host, std::string state_folder);

    /// Makes the running panels those of `wanted`, and ends a trial.
    void apply(std::vector<config::Panel> wanted);

    /// Runs a panel that has no file, in place of the one with its name. Gives its object path.
    std::string begin_trial(config::Panel trial);
    void end_trial();

    void stop(bool keep_state);

    [[nodiscard]] Strings names() const;

private:
    struct Served {
        std::unique_ptr<panel::Panel> panel;
        std::unique_ptr<panel::StateFile> state{};
        std::vector<std::unique_ptr<Exported>> interfaces{};
        std::unique_ptr<Exported> announcement{};
    };

    std::unique_ptr<Served> serve(config::Panel config, const std::string& path, bool saves_state);
    void stop_trial();

    Bus& bus_;
    panel::Host host_;
    std::string state_folder_;
    std::map<std::string, std::unique_ptr<Served>> served_;
    std::unique_ptr<Served> trial_;
};

}  // namespace ch45x::service
