#include <toml++/toml.h>

#include <algorithm>

#include "common/text/utf8.hpp"
#include "common/toml/source.hpp"
#include "common/toml/value.hpp"

namespace ch45x::config {
namespace {

using Entry = std::pair<std::string, const toml::node*>;

std::vector<Entry> in_file_order(const toml::table& table) {
    std::vector<Entry> entries;
    for (const auto& [key, node] : table) {
        entries.emplace_back(key.str(), &node);
    }
    std::ranges::stable_sort(entries, [](const Entry& a, const Entry& b) {
        return a.second->source().begin < b.second->source().begin;
    });
    return entries;
}

// NOLINTNEXTLINE(misc-no-recursion): normalize_toml has bounded the depth.
Value convert(const toml::node& node, const std::string& key, const std::string& file) {
    Value value{Value::Type::Other, key, fmt::format("{}:{}", file, node.source().begin.line), "a date"};
    const auto scalar = [&](Value::Type type, std::string written) {
        value.type = type;
        value.written = std::move(written);
    };
    if (const toml::table* table = node.as_table()) {
        scalar(Value::Type::Table, "");
        for (const auto& [name, item] : in_file_order(*table)) {
            value.items.push_back(convert(*item, name, file));
        }
    } else if (const toml::array* list = node.as_array()) {
        scalar(Value::Type::List, "");
        for (const toml::node& item : *list) {
            value.items.push_back(convert(item, key, file));
        }
    } else if (const auto* text = node.as_string()) {
        scalar(Value::Type::Text, text->get());
    } else if (const auto* integer = node.as_integer()) {
        scalar(Value::Type::Integer, std::to_string(integer->get()));
    } else if (const auto* boolean = node.as_boolean()) {
        scalar(Value::Type::Boolean, boolean->get() ? "true" : "false");
    } else if (const auto* real = node.as_floating_point()) {
        scalar(Value::Type::Other, fmt::format("{}", real->get()));
    }
    return value;
}

}  // namespace

Value parse_toml(std::string_view bytes, const std::string& file, std::string_view manual) {
    const std::string source = normalize_toml(bytes, file);
    try {
        return convert(toml::parse(source), "the file", file);
    } catch (const toml::parse_error& error) {
        throw Error(Cause::BadFile, "{}:{}: invalid TOML ({}); see `man {}`", file, error.source().begin.line,
                    printable(error.description()), manual);
    }
}

}  // namespace ch45x::config
