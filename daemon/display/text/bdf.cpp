#include "display/text/bdf.hpp"

#include <algorithm>

#include "common/error.hpp"
#include "common/limits.hpp"
#include "common/text/strings.hpp"
#include "common/text/utf8.hpp"
#include "display/text/charset.hpp"

namespace ch45x::display {
namespace {

/// A glyph's bounding box. `x` and `y` are the offset of its bottom left corner from the pen. Up is positive.
struct Box {
    int width = 0;
    int height = 0;
    int x = 0;
    int y = 0;
};

class BdfReader {
public:
    BdfReader(std::string_view bytes, const std::string& file) : unread_(bytes), file_(file) {
        unread_.remove_prefix(unread_.starts_with(utf8_bom) ? utf8_bom.size() : 0);
    }

    DotFont read() {
        read_header();
        while (keyword_ != "ENDFONT") {
            if (keyword_ != "STARTCHAR") {
                throw make_error("STARTCHAR or ENDFONT should stand here");
            }
            read_glyph();
            next_line();
        }
        if (font_.glyphs.empty()) {
            throw make_error("no glyph has an ENCODING that stands for a character");
        }
        // The sort is stable, so that the first of two glyphs for one character is used.
        std::ranges::stable_sort(font_.glyphs, {}, &DotFont::Glyph::character);
        font_.glyphs.shrink_to_fit();
        font_.columns.shrink_to_fit();
        return DotFont(std::move(font_));
    }

private:
    [[nodiscard]] Error make_error(
        std::string_view reason, std::string_view advice = "mend that line, or export the font again") const {
        return {Cause::BadFile, "{}:{}: {}; {}", file_, line_number_, reason, advice};
    }

    std::string_view next_word() {
        const std::string_view word = words_.substr(0, words_.find_first_of(" \t"));
        words_ = trim(words_.substr(word.size()));
        return word;
    }

    void next_line() {
        do {
            if (unread_.empty()) {
                throw make_error("the font is cut off before its ENDFONT", "copy it again");
            }
            const auto* end =
                std::find_if(unread_.begin(), unread_.end(), [](char c) { return c == '\n' || c == '\r'; });
            words_ = trim({unread_.begin(), end});
            unread_ = {end, unread_.end()};
            unread_.remove_prefix(std::min<std::size_t>(unread_.starts_with("\r\n") ? 2 : 1, unread_.size()));
            ++line_number_;
            keyword_ = next_word();
        } while (keyword_.empty() || keyword_ == "COMMENT");
    }

    int read_number(int min, int max) {
        const auto value = parse_integer(next_word());
        if (!value || *value < min || *value > max) {
            throw make_error(fmt::format("{} needs a whole number from {} to {}", keyword_, min, max),
                             value ? "use a smaller font" : "mend that line, or export the font again");
        }
        return static_cast<int>(*value);
    }

    int read_size() { return read_number(0, limits::glyph_dots); }
    int read_offset() { return read_number(-limits::glyph_dots, limits::glyph_dots); }
    Box read_box() { return {read_size(), read_size(), read_offset(), read_offset()}; }

    std::string read_string() {
        std::string unquoted(words_);
        std::erase(unquoted, '"');
        return unquoted;
    }

    void read_header() {
        if (unread_.find("STARTFONT") != std::string_view::npos) {
            next_line();
        }
        if (keyword_ != "STARTFONT") {
            line_number_ = std::max(line_number_, 1U);
            throw make_error("this is no BDF font",
                             "make one with `pcf2bdf -o font.bdf FONT.pcf.gz`, or `otf2bdf -p 8 -r 72 -o "
                             "font.bdf FONT.ttf`");
        }
        std::optional<Box> bounds;
        std::optional<int> ascent;
        std::optional<int> descent;
        std::string registry;
        std::string encoding;
        for (next_line(); keyword_ != "STARTCHAR" && keyword_ != "ENDFONT"; next_line()) {
            if (keyword_ == "FONTBOUNDINGBOX") {
                bounds = read_box();
            } else if (keyword_ == "FONT_ASCENT") {
                ascent = read_offset();
            } else if (keyword_ == "FONT_DESCENT") {
                // Some tools write the descent as a negative number.
                descent = std::abs(read_offset());
            } else if (keyword_ == "DWIDTH") {
                advance_ = read_size();
            } else if (keyword_ == "CHARSET_REGISTRY") {
                registry = read_string();
            } else if (keyword_ == "CHARSET_ENCODING") {
                encoding = read_string();
            }
        }
        if (!bounds) {
            throw make_error("there is no FONTBOUNDINGBOX above this", "export the font again");
        }
        bounds_ = *bounds;
        const bool has_metrics = ascent && descent && *ascent + *descent > 0;
        ascent_ = has_metrics ? *ascent : bounds_.height + bounds_.y;
        font_.bands =
            static_cast<unsigned>(std::max(has_metrics ? *ascent + *descent : bounds_.height, 1) + 7) / 8;
        try {
            charset_.emplace(registry + "-" + encoding);
        } catch (const Error& error) {
            throw Error(Cause::BadFile, "{}:{}: {}", file_, line_number_, error.what());
        }
    }

