#pragma once

#include "common/protocol/content_kinds.hpp"
#include "common/protocol/raw_value.hpp"

/// Parses the payloads of the `set` topics. They come from the network, so they are untrusted.
namespace ch45x::mqtt {

inline constexpr std::size_t max_payload_bytes = 16384;

/// The name of the layer for `text/set`, and the prefix of all the bridge's other layer names.
inline constexpr const char* bridge_layer = "mqtt";

/// The arguments of `Panel.Show`. The layer is always tied to the bridge, and has a name unless it is queued.
struct Show {
    ContentKind kind;
    RawValue value;
    RawOptions options;
    bool passing = false;  ///< A short-lived message, which must not be shown later.

    [[nodiscard]] std::string layer() const;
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

/// `names` are the topic levels between the panel and `set`, such as `led` and `alarm`.
std::vector<Command> parse_commands(std::span<const std::string> names, std::string_view payload);

}  // namespace ch45x::mqtt
