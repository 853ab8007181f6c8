#include "client/bus/message.hpp"

#include <systemd/sd-bus.h>

#include "common/system/file.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

void check(int result) {
    if (result < 0) {
        throw Error(Cause::Failed, "cannot put an argument into a message: {}", errno_text(-result));
    }
}

struct Appender {
    sd_bus_message* message;

    int operator()(const std::string& text) const {
        return sd_bus_message_append(message, "s", valid_utf8(text).c_str());
    }
    int operator()(std::uint32_t number) const { return sd_bus_message_append(message, "u", number); }
    int operator()(std::int32_t number) const { return sd_bus_message_append(message, "i", number); }
    int operator()(bool truth) const { return sd_bus_message_append(message, "b", static_cast<int>(truth)); }
    int operator()(double number) const { return sd_bus_message_append(message, "d", number); }
    int operator()(const Bytes& bytes) const {
        return sd_bus_message_append_array(message, 'y', bytes.data(), bytes.size());
    }

    int operator()(const std::vector<std::uint32_t>& numbers) const {
        return sd_bus_message_append_array(message, 'u', numbers.data(), std::span(numbers).size_bytes());
    }

    int operator()(const DigitValue& digit) const {
        return sd_bus_message_append(message, "(us)", digit.position, valid_utf8(digit.character).c_str());
    }

    int operator()(const Boxed& boxed) const {
        return std::visit([this](const auto& value) { return box(value); }, boxed.raw_value);
    }

    int operator()(const RawOptions& data) const {
        check(sd_bus_message_open_container(message, 'a', "{sv}"));
        for (const auto& [key, raw_value] : data) {
            check(sd_bus_message_open_container(message, 'e', "sv"));
            check((*this)(key));
            check((*this)(Boxed{raw_value}));
            check(sd_bus_message_close_container(message));
        }
        return sd_bus_message_close_container(message);
    }

    template <typename Value>
    int box_as(const char* type, const Value& value) const {
        check(sd_bus_message_open_container(message, 'v', type));
        check((*this)(value));
        return sd_bus_message_close_container(message);
    }

    [[nodiscard]] int box(bool truth) const { return box_as("b", truth); }
    [[nodiscard]] int box(double number) const { return box_as("d", number); }
    [[nodiscard]] int box(const std::string& text) const { return box_as("s", text); }
    [[nodiscard]] int box(const Bytes& bytes) const { return box_as("ay", bytes); }
    [[nodiscard]] int box(const DigitValue& digit) const { return box_as("(us)", digit); }
    [[nodiscard]] int box(std::int64_t number) const {
        return std::in_range<std::uint32_t>(number) ? box_as("u", static_cast<std::uint32_t>(number))
                                                    : sd_bus_message_append(message, "v", "x", number);
    }
};

template <typename T>
T basic(sd_bus_message* message, char type) {
    T value{};
    sd_bus_message_read_basic(message, type, static_cast<void*>(&value));
    return value;
}

Json basic_value(sd_bus_message* message, char type) {
    switch (type) {
        case 's':
        case 'o':
            return basic<const char*>(message, type);
        case 'b':
            return basic<int>(message, type) != 0;
        case 'y':
            return basic<Byte>(message, type);
        case 'u':
            return basic<std::uint32_t>(message, type);
        case 'i':
            return basic<std::int32_t>(message, type);
        case 't':
            return basic<std::uint64_t>(message, type);
        case 'x':
            return basic<std::int64_t>(message, type);
        default:
            sd_bus_message_skip(message, nullptr);
            return nullptr;
    }
}

Json as_object(const Json& pairs) {
    Json object = Json::object();
    for (const Json& pair : pairs) {
        object[pair.at(0).text()] = pair.at(1);
    }
    return object;
}

}  // namespace

void append(sd_bus_message* message, const std::vector<Argument>& arguments) {
    for (const Argument& argument : arguments) {
        check(std::visit(Appender{message}, argument));
    }
}

// NOLINTNEXTLINE(misc-no-recursion): D-Bus bounds the depth.
Json values_of(sd_bus_message* message) {
    Json values = Json::array();
    char type = 0;
    const char* contents = nullptr;
    while (sd_bus_message_peek_type(message, &type, &contents) > 0) {
        if (contents == nullptr) {
            values.push_back(basic_value(message, type));
            continue;
        }
        const bool dictionary = type == 'a' && *contents == '{';
        sd_bus_message_enter_container(message, type, contents);
        Json inner = values_of(message);
        sd_bus_message_exit_container(message);
        if (dictionary) {
            inner = as_object(inner);
        }
        values.push_back(type == 'v' ? Json(inner.at(0)) : std::move(inner));
    }
    return values;
}

}  // namespace ch45x::client
