#include "common/toml/value.hpp"

#include <algorithm>

#include "common/text/enum_names.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::config {

Error Value::expected_error(std::string_view wanted) const {
    std::string found = quote(written);
    if (type == Type::List || type == Type::Table) {
        found = type == Type::List ? "this list" : "a table";
    } else if (type != Type::Text) {
        found = written;
    }
    return error(fmt::format("{} cannot be {}; use {}", printable(key), found, wanted));
}

Error Value::error(std::string_view message) const {
    return {Cause::BadFile, "{}: {}", place, message};
}

bool Value::boolean() const {
    const std::string word = lower(trim(written));
    if (word != "true" && word != "false") {
        throw expected_error("true or false");
    }
    return word == "true";
}

unsigned Value::number(unsigned min, unsigned max) const {
    const auto value = parse_integer(trim(written));
    if (!value || *value < min || *value > max) {
        throw expected_error(fmt::format("a whole number from {} to {}", min, max));
    }
    return static_cast<unsigned>(*value);
}

std::chrono::milliseconds Value::milliseconds(unsigned min, bool may_be_zero,
                                              std::chrono::milliseconds max) const {
    const auto value = parse_integer(trim(written));
    if (!value || *value > max.count() || (*value < min && !(may_be_zero && *value == 0))) {
        throw expected_error(
            fmt::format("{} to {} milliseconds{}", min, max.count(), may_be_zero ? ", or 0" : ""));
    }
    return std::chrono::milliseconds(*value);
}

const std::string& Value::text() const {
    if (type != Type::Text && type != Type::Integer) {
        throw expected_error("text in quotes");
    }
    return written;
}

std::size_t Value::choice(const Strings& choices) const {
    if (type != Type::Text && type != Type::Integer) {
        throw expected_error(join_as_list(choices));
    }
    std::size_t index = 0;
    with_location([&] { index = parse_choice(key, trim(written), choices); });
    return index;
}

const std::vector<Value>& Value::list() const {
    if (type != Type::List) {
        throw expected_error("a list in square brackets");
    }
    return items;
}

const std::vector<Value>& Value::table() const {
    if (type != Type::Table) {
        throw expected_error("a table of keys and values");
    }
    return items;
}

unsigned Value::dig(unsigned digs) const {
    if (parse_integer(trim(written)) == std::int64_t{digs}) {
        throw expected_error(fmt::format(
            "a whole number from 0 to {}. DIGs are counted from 0 here, but from 1 by OpenVFD and some "
            "device trees; if these numbers come from there, subtract 1 from each",
            digs - 1));
    }
    return number(0, digs - 1);
}

Crossing Value::crossing(unsigned digs) const {
    if (type != Type::List || items.size() != 2) {
        throw expected_error("[dig, seg], like [0, 7]");
    }
    const auto part = [&](std::size_t index, std::string_view name) {
        const Value& item = items[index];
        return Value{item.type, fmt::format("the {} of {}", name, key), item.place, item.written};
    };
    return {part(0, "DIG").dig(digs), part(1, "SEG").number(0, 7)};
}

void Value::allow_only(const Strings& known) const {
    for (const Value& item : table()) {
        if (std::ranges::count(known, item.key) == 0) {
            throw item.error(fmt::format("unknown key {}; {}", quote(item.key), suggest(item.key, known)));
        }
    }
}

const Value* Value::find(std::string_view name) const {
    const auto found = std::ranges::find(table(), name, &Value::key);
    return found == items.end() ? nullptr : &*found;
}

const Value& Value::require(std::string_view name, std::string_view example) const {
    if (const Value* found = find(name)) {
        return *found;
    }
    throw error(fmt::format("{} has no {}; add {} = {}", printable(key), name, name, example));
}

}  // namespace ch45x::config
