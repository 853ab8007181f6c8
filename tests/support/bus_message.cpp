#include "tests/support/bus_message.hpp"

#include <systemd/sd-bus.h>

#include <span>
#include <utility>

#include "common/protocol/bus_names.hpp"
#include "common/system/file.hpp"

namespace ch45x::test {
namespace {

struct VariantAppender {
    sd_bus_message* message;

    void operator()(bool value) const {
        check_bus(sd_bus_message_append(message, "v", "b", static_cast<int>(value)));
    }

    void operator()(std::int64_t number) const {
        check_bus(std::in_range<std::uint32_t>(number)
                      ? sd_bus_message_append(message, "v", "u", static_cast<std::uint32_t>(number))
                      : sd_bus_message_append(message, "v", "x", number));
    }

    void operator()(double number) const { check_bus(sd_bus_message_append(message, "v", "d", number)); }

    void operator()(const std::string& text) const {
        check_bus(sd_bus_message_append(message, "v", "s", text.c_str()));
    }

    void operator()(const Bytes& bytes) const {
        check_bus(sd_bus_message_open_container(message, 'v', "ay"));
        check_bus(sd_bus_message_append_array(message, 'y', bytes.data(), bytes.size()));
        check_bus(sd_bus_message_close_container(message));
    }

    void operator()(const Integers& numbers) const {
        check_bus(sd_bus_message_open_container(message, 'v', "ax"));
        check_bus(sd_bus_message_append_array(message, 'x', numbers.data(), std::span(numbers).size_bytes()));
        check_bus(sd_bus_message_close_container(message));
    }

    void operator()(Strings texts) const {
        check_bus(sd_bus_message_open_container(message, 'v', "as"));
        check_bus(sd_bus_message_append_strv(message, make_argv(texts).data()));
        check_bus(sd_bus_message_close_container(message));
    }

    void operator()(const DigitValue& digit) const {
        check_bus(sd_bus_message_append(message, "v", "(us)", digit.position, digit.character.c_str()));
    }
};

struct ArgumentAppender {
    sd_bus_message* message;

    void operator()(const std::string& text) const {
        check_bus(sd_bus_message_append(message, "s", text.c_str()));
    }

    void operator()(std::uint32_t number) const { check_bus(sd_bus_message_append(message, "u", number)); }

    void operator()(bool value) const {
        check_bus(sd_bus_message_append(message, "b", static_cast<int>(value)));
    }

    void operator()(const Bytes& bytes) const {
        check_bus(sd_bus_message_append_array(message, 'y', bytes.data(), bytes.size()));
    }

    void operator()(const std::vector<std::uint32_t>& numbers) const {
        check_bus(sd_bus_message_append_array(message, 'u', numbers.data(), std::span(numbers).size_bytes()));
    }

    void operator()(const Variant& variant) const { std::visit(VariantAppender{message}, variant.value); }

    void operator()(const RawOptions& options) const {
        check_bus(sd_bus_message_open_container(message, 'a', "{sv}"));
        for (const auto& [key, value] : options) {
            check_bus(sd_bus_message_open_container(message, 'e', "sv"));
            (*this)(key);
            std::visit(VariantAppender{message}, value);
            check_bus(sd_bus_message_close_container(message));
        }
        check_bus(sd_bus_message_close_container(message));
    }

    void operator()(const CustomArguments& append) const { append(message); }
};

template <typename T>
T read_basic(sd_bus_message* message, char type) {
    T value{};
    check_bus(sd_bus_message_read_basic(message, type, static_cast<void*>(&value)), "read a message");
    return value;
}

json read_basic_value(sd_bus_message* message, char type) {
    switch (type) {
        case 's':
        case 'o':
            return read_basic<const char*>(message, type);
        case 'b':
            return read_basic<int>(message, type) != 0;
        case 'y':
            return read_basic<Byte>(message, type);
        case 'u':
            return read_basic<std::uint32_t>(message, type);
        case 'i':
            return read_basic<std::int32_t>(message, type);
        case 't':
            return read_basic<std::uint64_t>(message, type);
        case 'x':
            return read_basic<std::int64_t>(message, type);
        default:
            sd_bus_message_skip(message, nullptr);
            return nullptr;
    }
}

json pairs_to_object(const json& pairs) {
    json object = json::object();
    for (const json& pair : pairs) {
        object[pair.at(0).get<std::string>()] = pair.at(1);
    }
    return object;
}

}  // namespace

int check_bus(int result, std::string_view doing) {
    if (result < 0) {
        throw Error(Cause::Failed, "cannot {}: {}", doing, errno_text(-result));
    }
    return result;
}

BusMessage make_message(sd_bus* connection, const BusCall& call) {
    sd_bus_message* created = nullptr;
    check_bus(sd_bus_message_new_method_call(connection, &created, bus::service, call.path.c_str(),
                                             call.interface, call.member));
    BusMessage message(created, sd_bus_message_unref);
    for (const BusArgument& argument : call.arguments) {
        std::visit(ArgumentAppender{message.get()}, argument);
    }
    return message;
}

// NOLINTNEXTLINE(misc-no-recursion): D-Bus limits the depth.
json read_values(sd_bus_message* message) {
    json values = json::array();
    char type = 0;
    const char* contents = nullptr;
    while (sd_bus_message_peek_type(message, &type, &contents) > 0) {
        if (contents == nullptr) {
            values.push_back(read_basic_value(message, type));
            continue;
        }
        const bool is_dictionary = type == 'a' && *contents == '{';
        sd_bus_message_enter_container(message, type, contents);
        json inner = read_values(message);
        sd_bus_message_exit_container(message);
        if (is_dictionary) {
            values.push_back(pairs_to_object(inner));
        } else {
            values.push_back(std::move(type == 'v' ? inner.at(0) : inner));
        }
    }
    return values;
}

}  // namespace ch45x::test
