#pragma once

#include <optional>
#include <string>

namespace ch45x::mqtt {

/// The service's user, and the name of its systemd credential.
inline constexpr const char* service_user = "ch45x-mqtt";
inline constexpr const char* credential = "ch45x-mqtt.password";

struct Address {
    bool tls = false;
    std::string host;
    int port = 0;

    [[nodiscard]] std::string url() const;
};

/// What the bridge's file says.
struct Settings {
    Address broker;
    std::string ca_file;
    std::string username;
    std::string password_file;
    std::optional<std::string> password;
    std::string node;
    std::string discovery_prefix = "homeassistant";
    bool pin = false;
};

/// Reads no other file, and so leaves the password out.
Settings parse_settings(std::string_view bytes, const std::string& file);

/// The first line of a file, if there is such a file.
std::optional<std::string> password_in(const std::string& path);

/// With the password of `password_file`, or else `fallback`.
Settings load_settings(const std::string& file, std::optional<std::string> fallback);

}  // namespace ch45x::mqtt
