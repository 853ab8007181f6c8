#include "display/text/charset.hpp"

#include <iconv.h>

#include <array>

#include "common/error.hpp"
#include "common/text/strings.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::display {
namespace {

struct Registry {
    std::string_view prefix;
    std::string_view encoding;    ///< The name for iconv, or empty if it is the X11 name.
    std::uint32_t high_bits = 0;  ///< Bits to set in a font's code to get that encoding.
};

constexpr auto registries = std::to_array<Registry>({{"ISO8859-", ""},
                                                     {"KOI8-", ""},
                                                     {"MICROSOFT-CP1251", "CP1251"},
                                                     {"GB2312", "EUC-CN", 0x8080},
                                                     {"GBK", "GBK"},
                                                     {"BIG5", "BIG5"},
                                                     {"JISX0201", "SHIFT_JIS"},
                                                     {"JISX0208", "EUC-JP", 0x8080},
                                                     {"KSC5601", "EUC-KR", 0x8080}});

}  // namespace

Charset::Charset(std::string_view name) : converter_(nullptr, iconv_close) {
    const std::string upper_name = upper(name);
    for (const Registry& registry : registries) {
        // Some tools label Unicode fonts ISO8859-1. That charset is the start of Unicode, so it needs no
        // conversion.
        if (!upper_name.starts_with(registry.prefix) || upper_name == "ISO8859-1") {
            continue;
        }
        void* converter =
            iconv_open("UTF-8", registry.encoding.empty() ? upper_name.c_str() : registry.encoding.data());
        if (reinterpret_cast<std::intptr_t>(converter) == -1) {
            throw Error(Cause::BadFile, "the C library cannot convert its charset; use a font in ISO10646-1");
        }
        converter_.reset(converter);
        high_bits_ = registry.high_bits;
    }
}

std::optional<char32_t> Charset::character(std::uint32_t code) const {
    if (!converter_ || code < 0x80) {
        return code;
    }
    const bool wide = code > 0xff;
    std::array<char, 2> bytes{static_cast<char>((code | high_bits_) >> 8U),
                              static_cast<char>(wide ? code | high_bits_ : code)};
    std::array<char, 8> utf8{};
    char* in = &bytes.at(wide ? 0 : 1);
    char* out = utf8.data();
    std::size_t in_left = wide ? 2 : 1;
    std::size_t out_left = utf8.size();
    iconv(converter_.get(), &in, &in_left, &out, &out_left);
    const std::u32string found = decode_utf8({utf8.data(), utf8.size() - out_left});
    return code <= 0xffff && in_left == 0 && found.size() == 1 ? std::optional(found[0]) : std::nullopt;
}

}  // namespace ch45x::display
