#pragma once

#include "common/datum.hpp"
#include "common/limits.hpp"
#include "service/reply.hpp"

/// D-Bus variants in, `Datum` out. Include this before an adaptor that takes options.
namespace ch45x::service {

using Options = std::map<std::string, sdbus::Variant>;

template <typename... Integers>
std::optional<std::int64_t> integer_in(const sdbus::Variant& variant, const std::string& type) {
    std::optional<std::int64_t> number;
    const auto take = [&]<typename Integer>(Integer /*example*/) {
        if (variant.containsValueOfType<Integer>() && std::in_range<std::int64_t>(variant.get<Integer>())) {
            number = static_cast<std::int64_t>(variant.get<Integer>());
        }
        return number.has_value();
    };
    return type.size() == 1 && (take(Integers{}) || ...) ? number : std::nullopt;
}

/// Any type of whole number is as good as another, since bindings choose for themselves.
inline Datum datum_of(std::string_view what, const sdbus::Variant& variant) {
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
    if (type == "(us)") {
        const auto digit = variant.get<sdbus::Struct<std::uint32_t, std::string>>();
        return DigitAt{std::get<0>(digit), std::get<1>(digit)};
    }
    if (const auto number = integer_in<std::uint32_t, std::int32_t, std::int64_t, std::uint64_t, std::int16_t,
                                       std::uint16_t, Byte>(variant, type)) {
        return *number;
    }
    throw Error(Cause::Usage,
                "{} cannot be this {}; use s, b, d, ay, (us) or a whole number of at most 63 bits", what,
                quote(type));
}

inline NamedData data_of(const Options& options) {
    NamedData data;
    for (const auto& [key, variant] : options) {
        data[key] = datum_of(quote(key), variant);
    }
    return data;
}

}  // namespace ch45x::service

namespace sdbus {

/// In place of the library's reader, which has no limit. Each variant that it keeps is a message of its own,
/// so one call with a million options would take gigabytes.
inline Message& operator>>(Message& message, ch45x::service::Options& options) {
    using namespace ch45x;
    message.enterContainer("{sv}");
    for (std::size_t count = 0; message.enterDictEntry("sv"); ++count) {
        if (count == limits::options) {
            throw service::bus_error(
                {Cause::LimitExceeded, "a call can have {} options; leave some out", limits::options});
        }
        std::string key;
        message >> key;
        message >> options[key];
        message.exitDictEntry();
    }
    message.clearFlags();
    return message.exitContainer();
}

}  // namespace sdbus
