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

TEST(Bdf, AcceptsVariationsInLineEndsSpacingAndHeaders) {
    const display::DotFont font = display::read_bdf(small_font, "f.bdf");
    EXPECT_THAT(font.columns(*font.find('A'), 0), ElementsAre(1, 2, 1));
    for (const std::string& saved :
         {with_replaced(small_font, "\n", "\r\n"), with_replaced(small_font, "\n", "\r"),
          "\ufeff" + small_font, with_replaced(small_font, "\n", " \n\n"),
          with_replaced(small_font, " ", "\t"), with_replaced(small_font, "A0", "a000"),
          "COMMENT made by hand\n" + small_font, small_font.substr(0, small_font.size() - 1),
          with_replaced(small_font, "CHARS 1", "CHARS 7"), with_replaced(small_font, "BBX 3 2 0 0\n", "")}) {
        EXPECT_EQ(display::read_bdf(saved, "f.bdf"), font) << saved;
    }
}

TEST(Bdf, AnErrorNamesTheFileAndLine) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {with_replaced(small_font, "A0", "G0"), "f.bdf:9: a row of 3 dots"},
        {with_replaced(small_font, "40\n", ""), "f.bdf:10: the glyph has 1 rows"},
        {with_replaced(small_font, "BBX 3", "BBX 65"), "f.bdf:7: BBX needs a whole number from 0 to 64"},
        {with_replaced(small_font, "65", "A"), "f.bdf:5: ENCODING"},
        {with_replaced(small_font, "ENDFONT\n", ""), "f.bdf:11: the font is cut off"},
        {with_replaced(with_replaced(small_font, "A0", "G0"), "\n", "\r\n"), "f.bdf:9:"},
        {"", "f.bdf:1: this is no BDF font"}};
    for (const auto& bad : cases) {
        EXPECT_THAT(error_of([&] { display::read_bdf(bad.first, "f.bdf"); }), HasSubstr(bad.second));
    }
}

}  // namespace
}  // namespace ch45x::test
