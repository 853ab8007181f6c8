#pragma once

#include "common/protocol/content_kinds.hpp"
#include "common/protocol/raw_value.hpp"

/// What the payloads of the `set` topics ask for. They come from the network, and are trusted with nothing.
namespace ch45x::mqtt {

inline constexpr std::size_t payload_bytes = 16384;

/// The layer of `text/set`. Every other layer of the bridge's has a name that begins so too.
inline constexpr const char* own_layer = "mqtt";

/// The arguments of `Panel.Show`. The layer is always tied, and has a name unless it is queued.
struct Show {
    ContentKind kind;
    RawValue value;
    RawOptions options;
    bool passing = false;  ///< A message for the moment, which is of no use later.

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

/// `names` are those between the panel and `set`, such as `led` and `alarm`.
std::vector<Command> parse_commands(std::span<const std::string> names, std::string_view payload);

}  // namespace ch45x::mqtt
