#include "common/text/utf8.hpp"

#include <utf8proc.h>

#include <array>

#include "common/error.hpp"
#include "common/limits.hpp"

namespace ch45x {
namespace {

constexpr char32_t replacement = 0xfffd;

bool is_noncharacter(char32_t c) {
    return (c >= 0xfdd0 && c <= 0xfdef) || (c & 0xfffeU) == 0xfffe;
}

bool is_control(char32_t c) {
    const utf8proc_category_t category = utf8proc_category(static_cast<utf8proc_int32_t>(c));
    return category == UTF8PROC_CATEGORY_CC || category == UTF8PROC_CATEGORY_CF ||
           category == UTF8PROC_CATEGORY_ZL || category == UTF8PROC_CATEGORY_ZP || is_noncharacter(c);
}

}  // namespace

std::u32string decode_utf8(std::string_view text) {
    std::u32string decoded;
    while (!text.empty()) {
        utf8proc_int32_t c = 0;
        const auto length =
            utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &c);
        decoded += length > 0 ? static_cast<char32_t>(c) : replacement;
        text.remove_prefix(length > 0 ? static_cast<std::size_t>(length) : 1);
    }
    return decoded;
}

std::string encode_utf8(std::u32string_view text) {
    std::string encoded;
    for (const char32_t c : text) {
        std::array<utf8proc_uint8_t, 4> bytes{};
        const auto length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(c), bytes.data());
        encoded.append(bytes.begin(), bytes.begin() + length);
    }
    return encoded;
}

std::string valid_utf8(std::string_view text) {
    std::u32string decoded = decode_utf8(text);
    for (char32_t& c : decoded) {
        if (c == 0 || is_noncharacter(c)) {
            c = replacement;
        }
    }
    return encode_utf8(decoded);
}

std::string printable(std::string_view text) {
    std::string safe;
    for (const char32_t c : decode_utf8(text)) {
        safe += is_control(c) ? fmt::format("\\u{:04x}", static_cast<unsigned>(c)) : encode_utf8({&c, 1});
    }
    return safe;
}

std::string quote(std::string_view text) {
    return fmt::format("\"{}{}\"", printable(text.substr(0, limits::name_bytes)),
                       text.size() > limits::name_bytes ? "..." : "");
}

void check_name(std::string_view what, std::string_view name) {
    if (name.empty() || name.size() > limits::name_bytes || name.find(' ') != std::string_view::npos ||
        printable(name) != name) {
        throw Error(Cause::InvalidArgument,
                    "{} cannot be called {}; use one printable word of at most {} bytes", what, quote(name),
                    limits::name_bytes);
    }
}

}  // namespace ch45x
