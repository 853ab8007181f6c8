#include "client/mqtt/settings.hpp"

#include <arpa/inet.h>
#include <unistd.h>

#include <algorithm>
#include <array>

#include "common/limits.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"
#include "common/toml/source.hpp"
#include "common/toml/value.hpp"

namespace ch45x::mqtt {
namespace {

using config::Value;

constexpr std::size_t max_password_bytes = 4096;

// This runs before the TOML parser, whose error messages would quote the password.
void reject_inline_passwords(std::string_view bytes, const std::string& file) {
    unsigned line_number = 0;
    for (const std::string& raw_line : split(config::plain_text(bytes), '\n')) {
        ++line_number;
        const std::string line = lower(trim(raw_line));
        const std::string_view key = trim(std::string_view(line).substr(0, line.find_first_of("=:#")));
        const bool is_password_key = key == "password" || key == "passwd" || key == "pass";
        if (is_password_key || (key == "broker" && line.find('@') < line.find(" #"))) {
            throw Error(Cause::BadFile,
                        "{}:{}: a password does not belong in this file, which others can read; use username "
                        "and password_file",
                        file, line_number);
        }
    }
}

bool is_valid_host(std::string_view host, std::string_view punctuation) {
    return !host.empty() && std::ranges::all_of(host, [&](char c) {
        return is_letter(c) || is_digit(c) || punctuation.find(c) != std::string_view::npos;
    });
}

Address read_address(const Value& value) {
    std::string_view rest = trim(value.text());
    const std::string scheme = lower(rest.substr(0, rest.find("://")));
    if ((scheme != "mqtt" && scheme != "mqtts") || scheme.size() == rest.size()) {
        throw value.expected_error(R"("mqtt://HOST", or "mqtts://HOST" for TLS)");
    }
    rest.remove_prefix(scheme.size() + 3);
    rest.remove_suffix(rest.ends_with('/') ? 1 : 0);

    const bool bracketed = rest.starts_with('[') && rest.find(']') != std::string_view::npos;
    const std::string_view host =
        bracketed ? rest.substr(1, rest.find(']') - 1) : rest.substr(0, rest.find(':'));
    rest.remove_prefix(host.size() + (bracketed ? 2 : 0));
    const bool tls = scheme == "mqtts";
    std::int64_t port = tls ? 8883 : 1883;
    if (!rest.empty()) {
        port = rest.starts_with(':') ? parse_integer(rest.substr(1)).value_or(0) : 0;
    }
    if (!is_valid_host(host, bracketed ? ":.%-_" : ".-_") || port < 1 || port > 65535) {
        throw value.expected_error(fmt::format(
            R"(a host and an optional port from 1 to 65535, like "{0}://hub.lan:1883" or "{0}://[fd00::1]")",
            scheme));
    }
    return {tls, std::string(host), static_cast<int>(port)};
}

bool is_loopback(const std::string& host) {
    in_addr ipv4{};
    in6_addr ipv6{};
    return lower(host) == "localhost" ||
           (inet_pton(AF_INET, host.c_str(), &ipv4) == 1 && ntohl(ipv4.s_addr) >> 24U == 127) ||
           (inet_pton(AF_INET6, host.c_str(), &ipv6) == 1 && IN6_IS_ADDR_LOOPBACK(&ipv6));
}

const std::string& read_printable_line(const Value& value) {
    const std::string& text = value.text();
    if (text.empty() || printable(valid_utf8(text)) != text) {
        throw value.expected_error("one line of printable text, or remove the setting");
    }
    return text;
}

std::string read_path(const Value& value, const std::string& file) {
    const std::string& path = read_printable_line(value);
    return path.starts_with('/') ? path : file.substr(0, file.rfind('/') + 1) + path;
}

std::string read_prefix(const Value& value) {
    std::string prefix = read_printable_line(value);
    prefix.erase(prefix.find_last_not_of('/') + 1);
    if (prefix.empty() || prefix.size() > limits::name_bytes ||
        prefix.find_first_of("#+") != std::string::npos) {
        throw value.expected_error(
            R"(the prefix that is set in Home Assistant, like "homeassistant", with no # or +)");
    }
    return prefix;
}

std::string host_name() {
    std::array<char, limits::name_bytes + 1> name{};
    check_syscall(gethostname(name.data(), name.size()), "find the host's name");
    return name.data();
}

}  // namespace

std::string Address::url() const {
    return fmt::format("{}://{}:{}", tls ? "mqtts" : "mqtt",
                       host.find(':') != std::string::npos ? "[" + host + "]" : host, port);
}

Settings parse_settings(std::string_view bytes, const std::string& file) {
    reject_inline_passwords(bytes, printable(file));
    const Value root = config::parse_toml(bytes, printable(file), "ch45x-mqtt");
    root.allow_only(
        {"broker", "ca_file", "username", "password_file", "node", "discovery_prefix", "events", "pin"});

    Settings settings;
    settings.file = printable(file);
    settings.broker = read_address(root.require("broker", R"("mqtt://HOST")"));
    if (const Value* value = root.find("ca_file")) {
        if (!settings.broker.tls) {
            throw value->error("ca_file requires TLS; use mqtts:// in the broker setting, or remove ca_file");
        }
        settings.ca_file = read_path(*value, file);
    }
    if (const Value* value = root.find("username")) {
        settings.username = read_printable_line(*value);
    }
    if (const Value* value = root.find("password_file")) {
        if (settings.username.empty()) {
            throw value->error(R"(a password requires a username; add username = "NAME")");
        }
        settings.password_file = read_path(*value, file);
    }
    const Value* node = root.find("node");
    settings.node = node != nullptr ? read_printable_line(*node) : host_name();
    (node != nullptr ? *node : root).with_location([&] { check_name("the node", settings.node); });
    if (const Value* value = root.find("discovery_prefix")) {
        settings.discovery_prefix = read_prefix(*value);
    }
    if (const Value* value = root.find("events")) {
        settings.events =
            value->choice({"ch45x", "standard"}) == 0 ? EventStyle::Daemon : EventStyle::Standard;
    }
    if (const Value* value = root.find("pin")) {
        settings.pin = value->boolean();
        if (settings.pin && !settings.broker.tls && !is_loopback(settings.broker.host)) {
            throw value->error(
                "with pin = true, PINs would cross the network as plain text; use mqtts://, or "
                "mqtt://localhost for a broker on this host");
        }
    }
    return settings;
}

std::optional<std::string> read_password_file(const std::string& path) {
    if (!exists(path)) {
        return std::nullopt;
    }
    const std::string text = config::plain_text(read_file(path, max_password_bytes));
    return text.substr(0, text.find('\n'));
}

// No error message includes the value of `password_file`, in case the user put the password itself there.
Settings load_settings(const std::string& file, std::optional<std::string> credential_password) {
    Settings settings = parse_settings(read_file(file, limits::file_bytes), file);
    const auto error = [&](std::string_view reason) {
        return Error(Cause::BadFile, "{}: {}", printable(file), reason);
    };
    if (settings.password_file.empty()) {
        if (credential_password && settings.username.empty()) {
            throw error(fmt::format(R"(the credential {} requires a username; add username = "NAME")",
                                    credential_name));
        }
        settings.password = std::move(credential_password);
        return settings;
    }
    if (access(settings.password_file.c_str(), R_OK) != 0) {
        const int error_number = errno;
        throw error(fmt::format("cannot read the password_file ({}); {}", errno_text(error_number),
                                error_number == EACCES
                                    ? fmt::format("set its group to {} and its mode to 640", service_user)
                                    : "specify a file whose first line is the password"));
    }
    settings.password = read_password_file(settings.password_file);
    if (settings.password.value_or("").empty()) {
        throw error("the password_file has no password; write the password on its first line");
    }
    return settings;
}

}  // namespace ch45x::mqtt
