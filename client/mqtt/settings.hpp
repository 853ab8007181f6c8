#pragma once

#include <optional>
#include <string>

namespace ch45x::mqtt {

/// The service's user, and the name of its systemd credential.
inline constexpr const char* service_user = "ch45x-mqtt";
inline constexpr const char* credential_name = "ch45x-mqtt.password";

struct Address {
    bool tls = false;
    std::string host;
    int port = 0;

    [[nodiscard]] std::string url() const;
};

/// The names of key events: the daemon's own, or Home Assistant's standard ones for buttons.
enum class EventStyle { Daemon, Standard };

/// The contents of the bridge's configuration file.
struct Settings {
    std::string file;  ///< Its path, for messages.
    Address broker;
    std::string ca_file;
    std::string username;
    std::string password_file;
    std::optional<std::string> password;
    std::string node;
    std::string discovery_prefix = "homeassistant";
    EventStyle events = EventStyle::Daemon;
    bool pin = false;
};

/// Does not read any other file, so `password` stays unset.
Settings parse_settings(std::string_view bytes, const std::string& file);

/// Returns the first line of a file, or nothing if the file does not exist.
std::optional<std::string> read_password_file(const std::string& path);

/// Reads the file and its `password_file`. If it has no such key, the password is `credential_password`.
Settings load_settings(const std::string& file, std::optional<std::string> credential_password);

}  // namespace ch45x::mqtt
