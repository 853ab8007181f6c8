#include "common/refusals.hpp"
#include "config/sections.hpp"
#include "display/areas.hpp"
#include "display/zone.hpp"

namespace ch45x::config {
namespace {

constexpr auto idle_kinds = std::to_array({ContentKind::Clock, ContentKind::Text});

Datum datum_for(const Flag& flag, const Value& value) {
    switch (flag.type()) {
        case Flag::Type::Switch:
            return value.boolean();
        case Flag::Type::Whole:
        case Flag::Type::Duration:
            return std::int64_t{value.number(0, std::numeric_limits<unsigned>::max())};
        default:
            return std::string(trim(value.text()));
    }
}

Flags read_flags(const Value& table, ContentKind kind, const Value& content) {
    const std::vector<const Flag*> known = flag::of_appearance(kind);
    Flags flags;
    for (const Value& item : table.table()) {
        if (const auto flag = std::ranges::find(known, item.key, &Flag::key); flag != known.end()) {
            const Datum datum = datum_for(**flag, item);
            item.blame([&] { flags.set(**flag, item.key, datum); });
        } else if (&item != &content) {
            throw item.refusal(fmt::format("{} does not go with {}; remove one", item.key, content.key));
        }
    }
    return flags;
}

}  // namespace

Strings idle_keys() {
    Strings keys;
    for (const ContentKind kind : idle_kinds) {
        keys.push_back(word_for(kind, content_kinds));
        for (const Flag* flag : flag::of_appearance(kind)) {
            if (std::ranges::count(keys, flag->key()) == 0) {
                keys.push_back(flag->key());
            }
        }
    }
    return keys;
}

void read_idle(const Value& table, Panel& panel) {
    const ContentKind kind = table.find("text") != nullptr ? ContentKind::Text : ContentKind::Clock;
    const Value& value = table.need(word_for(kind, content_kinds), R"("%H:%M", or text = "----")");
    const std::string& text = value.text();
    Flags flags = read_flags(table, kind, value);
    const std::string field = flags.take(flag::field).value_or("");
    const display::Areas areas(panel.face);
    const auto blame = [&](const Flag& flag, const auto& check) {
        if (const Value* item = table.find(flag.key())) {
            item->blame(check);
        }
    };
    blame(flag::field, [&] { static_cast<void>(areas.face(field)); });
    blame(flag::zone, [&] { display::load_zone(*flags[flag::zone]); });
    value.blame([&] {
        panel.idle = {display::parse_content(kind, text, flags), field};
        check(panel.idle->content, areas.face(field));
    });

    if (const auto doubt = kind == ContentKind::Clock ? doubt_about_clock(text) : std::nullopt) {
        panel.notes.push_back(fmt::format("{}: {}", value.place, *doubt));
    }
    if (!panel.start_text.empty()) {
        panel.notes.push_back(fmt::format(
            "{}: start_text hides this until `ch45xctl clear`; remove start_text to see it from the start",
            value.place));
    }
}

}  // namespace ch45x::config
