#include "common/bus/variants.hpp"

#include <algorithm>
#include <utility>

#include "common/limits.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::bus {
namespace {

using DigitStruct = sdbus::Struct<std::uint32_t, std::string>;

// Any integer type is accepted, because language bindings choose the type themselves.
// Returns nullopt if the variant has no integer, list of integers or digit, or if a number has over 63 bits.
template <typename Integer, typename... Others>
std::optional<RawValue> get_integer_value(const sdbus::Variant& variant) {
    if (variant.containsValueOfType<Integer>()) {
        const auto value = variant.get<Integer>();
        if (std::in_range<std::int64_t>(value)) {
            return static_cast<std::int64_t>(value);
        }
    } else if (variant.containsValueOfType<std::vector<Integer>>()) {
        const auto values = variant.get<std::vector<Integer>>();
        if (std::ranges::all_of(values, std::in_range<std::int64_t, Integer>)) {
            return Integers(values.begin(), values.end());
        }
    } else if (variant.containsValueOfType<sdbus::Struct<Integer, std::string>>()) {
        const auto digit = variant.get<sdbus::Struct<Integer, std::string>>();
        const Integer position = std::get<0>(digit);
        if (!std::in_range<std::uint32_t>(position)) {
            throw Error(Cause::InvalidArgument, "there is no position {}; count from 0 at the left",
                        position);
        }
        return DigitValue{static_cast<std::uint32_t>(position), std::get<1>(digit)};
    } else if constexpr (sizeof...(Others) > 0) {
        return get_integer_value<Others...>(variant);
    }
    return std::nullopt;
}

}  // namespace

RawValue to_raw_value(std::string_view what, const sdbus::Variant& variant) {
    const std::string type = variant.peekValueType();
    if (type == "s") {
        return variant.get<std::string>();
    }
    if (type == "b") {
        return variant.get<bool>();
    }
    if (type == "d") {
        return variant.get<double>();
    }
    if (type == "ay") {
        return variant.get<Bytes>();
    }
    if (type == "as") {
        return variant.get<Strings>();
    }
    if (auto value = get_integer_value<std::uint32_t, std::int32_t, std::int64_t, std::uint64_t,
                                       std::uint16_t, std::int16_t, Byte>(variant)) {
        return std::move(*value);
    }
    throw Error(Cause::Usage,
                "{} cannot have the D-Bus type {}; use s, b, d, as, (us), or integers of at most 63 bits",
                what, quote(type));
}

RawOptions to_raw_options(const VariantMap& options) {
    if (options.size() > limits::options) {
        throw Error(Cause::LimitExceeded, "a call can have at most {} options; remove some", limits::options);
    }
    RawOptions converted;
    for (const auto& [key, variant] : options) {
        converted.emplace(key, to_raw_value(quote(key), variant));
    }
    return converted;
}

sdbus::Variant to_variant(const RawValue& value) {
    return std::visit(
        []<typename T>(const T& held) {
            if constexpr (std::is_same_v<T, DigitValue>) {
                return sdbus::Variant(DigitStruct(held.position, valid_utf8(held.character)));
            } else if constexpr (std::is_same_v<T, std::string>) {
                return sdbus::Variant(valid_utf8(held));
            } else if constexpr (std::is_same_v<T, Strings>) {
                Strings valid;
                std::ranges::transform(held, std::back_inserter(valid), valid_utf8);
                return sdbus::Variant(valid);
            } else {
                return sdbus::Variant(held);
            }
        },
        value);
}

VariantMap to_variant_map(const RawOptions& options) {
    VariantMap converted;
    for (const auto& [key, value] : options) {
        converted.emplace(key, to_variant(value));
    }
    return converted;
}

}  // namespace ch45x::bus
