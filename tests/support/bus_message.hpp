#pragma once

#include <functional>
#include <memory>
#include <nlohmann/json.hpp>
#include <string>
#include <variant>
#include <vector>

#include "common/protocol/raw_value.hpp"

struct sd_bus;
struct sd_bus_message;

/// Builds and reads sd-bus messages. It shares no code with the clients that are under test.
namespace ch45x::test {

using nlohmann::json;

/// A value that is sent as a D-Bus variant.
struct Variant {
    RawValue value;
};

/// Appends arguments that the other types cannot express.
using CustomArguments = std::function<void(sd_bus_message*)>;

using BusArgument = std::variant<std::string, std::uint32_t, bool, Bytes, std::vector<std::uint32_t>, Variant,
                                 RawOptions, CustomArguments>;

/// A method call to the daemon.
struct BusCall {
    std::string path;
    const char* interface;
    const char* member;
    std::vector<BusArgument> arguments{};
};

using BusMessage = std::unique_ptr<sd_bus_message, sd_bus_message* (*)(sd_bus_message*)>;

/// Returns the `result` of an sd-bus function, or throws "cannot `doing`" if it is negative.
int check_bus(int result, std::string_view doing = "build a message");

BusMessage make_message(sd_bus* connection, const BusCall& call);

/// Returns the arguments of a message as an array. Structs become arrays, and dictionaries become objects.
json read_values(sd_bus_message* message);

}  // namespace ch45x::test
