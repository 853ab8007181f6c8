#include "display/text/charset.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>

#include "common/text/strings.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::display {
namespace {

/// An X11 charset that iconv knows by another name.
struct CharsetAlias {
    std::string_view prefix;
    const char* iconv_name;
    std::uint32_t added_bits = 0;  ///< The bits to set in a code of two bytes, to get that encoding.
};

constexpr auto charset_aliases = std::to_array<CharsetAlias>({{"APPLE-ROMAN", "MACINTOSH"},
                                                              {"BIG5HKSCS", "BIG5-HKSCS"},
                                                              {"BIG5", "BIG5"},
                                                              {"CNS11643-1", "EUC-TW", 0x8080},
                                                              {"GB2312", "EUC-CN", 0x8080},
                                                              {"JISX0201", "SHIFT_JIS"},
                                                              {"JISX0208", "EUC-JP", 0x8080},
                                                              {"JISX0212", "EUC-JP", 0x8f8080},
                                                              {"KSC5601.1992-3", "JOHAB"},
                                                              {"KSC5601", "EUC-KR", 0x8080},
                                                              {"KSX1001", "EUC-KR", 0x8080},
                                                              {"MICROSOFT-ANSI", "CP1252"},
                                                              {"VISCII", "VISCII"}});

// Some tools label Unicode fonts as ASCII or Latin-1. Those are the start of Unicode, so they need no
// conversion.
bool needs_no_conversion(const std::string& name) {
    constexpr auto prefixes =
        std::to_array({"ISO10646", "ISO-10646", "UNICODE", "UCS", "UTF", "ASCII", "ISO646.1991-IRV"});
    return name.starts_with('-') || name == "ISO8859-1" || name == "ISO-8859-1" ||
           std::ranges::any_of(prefixes, [&](const char* prefix) { return name.starts_with(prefix); });
}

}  // namespace

Charset::Charset(std::string_view registry, std::string_view encoding) : converter_(nullptr, iconv_close) {
    const std::string name = upper(registry) + "-" + upper(encoding);
    is_unicode_ = needs_no_conversion(name);
    if (is_unicode_) {
        return;
    }
    const auto* alias = std::find_if(charset_aliases.begin(), charset_aliases.end(),
                                     [&](const CharsetAlias& each) { return name.starts_with(each.prefix); });
    if (alias != charset_aliases.end()) {
        try_to_open(alias->iconv_name);
        added_bits_ = alias->added_bits;
    }
    // The name can be both parts (KOI8-R, IBM-866), the second (MICROSOFT-CP1251) or the first (CP866-0).
    try_to_open(name);
    try_to_open(upper(registry) + upper(encoding));
    try_to_open(upper(encoding.size() > 1 ? encoding : registry.substr(0, registry.find('.'))));
    for (unsigned byte = 0x80; converter_ && byte <= 0xff; ++byte) {
        is_multibyte_ = is_multibyte_ || convert({static_cast<char>(byte)}).error == EINVAL;
    }
}

// iconv reads a name with no letter or digit as the charset of the locale.
void Charset::try_to_open(const std::string& name) {
    if (!converter_ && !name.empty() && (is_letter(name.front()) || is_digit(name.front()))) {
        void* converter = iconv_open("UTF-8", name.c_str());
        converter_.reset(reinterpret_cast<std::intptr_t>(converter) != -1 ? converter : nullptr);
    }
}

Charset::Conversion Charset::convert(std::string bytes) const {
    std::array<char, 32> utf8{};
    char* in = bytes.data();
    char* out = utf8.data();
    std::size_t in_left = bytes.size();
    std::size_t out_left = utf8.size();
    const bool failed = iconv(converter_.get(), &in, &in_left, &out, &out_left) == SIZE_MAX;
    const int error = failed ? errno : 0;
    // Some converters hold a letter back, in case an accent follows.
    iconv(converter_.get(), nullptr, nullptr, &out, &out_left);
    return {decode_utf8({utf8.data(), utf8.size() - out_left}), error};
}

std::optional<char32_t> Charset::character(std::uint32_t code) const {
    // A code that is too large for the charset can only be Unicode.
    if (!converter_ || (code > 0xff && !is_multibyte_)) {
        return code;
    }
    std::string bytes;
    for (std::uint32_t rest = code > 0xff ? code | added_bits_ : code; rest != 0; rest >>= 8U) {
        bytes.insert(bytes.begin(), static_cast<char>(rest));
    }
    const Conversion found = convert(bytes);
    return found.error == 0 && found.characters.size() == 1 ? std::optional(found.characters[0])
                                                            : std::nullopt;
}

}  // namespace ch45x::display
