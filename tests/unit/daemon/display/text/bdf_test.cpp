#include "display/text/bdf.hpp"

#include "tests/support/checks.hpp"

namespace ch45x::test {
namespace {

const std::string small_font =
    "STARTFONT 2.1\nFONTBOUNDINGBOX 3 2 0 0\nCHARS 1\n"
    "STARTCHAR A\nENCODING 65\nDWIDTH 4 0\nBBX 3 2 0 0\nBITMAP\nA0\n40\nENDCHAR\nENDFONT\n";

std::string with_replaced(std::string text, const std::string& from, const std::string& to) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

Bytes columns_of(const display::DotFont& font, char32_t c) {
    std::vector<Bytes> line(font.bands(), Bytes(font.find(c)->width));
    font.draw(*font.find(c), line, 0);
    return line.front();
}

/// Returns a glyph that is one column of `height` dots, with its lowest dot `bottom` rows above the baseline.
std::string stroke(unsigned code, unsigned height, int bottom = 0) {
    return fmt::format("STARTCHAR c\nENCODING {}\nBBX 1 {} 0 {}\nBITMAP\n{}ENDCHAR\n", code, height, bottom,
                       repeated("80\n", height));
}

display::BdfFont font_of(const std::string& properties, const std::string& glyphs) {
    return display::read_bdf("STARTFONT 2.1\nFONTBOUNDINGBOX 16 16 0 0\n" + properties + glyphs, "f.bdf");
}

TEST(Bdf, AcceptsVariationsInLineEndsSpacingAndHeaders) {
    const display::DotFont font = display::read_bdf(small_font, "f.bdf").font;
    EXPECT_THAT(columns_of(font, 'A'), ElementsAre(1, 2, 1));
    for (const std::string& saved :
         {with_replaced(small_font, "\n", "\r\n"), with_replaced(small_font, "\n", "\r"),
          "\ufeff" + small_font, with_replaced(small_font, "\n", " \n\n"),
          with_replaced(small_font, " ", "\t"), with_replaced(small_font, "A0", "a000"),
          "COMMENT made by hand\n" + small_font, small_font.substr(0, small_font.size() - 1),
          with_replaced(small_font, "CHARS 1", "CHARS 7"), with_replaced(small_font, "ENDFONT\n", ""),
          with_replaced(with_replaced(small_font, "CHARS 1\n", ""), "\nENDFONT\n", ""),
          with_replaced(small_font, "BBX 3 2 0 0\nBITMAP\n", "BBX 8 3 0 0\nBITMAP\n00\n"),
          with_replaced(small_font, "BBX 3 2 0 0\n", "")}) {
        EXPECT_EQ(display::read_bdf(saved, "f.bdf").font, font) << saved;
    }
}

TEST(Bdf, AnErrorNamesTheFileAndLine) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {with_replaced(small_font, "A0", "G0"), "f.bdf:9: expected a row of 3 dots"},
        {with_replaced(small_font, "40\n", ""), "f.bdf:10: the glyph has 1 rows"},
        {with_replaced(small_font, "BBX 3", "BBX 65"), "f.bdf:7: BBX needs a whole number from 0 to 64"},
        {with_replaced(small_font, "65", "A"), "f.bdf:5: ENCODING"},
        {with_replaced(with_replaced(small_font, "ENDFONT\n", ""), "CHARS 1", "CHARS 2"),
         "f.bdf:11: the font is truncated after 1 of its 2"},
        {with_replaced(with_replaced(small_font, "A0", "G0"), "\n", "\r\n"), "f.bdf:9:"},
        {"", "f.bdf:1: this is not a BDF font"}};
    for (const auto& bad : cases) {
        EXPECT_THAT(error_of([&] { display::read_bdf(bad.first, "f.bdf"); }), HasSubstr(bad.second));
    }
}

TEST(Bdf, AFileThatEndsInsideAGlyphIsRefused) {
    const std::string glyph = stroke('B', 2);
    for (std::size_t size = std::string("STARTCHAR").size(); size < glyph.size() - 1; ++size) {
        EXPECT_THAT(error_of([&] { font_of("", stroke('A', 2) + glyph.substr(0, size)); }),
                    HasSubstr("truncated"))
            << size;
    }
}

