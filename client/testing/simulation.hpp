#pragma once

#include "client/testing/child_process.hpp"

namespace ch45x::client {

/// A private bus with `ch45xd --simulate` on it. The constructor points this process's environment at that
/// bus. The destructor ends every process that this one has started, and removes the temporary files.
class Simulation {
public:
    /// `config` is a panel file, which becomes the panel `front`, or a folder of them. Throws if one is
    /// invalid.
    explicit Simulation(std::string config);
    Simulation(const Simulation&) = delete;
    Simulation& operator=(const Simulation&) = delete;
    ~Simulation();

    /// Does what systemd does for the real service.
    void restart_daemon_if_it_ended();

private:
    struct TemporaryFolder {
        TemporaryFolder();
        TemporaryFolder(const TemporaryFolder&) = delete;
        TemporaryFolder& operator=(const TemporaryFolder&) = delete;
        ~TemporaryFolder();

        std::string path;
    };

    void start_bus();
    void start_daemon();

    std::string config_;
    TemporaryFolder folder_;
    std::optional<ChildProcess> bus_;
    std::optional<ChildProcess> daemon_;
};

}  // namespace ch45x::client
