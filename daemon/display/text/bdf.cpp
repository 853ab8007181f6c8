#include "display/text/bdf.hpp"

#include <algorithm>
#include <bit>
#include <bitset>
#include <utility>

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

/// One row of a glyph. Bit 0 is its leftmost dot.
using GlyphRow = std::bitset<limits::glyph_dots>;

class BdfReader {
public:
    BdfReader(std::string_view bytes, const std::string& file) : unread_(bytes), file_(file) {
        unread_.remove_prefix(unread_.starts_with(utf8_bom) ? utf8_bom.size() : 0);
    }

    // u8g2's png2bdf writes no CHARS, and its older versions no ENDFONT. So a file may end after any glyph,
    // unless CHARS promises more.
    BdfFont read() {
        read_header();
        while (keyword_ != "ENDFONT") {
            if (keyword_ != "STARTCHAR") {
                throw make_error("expected STARTCHAR or ENDFONT");
            }
            read_glyph();
            if (!try_next_line()) {
                check_glyph_count();
                break;
            }
        }
        if (font_.glyphs.empty()) {
            throw make_error("no glyph has an ENCODING that maps to a character");
        }
        return {DotFont(std::move(font_)),
                charset_->is_known() ? std::nullopt : std::optional(charset_name_)};
    }

private:
    [[nodiscard]] Error make_error(
        std::string_view reason,
        std::string_view advice = "correct that line, or export the font again") const {
        return {Cause::BadFile, "{}:{}: {}; {}", file_, line_number_, reason, advice};
    }

    std::string_view next_word() {
        const std::string_view word = words_.substr(0, words_.find_first_of(" \t"));
        words_ = trim(words_.substr(word.size()));
        return word;
    }

    bool try_next_line() {
        do {
            if (unread_.empty()) {
                return false;
            }
            const auto* end =
                std::find_if(unread_.begin(), unread_.end(), [](char c) { return c == '\n' || c == '\r'; });
            words_ = trim({unread_.begin(), end});
            unread_ = {end, unread_.end()};
            unread_.remove_prefix(std::min<std::size_t>(unread_.starts_with("\r\n") ? 2 : 1, unread_.size()));
            ++line_number_;
            keyword_ = next_word();
        } while (keyword_.empty() || keyword_ == "COMMENT");
        return true;
    }

    // Only a line that ends a glyph or the font can be the last.
    void next_line() {
        if (!try_next_line() || (unread_.empty() && keyword_ != "ENDCHAR" && keyword_ != "ENDFONT")) {
            throw make_error("the font is truncated", "copy it again");
        }
    }

    void check_glyph_count() const {
        if (std::cmp_less(glyph_count_, declared_glyphs_)) {
            throw make_error(fmt::format("the font is truncated after {} of its {} glyphs", glyph_count_,
                                         declared_glyphs_),
                             "copy it again");
        }
    }

