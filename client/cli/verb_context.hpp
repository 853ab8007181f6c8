#pragma once

#include <nlohmann/json_fwd.hpp>

#include "client/bus/blocking_client.hpp"
#include "client/cli/invocation.hpp"

namespace ch45x::client {

/// What a verb works with: its arguments, the daemon, and the selected panel. It connects at the first use,
/// so that a usage error is reported even if the daemon is not running.
class VerbContext : public Invocation {
public:
    explicit VerbContext(Invocation invocation) : Invocation(std::move(invocation)) {}

    /// Returns the value of an option that was given as a duration of at least 1 ms.
    [[nodiscard]] std::chrono::milliseconds duration(std::string_view option) const;

    /// Returns the value of --index, or 0.
    [[nodiscard]] std::uint32_t chip_index() const;

    /// Parses the flags in `known` that were given on the command line.
    [[nodiscard]] Flags parse_flags(const std::vector<const Flag*>& known) const;

    BlockingClient& daemon();

    /// The object path of the panel that --panel names, or of the only panel.
    const std::string& panel_path();

    PanelProxy panel() { return daemon().panel(panel_path()); }
    KeypadProxy keypad() { return daemon().keypad(panel_path()); }
    ChipProxy chip() { return daemon().chip(panel_path()); }
    SimulatorProxy simulator() { return daemon().simulator(panel_path()); }
    PanelProperties panel_properties() { return daemon().panel_properties(panel_path()); }
    KeypadProperties keypad_properties() { return daemon().keypad_properties(panel_path()); }

    /// Calls `Show`. The first call also prints a warning if the content is hidden.
    void show(ContentKind kind, const RawValue& value, const RawOptions& show_options);

    /// Prints `json` if --json was given, and `text` otherwise.
    void print(std::string_view text, const nlohmann::json& json) const;

    /// The status with which ch45xctl exits if the verb does not throw.
    int exit_status = 0;

private:
    void warn_if_hidden();

    std::optional<BlockingClient> daemon_;
    std::string panel_path_;
    bool checked_hidden_ = false;
};

bool is_simulated(DaemonClient& daemon, const std::string& panel_path);

/// Explains why the daemon has no panel, and how to create one.
std::string no_panel_message(const ManagerProperties& manager);

}  // namespace ch45x::client
