#pragma once

#include "common/text/strings.hpp"

namespace ch45x::mqtt {

/// The names of one bridge's topics.
class Topics {
public:
    Topics(std::string_view node, std::string discovery_prefix);

    [[nodiscard]] const std::string& node() const { return node_; }
    [[nodiscard]] std::string status() const { return root_ + "status"; }

    /// Returns a panel's topic. `leaf` is its last part, such as `text/set`.
    [[nodiscard]] std::string of(std::string_view panel, std::string_view leaf) const;
    [[nodiscard]] std::string led(std::string_view panel, std::string_view name) const;
    [[nodiscard]] std::string key(std::string_view panel, std::string_view name) const;

    /// Returns the decoded levels after `ch45x/NODE/`, or an empty list if the topic has another prefix.
    [[nodiscard]] Strings names_in(std::string_view topic) const;

    /// Returns filters for the commands of one panel, or of all panels.
    [[nodiscard]] Strings command_filters(std::optional<std::string_view> panel = std::nullopt) const;

    /// Returns filters for everything that a bridge retains about panels. They also match other devices'
    /// configs.
    [[nodiscard]] Strings retained_filters() const;

    /// The topic on which Home Assistant announces that it has started.
    [[nodiscard]] std::string birth() const { return discovery_prefix_ + "/status"; }

    [[nodiscard]] std::string client_id() const;
    [[nodiscard]] std::string device_id(std::string_view panel) const;
    [[nodiscard]] std::string config(std::string_view panel) const;
    [[nodiscard]] bool is_own_config(std::string_view topic) const;

private:
    std::string node_;
    std::string root_;
    std::string discovery_prefix_;
};

/// Whether `names`, from `Topics::names_in`, consist of a panel, the thing to set, and `set`.
bool is_command(const Strings& names);

/// Encodes a name for use in an id. Each byte other than a letter or a digit becomes `_` and two hex digits,
/// so different names never collide.
std::string encode_id(std::string_view name);

}  // namespace ch45x::mqtt
