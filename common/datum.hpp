#pragma once

#include <map>
#include <string>
#include <variant>

#include "common/error.hpp"
#include "common/types.hpp"

namespace ch45x {

/// What `set-digit` is given.
struct DigitAt {
    std::uint32_t position = 0;
    std::string character;

    bool operator==(const DigitAt&) const = default;
};

/// A value as it crosses an edge, such as the bus or a file: it has a type, and is not checked yet.
using Datum = std::variant<bool, std::int64_t, double, std::string, Bytes, DigitAt>;

/// Flags as they cross an edge, under names like `zero_pad` and `for_ms`.
using NamedData = std::map<std::string, Datum>;

/// Throws unless `datum` is a `T`, which `wanted` describes.
template <typename T>
const T& datum_as(std::string_view what, const Datum& datum, std::string_view wanted) {
    const T* value = std::get_if<T>(&datum);
    if (value == nullptr) {
        throw Error(Cause::Usage, "{} has the wrong type; give {}", what, wanted);
    }
    return *value;
}

}  // namespace ch45x
