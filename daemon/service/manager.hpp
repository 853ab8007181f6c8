#pragma once

#include "service/panels.hpp"

namespace ch45x::service {

/// org.ch45x1.Manager, which decides what `Panels` runs.
class Manager : public Exported {
public:
    /// Throws, and changes nothing, if any file is wrong.
    virtual void reload() = 0;
};

/// Starts the panels that were `loaded` from `config_path`.
std::unique_ptr<Manager> export_manager(Bus& bus, Panels& panels, wire::Hardware& hardware,
                                        std::string config_path, config::Loaded loaded);

}  // namespace ch45x::service