    void read_glyph() {
        if (++glyph_count_ > limits::font_glyphs) {
            throw make_error(fmt::format("a font can have {} glyphs", limits::font_glyphs), "leave some out");
        }
        std::optional<char32_t> character;
        std::optional<int> advance = advance_;
        Box dots = bounds_;
        for (next_line(); keyword_ != "BITMAP" && keyword_ != "ENDCHAR"; next_line()) {
            if (keyword_ == "ENCODING") {
                const int code = read_number(-1, 0x10ffff);
                character = code < 0 ? std::nullopt : charset_->character(static_cast<std::uint32_t>(code));
            } else if (keyword_ == "DWIDTH") {
                advance = read_size();
            } else if (keyword_ == "BBX") {
                dots = read_box();
            } else if (keyword_ == "STARTCHAR") {
                throw make_error("the glyph above this has no BITMAP");
            }
        }
        const auto start = static_cast<std::uint32_t>(font_.columns.size());
        font_.columns.resize(start + font_.bands * static_cast<unsigned>(dots.width));
        if (keyword_ == "BITMAP") {
            read_bitmap(dots, std::span(font_.columns).subspan(start));
        }
        if (character) {
            font_.glyphs.push_back({*character, start, static_cast<std::int8_t>(dots.x),
                                    static_cast<Byte>(dots.width),
                                    static_cast<Byte>(advance.value_or(dots.width + std::max(dots.x, 0)))});
        } else {
            font_.columns.resize(start);
        }
    }

    // Dots above or below the font's height are cut off.
    void read_bitmap(Box dots, std::span<Byte> columns) {
        int rows = 0;
        for (next_line(); keyword_ != "ENDCHAR"; next_line(), ++rows) {
            if (keyword_.find_first_not_of("0123456789abcdefABCDEF") != std::string_view::npos ||
                std::ssize(keyword_) * 4 < dots.width) {
                throw make_error(
                    fmt::format("a row of {} dots in hex, or ENDCHAR, should stand here", dots.width));
            }
            const auto y = static_cast<unsigned>(ascent_ - dots.y - dots.height + rows);
            for (unsigned x = 0; y < font_.bands * 8 && x < static_cast<unsigned>(dots.width); ++x) {
                const char digit = keyword_[x / 4];
                if (has_bit(static_cast<unsigned>(is_digit(digit) ? digit : digit + 9), 3 - x % 4)) {
                    columns[y / 8 * static_cast<unsigned>(dots.width) + x] |= bit(y % 8);
                }
            }
        }
        if (rows != dots.height && dots.width > 0 && dots.height > 0) {
            throw make_error(fmt::format("the glyph has {} rows, and its BBX says {}", rows, dots.height));
        }
    }

    std::string_view unread_;
    const std::string& file_;
    unsigned line_number_ = 0;
    std::string_view keyword_;
    std::string_view words_;  ///< The rest of the line.

    Box bounds_;
    int ascent_ = 0;
    std::optional<int> advance_;
    std::optional<Charset> charset_;
    std::size_t glyph_count_ = 0;
    DotFont::Data font_;
};

}  // namespace

DotFont read_bdf(std::string_view bytes, const std::string& file) {
    return BdfReader(bytes, file).read();
}

}  // namespace ch45x::display
