#pragma once

#include <cstdint>
#include <string>
#include <variant>

namespace ch45x::display {

/// The layer that all users share. The panel has one, and so has each field.
struct BaseLayer {
    std::string field{};

    bool operator==(const BaseLayer&) const = default;
};

/// A layer with a name that a user chose. All users share these names.
struct NamedLayer {
    std::string name;

    bool operator==(const NamedLayer&) const = default;
};

/// The layer that a user has for a priority.
struct PriorityLayer {
    std::uint32_t user = 0;
    std::int32_t priority = 0;
    std::string field{};

    bool operator==(const PriorityLayer&) const = default;
};

/// A layer of one connection, which is tied to it. If the name is empty, only its D-Bus path can reach it.
struct ConnectionLayer {
    std::string connection;
    std::string name{};

    bool operator==(const ConnectionLayer&) const = default;
};

/// A layer for one message. It is removed when the message ends; other layers are only emptied.
struct PassingMessage {
    bool operator==(const PassingMessage&) const = default;
};

/// The layer on which a prompt shows its input.
struct Echo {
    bool operator==(const Echo&) const = default;
};

/// Says which layer a write means. Layers of different types or users are never the same layer, even if
/// `status` prints the same name for them.
using Identity = std::variant<BaseLayer, NamedLayer, PriorityLayer, ConnectionLayer, PassingMessage, Echo>;

/// Returns the name that `status` prints and `--layer` accepts, or an empty string if the layer has none.
std::string printed_name(const Identity& identity);

}  // namespace ch45x::display
