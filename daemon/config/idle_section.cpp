#include <algorithm>

#include "common/protocol/shared_errors.hpp"
#include "config/sections.hpp"
#include "display/content/time_format.hpp"
#include "display/content/zone.hpp"
#include "display/layers/compositor.hpp"

namespace ch45x::config {
namespace {

constexpr auto idle_kinds = std::to_array({ContentKind::Clock, ContentKind::Text});

RawValue read_positions(const Value& value) {
    if (value.type != Value::Type::List) {
        return value.text();
    }
    Integers positions;
    for (const Value& item : value.items) {
        positions.push_back(item.number(0, limits::positions - 1));
    }
    return positions;
}

RawValue read_raw_value(const Flag& flag, const Value& value) {
    switch (flag.type()) {
        case Flag::Type::Switch:
            return value.boolean();
        case Flag::Type::Integer:
        case Flag::Type::Duration:
            return std::int64_t{value.number(0, std::numeric_limits<unsigned>::max())};
        case Flag::Type::PositionList:
            return read_positions(value);
        default:
            return std::string(trim(value.text()));
    }
}

Flags read_flags(const Value& table, ContentKind kind, const Value& content) {
    const std::vector<const Flag*> known = flag::appearance_flags(kind);
    Flags flags;
    for (const Value& item : table.table()) {
        if (const auto flag = std::ranges::find(known, item.key, &Flag::key); flag != known.end()) {
            const RawValue raw_value = read_raw_value(**flag, item);
            item.with_location([&] { flags.set(**flag, item.key, raw_value); });
        } else if (&item != &content) {
            throw item.error(
                fmt::format("{} cannot be used with {}; remove one of them", item.key, content.key));
        }
    }
    return flags;
}

}  // namespace

Strings idle_keys() {
    Strings keys;
    for (const ContentKind kind : idle_kinds) {
        keys.push_back(name_of(kind, content_kinds));
        for (const Flag* flag : flag::appearance_flags(kind)) {
            if (std::ranges::count(keys, flag->key()) == 0) {
                keys.push_back(flag->key());
            }
        }
    }
    return keys;
}

void read_idle(const Value& table, Panel& panel) {
    const ContentKind kind = table.find("text") != nullptr ? ContentKind::Text : ContentKind::Clock;
    const Value& value = table.require(name_of(kind, content_kinds), R"("%H:%M", or text = "----")");
    const std::string& text = value.text();
    Flags flags = read_flags(table, kind, value);
    const std::string field = flags.take(flag::field).value_or("");
    const display::Compositor compositor(panel.geometry);
    const auto check_flag = [&](const Flag& flag, const auto& check) {
        if (const Value* item = table.find(flag.key())) {
            item->with_location(check);
        }
    };
    check_flag(flag::field, [&] { static_cast<void>(compositor.geometry(field)); });
    check_flag(flag::zone, [&] { display::load_zone(*flags[flag::zone]); });
    check_flag(flag::locale, [&] { display::load_locale(*flags[flag::locale]); });
    value.with_location([&] {
        panel.idle = {display::parse_content(kind, text, flags), field};
        check(panel.idle->content, compositor.geometry(field));
    });

    if (const auto warning = kind == ContentKind::Clock ? clock_format_warning(text) : std::nullopt) {
        panel.notes.push_back(fmt::format("{}: {}", value.place, *warning));
    }
    if (!panel.start_text.empty() && panel.start_duration == 0ms) {
        panel.notes.push_back(
            fmt::format("{}: start_text hides the idle content until you run `ch45xctl clear`; add start_ms "
                        "= 3000 under [display], or remove start_text",
                        value.place));
    }
}

}  // namespace ch45x::config