    int read_number(int min, int max) {
        const auto value = parse_integer(next_word());
        if (!value || *value < min || *value > max) {
            throw make_error(fmt::format("{} needs a whole number from {} to {}", keyword_, min, max),
                             value ? "use a smaller font" : "correct that line, or export the font again");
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
            throw make_error("this is not a BDF font",
                             "make one with `pcf2bdf -o font.bdf FONT.pcf.gz`, or `otf2bdf -p 8 -r 72 -o "
                             "font.bdf FONT.ttf`");
        }
        std::optional<Box> bounds;
        std::optional<int> ascent;
        std::optional<int> descent;
        std::string registry;
        std::string encoding;
        Strings name_parts;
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
            } else if (keyword_ == "FONT") {
                name_parts = split(read_string(), '-');
            } else if (keyword_ == "CHARS") {
                declared_glyphs_ = parse_integer(next_word()).value_or(0);
            }
        }
        if (!bounds) {
            throw make_error("there is no FONTBOUNDINGBOX before this line", "export the font again");
        }
        bounds_ = *bounds;
        font_.has_metrics = ascent && descent && *ascent + *descent > 0;
        font_.line =
            font_.has_metrics ? Extent{*ascent, -*descent} : Extent{bounds_.y + bounds_.height, bounds_.y};
        // An X11 font name has 14 fields, each after a dash. The last two are the charset.
        if (registry.empty() && name_parts.size() == 15) {
            registry = name_parts[13];
            encoding = name_parts[14];
        }
        charset_.emplace(registry, encoding);
        charset_name_ = encoding.empty() ? registry : registry + "-" + encoding;
    }

    void read_glyph() {
        if (++glyph_count_ > limits::font_glyphs) {
            throw make_error(fmt::format("a font can have at most {} glyphs", limits::font_glyphs),
                             "remove some");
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
                throw make_error("the previous glyph has no BITMAP");
            }
        }
        const std::vector<GlyphRow> rows = keyword_ == "BITMAP" ? read_bitmap(dots) : std::vector<GlyphRow>();
        if (character) {
            add_glyph(*character, dots, advance.value_or(dots.width + std::max(dots.x, 0)), rows);
        }
    }

    std::vector<GlyphRow> read_bitmap(Box dots) {
        std::vector<GlyphRow> rows;
        int count = 0;
        for (next_line(); keyword_ != "ENDCHAR"; next_line()) {
            if (keyword_.find_first_not_of("0123456789abcdefABCDEF") != std::string_view::npos ||
                std::ssize(keyword_) * 4 < dots.width) {
                throw make_error(fmt::format("expected a row of {} dots in hex, or ENDCHAR", dots.width));
            }
            if (++count <= dots.height) {
                rows.push_back(parse_row(keyword_, static_cast<unsigned>(dots.width)));
            }
        }
        if (count != dots.height && dots.width > 0 && dots.height > 0) {
            throw make_error(
                fmt::format("the glyph has {} rows, but its BBX specifies {}", count, dots.height));
        }
        return rows;
    }

    static GlyphRow parse_row(std::string_view hex, unsigned width) {
        GlyphRow row;
        for (unsigned x = 0; x < width; ++x) {
            const char digit = hex[x / 4];
            row[x] = has_bit(static_cast<unsigned>(is_digit(digit) ? digit : digit + 9), 3 - x % 4);
        }
        return row;
    }

    // Many fonts have boxes that are larger than their ink. Only the ink is kept.
    void add_glyph(char32_t character, Box dots, int advance, std::span<const GlyphRow> rows) {
        int top = dots.y + dots.height;
        for (; !rows.empty() && rows.front().none(); --top) {
            rows = rows.subspan(1);
        }
        while (!rows.empty() && rows.back().none()) {
            rows = rows.first(rows.size() - 1);
        }
        int width = 0;
        for (const GlyphRow& row : rows) {
            width = std::max(width, static_cast<int>(std::bit_width(row.to_ullong())));
        }
        font_.glyphs.push_back({character, static_cast<std::uint32_t>(font_.columns.size()),
                                static_cast<std::int16_t>(top), static_cast<Byte>(rows.size()),
                                static_cast<std::int8_t>(dots.x), static_cast<Byte>(width),
                                static_cast<Byte>(advance)});
        for (int x = 0; x < width; ++x) {
            for (unsigned y = 0; y < rows.size(); ++y) {
                if (y % 8 == 0) {
                    font_.columns.push_back(0);
                }
                font_.columns.back() = with_bit(font_.columns.back(), y % 8, rows[y][x]);
            }
        }
    }

    std::string_view unread_;
    const std::string& file_;
    unsigned line_number_ = 0;
    std::string_view keyword_;
    std::string_view words_;  ///< The rest of the line.

    Box bounds_;
    std::optional<int> advance_;
    std::optional<Charset> charset_;
    std::string charset_name_;
    std::int64_t declared_glyphs_ = 0;
    std::size_t glyph_count_ = 0;
    DotFont::Data font_;
};

}  // namespace

BdfFont read_bdf(std::string_view bytes, const std::string& file) {
    return BdfReader(bytes, file).read();
}

}  // namespace ch45x::display
