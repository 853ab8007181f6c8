#include "common/flag.hpp"

#include <limits>

#include "common/arguments.hpp"
#include "common/flags.hpp"
#include "common/refusals.hpp"

namespace ch45x {
namespace {

std::vector<const Flag*>& declared() {
    static std::vector<const Flag*> flags;
    return flags;
}

std::int64_t within(std::string_view what, const Datum& datum, std::int64_t least, std::int64_t most,
                    std::string_view unit = "") {
    const std::int64_t number = datum_as<std::int64_t>(what, datum, "a whole number");
    if (number < least || number > most) {
        throw Error(Cause::InvalidArgument, "{0} cannot be {1}{4}; use {2} to {3}{4}, or leave it out", what,
                    number, least, most, unit);
    }
    return number;
}

}  // namespace

Flag::Flag(const About& about, Type type) : about_(about), type_(type), key_(about_.name) {
    std::ranges::replace(key_, '-', '_');
    key_ += type_ == Type::Duration ? "_ms" : "";
    declared().push_back(this);
}

std::vector<const Flag*> Flag::all(ContentKind kind) {
    std::vector<const Flag*> flags = declared();
    std::erase_if(flags, [&](const Flag* flag) { return !flag->about_.kinds.has(kind); });
    return flags;
}

std::vector<const Flag*> flag::of_appearance(ContentKind kind) {
    std::vector<const Flag*> flags = Flag::all(kind);
    flags.erase(std::ranges::find(flags, &layer), flags.end());
    return flags;
}

Strings Flag::choices() const {
    return spellings_of(words_);
}

Flags::Flags(ContentKind kind, const NamedData& given) {
    if (!given.empty()) {
        *this = Flags(word_for(kind, content_kinds), Flag::all(kind), given);
    }
}

Flags::Flags(std::string_view verb, const std::vector<const Flag*>& known, const NamedData& given) {
    for (const auto& [key, datum] : given) {
        const auto found = std::ranges::find(known, key, &Flag::key);
        if (found == known.end()) {
            Strings keys;
            std::ranges::transform(known, std::back_inserter(keys), &Flag::key);
            throw Error(Cause::Usage, "{} has no option {}; {}", verb, quote(key), suggest(key, keys));
        }
        set(**found, key, datum);
    }
}

void Flags::parse(const Flag& flag, std::string_view word) {
    const std::string what = fmt::format("--{}", flag.about_.name);
    switch (flag.type_) {
        case Flag::Type::Switch:
            set(flag, what, true);
            break;
        case Flag::Type::Whole:
            set(flag, what,
                flag.least_ < 0 ? whole_number(what, word, std::numeric_limits<std::int32_t>::min(),
                                               std::numeric_limits<std::int32_t>::max())
                                : std::int64_t{unsigned_number(what, word)});
            break;
        case Flag::Type::Duration:
            set(flag, what, std::max(parse_duration(word), 1ms).count());
            break;
        case Flag::Type::Choice:
        case Flag::Type::Name:
        case Flag::Type::Text:
            set(flag, what, std::string(word));
    }
}

// A switch that is off, and a choice or text that is empty, are the same as none.
void Flags::set(const Flag& flag, const std::string& what, const Datum& datum) {
    values_.erase(&flag);
    switch (flag.type_) {
        case Flag::Type::Switch:
            if (datum_as<bool>(what, datum, "true or false")) {
                values_[&flag] = 1;
            }
            break;
        case Flag::Type::Whole:
            values_[&flag] = within(what, datum, flag.least_, flag.most_);
            break;
        case Flag::Type::Duration:
            values_[&flag] = within(what, datum, flag.least_, flag.most_, " ms");
            break;
        case Flag::Type::Text:
            if (const auto& text = datum_as<std::string>(what, datum, "a string"); !text.empty()) {
                check_size(what, text.size(), static_cast<std::size_t>(flag.most_));
                values_[&flag] = text;
            }
            break;
        case Flag::Type::Choice:
            if (const auto& word = datum_as<std::string>(what, datum, "a string"); !word.empty()) {
                values_[&flag] = enum_for(what, word, flag.words_);
            }
            break;
        case Flag::Type::Name:
            const auto& name = datum_as<std::string>(what, datum, "a string");
            if (name.empty()) {
                throw Error(Cause::Usage, "{} needs a name; give one, or leave it out", what);
            }
            values_[&flag] = name;
    }
}

NamedData Flags::data() const {
    NamedData data;
    for (const auto& [flag, value] : values_) {
        Datum& datum = data[flag->key()];
        if (flag->type_ == Flag::Type::Switch) {
            datum = true;
        } else if (flag->type_ == Flag::Type::Choice) {
            datum = word_for(std::get<std::int64_t>(value), flag->words_);
        } else {
            std::visit([&](const auto& kept) { datum = kept; }, value);
        }
    }
    return data;
}

}  // namespace ch45x
