#pragma once

#include "common/text/strings.hpp"

namespace ch45x::mqtt {

/// The names of one bridge's topics.
class Topics {
public:
    Topics(std::string_view node, std::string discovery_prefix);

    [[nodiscard]] const std::string& node() const { return node_; }
    [[nodiscard]] std::string status() const { return root_ + "status"; }

    /// With a `leaf` such as `text/set`.
    [[nodiscard]] std::string of(std::string_view panel, std::string_view leaf) const;
    [[nodiscard]] std::string led(std::string_view panel, std::string_view name) const;
    [[nodiscard]] std::string key(std::string_view panel, std::string_view name) const;

    /// The names that follow `ch45x/NODE/`, or none for a topic that is elsewhere.
    [[nodiscard]] Strings names_in(std::string_view topic) const;

    /// Filters for the commands of one panel, or of any.
    [[nodiscard]] Strings commands(std::optional<std::string_view> panel = std::nullopt) const;

    /// Filters for all that a bridge retains about panels. They match other devices' configs too.
    [[nodiscard]] Strings retained() const;

    /// Where Home Assistant says that it has started.
    [[nodiscard]] std::string birth() const { return prefix_ + "/status"; }

    [[nodiscard]] std::string client_id() const;
    [[nodiscard]] std::string device_id(std::string_view panel) const;
    [[nodiscard]] std::string config(std::string_view panel) const;
    [[nodiscard]] bool is_own_config(std::string_view topic) const;

private:
    std::string node_;
    std::string root_;
    std::string prefix_;
};

/// Whether `names_in` gave a panel, what to set, and `set`.
bool is_a_command(const Strings& names);

/// A name as part of an id. Any byte but a letter or a digit is `_` and two hex digits, so no two names meet.
std::string id_of(std::string_view name);

}  // namespace ch45x::mqtt