// These are the metrics of the font Tiny5: small letters in a line of nine rows, with accents above that.
TEST(Bdf, AFontFitsIfItsLettersDo) {
    const display::DotFont font =
        font_of("FONT_ASCENT 7\nFONT_DESCENT 2\n",
                stroke('E', 5) + stroke('j', 7, -1) + stroke(U'É', 8) + stroke(U'Å', 9))
            .font;
    EXPECT_EQ(font.fitted_to(2).value().bands(), 2);
    const display::DotFont low = font.fitted_to(1).value();
    EXPECT_THAT(columns_of(low, 'E'), ElementsAre(0b0111'1100));
    EXPECT_THAT(columns_of(low, 'j'), ElementsAre(0b1111'1110));
    EXPECT_THAT(columns_of(low, U'É'), ElementsAre(0b1111'1111));
    EXPECT_EQ(low.find(U'Å'), nullptr);
}

// u8g2's png2bdf always declares a box of 16 x 16, and an ascent and a descent of 0.
TEST(Bdf, TheInkCountsWhereTheBoundsAreWrong) {
    const std::string metrics = "FONT_ASCENT 0\nFONT_DESCENT 0\n";
    EXPECT_THAT(columns_of(font_of(metrics, stroke('0', 8)).font.fitted_to(1).value(), '0'),
                ElementsAre(0xff));
    EXPECT_THAT(columns_of(font_of(metrics, stroke(1, 8)).font.fitted_to(1).value(), 1), ElementsAre(0xff));
    EXPECT_EQ(font_of(metrics, stroke('0', 24)).font.fitted_to(3).value().bands(), 3);
    EXPECT_FALSE(font_of(metrics, stroke('0', 9)).font.fitted_to(1));
    EXPECT_FALSE(font_of(metrics, stroke('A', 7) + stroke(U'中', 10) + stroke(U'文', 10)).font.fitted_to(1));
}

// The codes are from the charsets' published tables.
TEST(Bdf, ConvertsTheCharsetsThatIconvKnows) {
    const std::vector<std::tuple<std::string, std::string, unsigned, char32_t>> cases{
        {"IBM", "CP866", 0xe9, U'щ'},
        {"CP866", "0", 0xe9, U'щ'},
        {"cp", "866", 0xe9, U'щ'},
        {"IBM", "437", 0x82, U'é'},
        {"Microsoft", "CP1250", 0xe8, U'č'},
        {"Microsoft", "CP1255", 0xe0, U'א'},
        {"Microsoft", "CP1252", 0x20ac, U'€'},
        {"Windows", "1251", 0xf9, U'щ'},
        {"KOI8", "R", 0xdd, U'щ'},
        {"ISO8859", "15", 0xa4, U'€'},
        {"TIS620.2529", "1", 0xa1, U'ก'},
        {"Apple", "Roman", 0x8e, U'é'},
        {"ISO646", "DE", 0x5b, U'Ä'},
        {"GBK", "0", 0xd6d0, U'中'},
        {"JISX0208.1983", "0", 0x2422, U'あ'},
        {"ISO8859", "1", 0x449, U'щ'},
        {"Unicode", "0", 0xe9, U'é'},
        {"", "", 0xe9, U'é'}};
    for (const auto& [registry, encoding, code, character] : cases) {
        const display::BdfFont bdf =
            font_of(fmt::format("CHARSET_REGISTRY \"{}\"\nCHARSET_ENCODING \"{}\"\n", registry, encoding),
                    stroke(code, 5));
        EXPECT_NE(bdf.font.find(character), nullptr) << registry << "-" << encoding;
        EXPECT_EQ(bdf.unknown_charset, std::nullopt);
    }
}

TEST(Bdf, TheFontsNameCanGiveItsCharset) {
    const display::DotFont font =
        font_of("FONT -a-b-medium-r-normal--8-80-75-75-c-50-ibm-cp866\n", stroke(0xe9, 5)).font;
    EXPECT_NE(font.find(U'щ'), nullptr);
    EXPECT_EQ(font.find(U'é'), nullptr);
}

}  // namespace
}  // namespace ch45x::test
