#pragma once

#include "common/protocol/flag.hpp"

/// Parses the payloads of the `set` topics. They come from the network, so they are untrusted.
namespace ch45x::mqtt {

inline constexpr std::size_t max_payload_bytes = 16384;

/// The arguments of `Panel.Show`. They reach only the bridge's own layers, which nobody else can take.
struct Show {
    ContentKind kind;
    RawValue value;
    RawOptions options;
    bool passing = false;  ///< A short-lived message, which must not be shown later.

    /// Returns an empty string for a passing message, and for a `clear` of several layers.
    [[nodiscard]] std::string layer() const;
    [[nodiscard]] bool has(const Flag& flag) const { return options.contains(flag.key()); }

    /// Returns the option's value, or `T{}` if it is not there.
    template <typename T>
    [[nodiscard]] T option(const Flag& flag) const {
        return has(flag) ? std::get<T>(options.at(flag.key())) : T{};
    }
};

struct SetOn {
    bool on;
};

struct SetBrightness {
    std::uint32_t percent;
};

struct SetLed {
    std::string name;
    bool on;
};

using Command = std::variant<Show, SetOn, SetBrightness, SetLed>;

/// Returns the command for `text/set`, or for a field's `set` if `field` is not empty. An empty text clears.
Show text_command(const std::string& field, std::string_view text);

/// `names` are the topic levels between the panel and `set`, such as `led` and `alarm`.
std::vector<Command> parse_commands(std::span<const std::string> names, std::string_view payload);

}  // namespace ch45x::mqtt
