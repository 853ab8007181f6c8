#include "common/protocol/flag.hpp"

#include <algorithm>
#include <limits>

#include "common/protocol/flags.hpp"
#include "common/protocol/shared_errors.hpp"
#include "common/text/word_reader.hpp"

namespace ch45x {
namespace {

std::vector<const Flag*>& registry() {
    static std::vector<const Flag*> flags;
    return flags;
}

std::int64_t integer_in_range(std::string_view what, const RawValue& raw_value, std::int64_t min,
                              std::int64_t max, std::string_view unit = "") {
    const std::int64_t number = raw_value_as<std::int64_t>(what, raw_value, "a whole number");
    if (number < min || number > max) {
        throw Error(Cause::InvalidArgument, "{0} cannot be {1}{4}; use {2} to {3}{4}, or leave it out", what,
                    number, min, max, unit);
    }
    return number;
}

// Accepts a list of numbers, one number, or a string like `0,1`.
Integers to_integers(std::string_view what, const RawValue& raw_value) {
    if (const auto* text = std::get_if<std::string>(&raw_value)) {
        check_size(what, text->size(), limits::text_bytes);
        Integers numbers;
        for (const std::string& word : split(trim(*text), ',')) {
            const std::optional<std::int64_t> number = parse_integer(trim(word));
            if (!number) {
                throw Error(Cause::Usage, "{} cannot be {}; specify positions separated by commas, like 0,1",
                            what, quote(*text));
            }
            numbers.push_back(*number);
        }
        return numbers;
    }
    if (const auto* bytes = std::get_if<Bytes>(&raw_value)) {
        return {bytes->begin(), bytes->end()};
    }
    const auto* number = std::get_if<std::int64_t>(&raw_value);
    return number != nullptr ? Integers{*number}
                             : raw_value_as<Integers>(what, raw_value, "a list of positions, like [0, 1]");
}

Positions to_positions(std::string_view what, const RawValue& raw_value) {
    Positions positions;
    for (const std::int64_t number : to_integers(what, raw_value)) {
        if (number < 0 || number >= limits::positions) {
            throw Error(Cause::InvalidArgument,
                        "{} has the invalid position {}; positions start at 0 on the left", what, number);
        }
        positions.insert(static_cast<unsigned>(number));
    }
    return positions;
}

// Accepts a list, or a string with commas between the names.
Strings to_names(std::string_view what, const RawValue& raw_value) {
    const auto* text = std::get_if<std::string>(&raw_value);
    if (text == nullptr) {
        return raw_value_as<Strings>(what, raw_value,
                                     "a list of names, or a string of names separated by commas");
    }
    check_size(what, text->size(), limits::text_bytes);
    Strings names;
    for (const std::string& name : split(trim(*text), ',')) {
        names.emplace_back(trim(name));
    }
    return names;
}

}  // namespace

Flag::Flag(const Info& about, Type type) : info_(about), type_(type), key_(info_.name) {
    std::ranges::replace(key_, '-', '_');
    key_ += type_ == Type::Duration ? "_ms" : "";
    registry().push_back(this);
}

std::vector<const Flag*> Flag::all(ContentKind kind) {
    std::vector<const Flag*> flags = registry();
    std::erase_if(flags, [&](const Flag* flag) { return !flag->info_.kinds.has(kind); });
    return flags;
}

std::vector<const Flag*> flag::appearance_flags(ContentKind kind) {
    std::vector<const Flag*> flags = Flag::all(kind);
    flags.erase(std::ranges::find(flags, &layer), flags.end());
    return flags;
}

std::vector<const Flag*> flag::command_line_flags(ContentKind kind) {
    std::vector<const Flag*> flags = Flag::all(kind);
    std::erase(flags, &own);
    return flags;
}

Strings Flag::choices() const {
    return canonical_names(words_);
}

Flags::Flags(ContentKind kind, const RawOptions& given)
    : Flags(name_of(kind, content_kinds), Flag::all(kind), given) {}

Flags::Flags(std::string_view verb, const std::vector<const Flag*>& known, const RawOptions& given) {
    for (const auto& [key, raw_value] : given) {
        const auto found = std::ranges::find(known, key, &Flag::key);
        if (found == known.end()) {
            Strings keys;
            std::ranges::transform(known, std::back_inserter(keys), &Flag::key);
            throw Error(Cause::Usage, "{} has no option {}; {}", verb, quote(key), suggest(key, keys));
        }
        set(**found, key, raw_value);
    }
}

void Flags::parse(const Flag& flag, std::string_view word) {
    const std::string what = fmt::format("--{}", flag.info_.name);
    switch (flag.type_) {
        case Flag::Type::Switch:
            set(flag, what, true);
            break;
        case Flag::Type::Integer:
            word = flag.info_.value == "PERCENT" ? without_percent_sign(word) : word;
            set(flag, what,
                flag.min_ < 0 ? parse_whole_number(what, word, std::numeric_limits<std::int32_t>::min(),
                                                   std::numeric_limits<std::int32_t>::max())
                              : std::int64_t{parse_unsigned(what, word)});
            break;
        case Flag::Type::Duration:
            set(flag, what, std::max(parse_duration(word), 1ms).count());
            break;
        case Flag::Type::Choice:
        case Flag::Type::Name:
        case Flag::Type::Text:
        case Flag::Type::Number:
        case Flag::Type::PositionList:
        case Flag::Type::NameList:
            set(flag, what, std::string(word));
    }
}

// A switch that is false, or an empty choice, text or list, counts as not given.
void Flags::set(const Flag& flag, const std::string& what, const RawValue& raw_value) {
    values_.erase(&flag);
    switch (flag.type_) {
        case Flag::Type::Switch:
            if (raw_value_as<bool>(what, raw_value, "true or false")) {
                values_[&flag] = 1;
            }
            break;
        case Flag::Type::Integer:
            values_[&flag] = integer_in_range(what, raw_value, flag.min_, flag.max_);
            break;
        case Flag::Type::Duration:
            values_[&flag] = integer_in_range(what, raw_value, flag.min_, flag.max_, " ms");
            break;
        case Flag::Type::Text:
            if (const auto& text = raw_value_as<std::string>(what, raw_value, "a string"); !text.empty()) {
                check_size(what, text.size(), static_cast<std::size_t>(flag.max_));
                values_[&flag] = text;
            }
            break;
        case Flag::Type::Choice:
            if (const auto& word = raw_value_as<std::string>(what, raw_value, "a string"); !word.empty()) {
                values_[&flag] = parse_enum(what, word, flag.words_);
            }
            break;
        case Flag::Type::PositionList:
            if (Positions positions = to_positions(what, raw_value); !positions.empty()) {
                values_[&flag] = std::move(positions);
            }
            break;
        case Flag::Type::NameList:
            if (Strings names = to_names(what, raw_value); !names.empty()) {
                values_[&flag] = std::move(names);
            }
            break;
        case Flag::Type::Number:
            values_[&flag] = number_text(what, raw_value);
            break;
        case Flag::Type::Name:
            const auto& name = raw_value_as<std::string>(what, raw_value, "a string");
            if (name.empty()) {
                throw Error(Cause::Usage, "{} needs a name; specify one, or omit the option", what);
            }
            values_[&flag] = name;
    }
}

RawOptions Flags::data() const {
    RawOptions data;
    for (const auto& [flag, value] : values_) {
        RawValue& raw_value = data[flag->key()];
        if (flag->type_ == Flag::Type::Switch) {
            raw_value = true;
        } else if (flag->type_ == Flag::Type::Choice) {
            raw_value = name_of(std::get<std::int64_t>(value), flag->words_);
        } else if (const auto* positions = std::get_if<Positions>(&value)) {
            raw_value = Integers(positions->begin(), positions->end());
        } else if (const auto* names = std::get_if<Strings>(&value)) {
            raw_value = *names;
        } else if (const auto* text = std::get_if<std::string>(&value)) {
            raw_value = *text;
        } else {
            raw_value = std::get<std::int64_t>(value);
        }
    }
    return data;
}

}  // namespace ch45x
