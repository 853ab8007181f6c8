#pragma once

#include "common/text/strings.hpp"

namespace ch45x::mqtt {

/// The names of one bridge's topics.
class Topics {
public:
    Topics(std::string_view node, std::string discovery_prefix);

    [[nodiscard]] const std::string& node() const { return node_; }

    /// Returns `ch45x/NODE/`.
    [[nodiscard]] const std::string& root() const { return root_; }
    [[nodiscard]] std::string status() const { return root_ + "status"; }

    /// A running bridge answers each message on `ping` with one on `pong`.
    [[nodiscard]] std::string ping() const { return root_ + "ping"; }
    [[nodiscard]] std::string pong() const { return root_ + "pong"; }

    /// Returns a panel's topic. `leaf` is its last part, such as `text/set`.
    [[nodiscard]] std::string of(std::string_view panel, std::string_view leaf) const;
    [[nodiscard]] std::string led(std::string_view panel, std::string_view name) const;
    [[nodiscard]] std::string key(std::string_view panel, std::string_view name) const;

    /// Returns the state topic for the text of a field, or of the whole panel if `field` is empty.
    [[nodiscard]] std::string text(std::string_view panel, std::string_view field = "") const;

    /// Returns the decoded levels after `ch45x/NODE/`, or an empty list if the topic has another prefix.
    [[nodiscard]] Strings names_in(std::string_view topic) const;

    /// Returns filters for the commands of one panel, or of all panels.
    [[nodiscard]] Strings command_filters(std::optional<std::string_view> panel = std::nullopt) const;

    /// Returns the filters that a bridge stays subscribed to.
    [[nodiscard]] Strings subscriptions() const;

    /// Returns filters for the states that a bridge retains about a panel.
    [[nodiscard]] Strings state_filters(std::string_view panel) const;

    /// Returns a filter for the configs of all devices, including those of other programs.
    [[nodiscard]] std::string config_filter() const { return discovery_prefix_ + "/device/+/config"; }

    /// The topic on which Home Assistant announces that it has started.
    [[nodiscard]] std::string birth() const { return discovery_prefix_ + "/status"; }

    [[nodiscard]] std::string client_id() const;
    [[nodiscard]] std::string device_id(std::string_view panel) const;
    [[nodiscard]] std::string config(std::string_view panel) const;

    /// The inverse of `config`. Returns nothing for any other topic.
    [[nodiscard]] std::optional<std::string> panel_of_config(std::string_view topic) const;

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
