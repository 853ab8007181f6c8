#include "display/content/time_format.hpp"

#include <array>
#include <bitset>
#include <cstring>

#include "common/limits.hpp"
#include "common/text/strings.hpp"

namespace ch45x::display {
namespace {

// Most have two characters, for which a call of memcmp is slow.
bool is_same(std::string_view a, std::string_view b) {
    return a.size() == b.size() && a.back() == b.back() && (a.size() == 2 || a == b);
}

bool is_modifier(char c) {
    return c == 'E' || c == 'O';
}

// A %, its flags, width and modifier, and its letter.
[[gnu::noinline]] std::size_t size_of_conversion(std::string_view format) {
    std::size_t end = 1;
    const auto skip = [&](auto is_wanted) {
        while (end < format.size() && is_wanted(format[end])) {
            ++end;
        }
    };
    skip([](char c) { return c == '_' || c == '-' || c == '0' || c == '^' || c == '#'; });
    skip(is_digit);
    return end + (end < format.size() && is_modifier(format[end]) ? 2 : 1);
}

// One character, or a conversion.
inline std::string_view take_part(std::string_view& format) {
    std::size_t size = 1;
    if (format.front() == '%') {
        const bool is_plain = format.size() > 1 && is_letter(format[1]) && !is_modifier(format[1]);
        size = is_plain ? 2 : size_of_conversion(format);
    }
    const std::string_view part = format.substr(0, size);
    format.remove_prefix(part.size());
    return part;
}

}  // namespace

// A long format has few different conversions, so where each was made is noted.
std::optional<std::string> formatted(std::string_view format, const std::tm& time) {
    struct Earlier {
        std::string_view conversion;
        std::size_t start = 0;
        std::size_t size = 0;
    };
    std::array<Earlier, 128> notes{};
    // With a space in front, a conversion that gives nothing differs from one that has no room.
    std::array<char, limits::text_bytes + 2> text{};
    std::size_t size = 0;
    while (!format.empty() && size <= limits::text_bytes) {
        const std::string_view part = take_part(format);
        Earlier& note = notes[static_cast<Byte>(part.back()) % notes.size()];
        if (part.size() == 1) {
            text[size++] = part.front();
        } else if (is_same(note.conversion, part) && size + note.size <= limits::text_bytes) {
            for (std::size_t i = 0; i < note.size; ++i) {
                text[size++] = text[note.start + i];
            }
        } else {
            const std::size_t made =
                std::strftime(&text[size], text.size() - size, (' ' + std::string(part)).c_str(), &time);
            if (made == 0) {
                return std::nullopt;
            }
            std::memmove(&text[size], &text[size + 1], made - 1);
            note = {part, size, made - 1};
            size += note.size;
        }
    }
    return size <= limits::text_bytes ? std::optional(std::string(text.data(), size)) : std::nullopt;
}

std::string conversions_in(std::string_view format) {
    std::bitset<256> seen;
    std::string conversions;
    while (!format.empty()) {
        const std::string_view part = take_part(format);
        if (const auto letter = static_cast<Byte>(part.back());
            part.size() > 1 && is_letter(part.back()) && !seen[letter]) {
            seen[letter] = true;
            conversions += {'%', part.back(), ' '};
        }
    }
    return conversions;
}

}  // namespace ch45x::display
