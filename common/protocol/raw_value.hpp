#pragma once

#include <map>
#include <string>
#include <variant>

#include "common/error.hpp"
#include "common/text/strings.hpp"

namespace ch45x {

/// The value of `set-digit`.
struct DigitValue {
    std::uint32_t position = 0;
    std::string character;

    bool operator==(const DigitValue&) const = default;
};

using Integers = std::vector<std::int64_t>;

/// A value from D-Bus, MQTT or a file that has not been validated yet.
using RawValue = std::variant<bool, std::int64_t, double, std::string, Bytes, Integers, Strings, DigitValue>;

/// Flags that have not been validated yet, by keys such as `zero_pad` and `for_ms`.
using RawOptions = std::map<std::string, RawValue>;

/// Returns the value as a `T`, or throws. The error calls the value `what` and the type `wanted`.
template <typename T>
const T& raw_value_as(std::string_view what, const RawValue& raw_value, std::string_view wanted) {
    const T* value = std::get_if<T>(&raw_value);
    if (value == nullptr) {
        throw Error(Cause::Usage, "{} has the wrong type; give {}", what, wanted);
    }
    return *value;
}

/// Returns the bytes of a byte array, or of a list of integers. Throws like `raw_value_as`.
inline Bytes bytes_of(std::string_view what, const RawValue& raw_value, std::string_view wanted) {
    if (const auto* bytes = std::get_if<Bytes>(&raw_value)) {
        return *bytes;
    }
    Bytes bytes;
    for (const std::int64_t number : raw_value_as<Integers>(what, raw_value, wanted)) {
        if (!std::in_range<Byte>(number)) {
            throw Error(Cause::InvalidArgument, "{} contains {}, which is not a byte; use 0 to 255", what,
                        number);
        }
        bytes.push_back(static_cast<Byte>(number));
    }
    return bytes;
}

/// Returns a number as text, so that a string keeps its decimals exactly. Throws if it has another type.
inline std::string number_text(std::string_view what, const RawValue& raw_value) {
    if (const auto* whole = std::get_if<std::int64_t>(&raw_value)) {
        return std::to_string(*whole);
    }
    const auto* real = std::get_if<double>(&raw_value);
    return real != nullptr ? fmt::format("{}", *real)
                           : raw_value_as<std::string>(what, raw_value, "a string or a number");
}

}  // namespace ch45x
