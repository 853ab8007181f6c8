#include "service/arguments.hpp"

#include "common/limits.hpp"
#include "common/utf8.hpp"
#include "service/reply.hpp"

namespace ch45x::service {
namespace {

template <typename T>
T read_as(sdbus::Message& message) {
    T value{};
    message >> value;
    return value;
}

// Any type of whole number is as good as another, since bindings choose for themselves.
std::optional<Datum> read_known(sdbus::Message& message, const std::string& type) {
    if (type == "ay") {
        return read_as<Bytes>(message);
    }
    if (type == "(us)") {
        auto digit = read_as<sdbus::Struct<std::uint32_t, std::string>>(message);
        return DigitAt{std::get<0>(digit), std::move(std::get<1>(digit))};
    }
    switch (type.front()) {
        case 's':
            return read_as<std::string>(message);
        case 'b':
            return read_as<bool>(message);
        case 'd':
            return read_as<double>(message);
        case 'y':
            return std::int64_t{read_as<Byte>(message)};
        case 'n':
            return std::int64_t{read_as<std::int16_t>(message)};
        case 'q':
            return std::int64_t{read_as<std::uint16_t>(message)};
        case 'i':
            return std::int64_t{read_as<std::int32_t>(message)};
        case 'u':
            return std::int64_t{read_as<std::uint32_t>(message)};
        case 'x':
            return read_as<std::int64_t>(message);
        case 't': {
            const auto whole = static_cast<std::int64_t>(read_as<std::uint64_t>(message));
            return whole >= 0 ? std::optional<Datum>(whole) : std::nullopt;
        }
        default:
            return std::nullopt;
    }
}

// With no `option`, it is a call's value.
Datum read_variant(sdbus::Message& message, const std::string* option) {
    const std::string type = compat::next_contents(message);
    message.enterVariant(type.c_str());  // NOLINT(readability-redundant-string-cstr): version 2 needs it.
    std::optional<Datum> datum = read_known(message, type);
    if (!datum) {
        throw bus_error({Cause::Usage,
                         "{} cannot be this {}; use s, b, d, ay, (us) or a whole number of at most 63 bits",
                         option != nullptr ? quote(*option) : "the value", quote(type)});
    }
    message.exitVariant();
    return std::move(*datum);
}

}  // namespace

NamedData data_of(const Options& options) {
    NamedData data;
    for (const auto& [key, value] : options) {
        data.emplace(key, value.datum);
    }
    return data;
}

}  // namespace ch45x::service

namespace sdbus {

Message& operator>>(Message& message, ch45x::service::Boxed& value) {
    value.datum = ch45x::service::read_variant(message, nullptr);
    return message;
}

Message& operator>>(Message& message, ch45x::service::Options& options) {
    using namespace ch45x;
    message.enterContainer("{sv}");
    for (std::size_t count = 0; message.enterDictEntry("sv"); ++count) {
        if (count == limits::options) {
            throw service::bus_error(
                {Cause::LimitExceeded, "a call can have {} options; leave some out", limits::options});
        }
        const auto key = service::read_as<std::string>(message);
        options[key].datum = service::read_variant(message, &key);
        message.exitDictEntry();
    }
    message.clearFlags();
    return message.exitContainer();
}

Message& operator>>(Message& message, ch45x::Bytes& bytes) {
    const void* start = nullptr;
    std::size_t size = 0;
    if (const int result =
            sd_bus_message_read_array(ch45x::service::compat::beneath(message), 'y', &start, &size);
        result < 0) {
        throw createError(-result, "cannot read the bytes");
    }
    bytes.assign(static_cast<const ch45x::Byte*>(start), static_cast<const ch45x::Byte*>(start) + size);
    return message;
}

}  // namespace sdbus
