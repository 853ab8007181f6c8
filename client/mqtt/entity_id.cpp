#include "client/mqtt/entity_id.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <map>

#include "common/text/utf8.hpp"

namespace ch45x::mqtt {
namespace {

const std::map<char32_t, const char*> symbol_names{
    {'#', "hash"},   {'*', "star"},    {'+', "plus"},     {'-', "minus"},       {'/', "slash"},
    {'=', "equals"}, {'.', "dot"},     {',', "comma"},    {':', "colon"},       {'%', "percent"},
    {'<', "less"},   {'>', "greater"}, {'?', "question"}, {'!', "exclamation"}, {'_', "underscore"}};

// Home Assistant writes the letters and digits of any script in ASCII.
bool is_letter_or_digit(char32_t c) {
    const std::string_view category = utf8proc_category_string(static_cast<utf8proc_int32_t>(c));
    return category.starts_with('L') || category.starts_with('M') || category == "Nd";
}

bool is_symbol_at(const std::u32string& name, std::size_t i) {
    const bool joins_words = std::u32string_view(U"-_.").find(name[i]) != std::u32string_view::npos &&
                             i > 0 && i + 1 < name.size() && is_letter_or_digit(name[i - 1]) &&
                             is_letter_or_digit(name[i + 1]);
    return !is_letter_or_digit(name[i]) && !joins_words;
}

std::string code_point_word(char32_t c) {
    return fmt::format(" u{:04x} ", static_cast<std::uint32_t>(c));
}

std::string spell_symbols(const std::string& name) {
    const std::u32string characters = decode_utf8(name);
    std::string text;
    for (std::size_t i = 0; i < characters.size(); ++i) {
        if (!is_symbol_at(characters, i)) {
            text += encode_utf8(characters.substr(i, 1));
        } else if (const auto found = symbol_names.find(characters[i]); found != symbol_names.end()) {
            text += fmt::format(" {} ", found->second);
        } else {
            text += code_point_word(characters[i]);
        }
    }
    return text;
}

}  // namespace

std::string slug(std::string_view text) {
    std::string words;
    for (const char32_t c : decode_utf8(text)) {
        if (c > 0x7f) {
            words += code_point_word(c);
        } else {
            words += is_letter_or_digit(c) ? static_cast<char>(c) : ' ';
        }
    }
    return lower(join(split_words(words), "_"));
}

std::optional<std::string> spell_for_entity_id(const std::string& name, const Strings& siblings) {
    const std::string spelled = spell_symbols(name);
    const std::string id = slug(spelled);
    const bool is_ambiguous = std::ranges::any_of(siblings, [&](const std::string& other) {
        return other != name && slug(spell_symbols(other)) == id;
    });
    if (is_ambiguous && id != name) {
        return slug(id + " " + hex_bytes(Bytes(name.begin(), name.end())));
    }
    return spelled != name ? std::optional(id) : std::nullopt;
}

}  // namespace ch45x::mqtt
