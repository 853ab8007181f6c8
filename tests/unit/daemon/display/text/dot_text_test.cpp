#include "common/text/utf8.hpp"
#include "display/text/bdf.hpp"
#include "tests/support/world.hpp"
#include "tests/unit/daemon/display/geometries.hpp"

namespace ch45x::test {
namespace {

std::string matrix_of(const std::string& tiles) {
    return chip_table("ch452", three_lines + "chain = 16\n") + "[matrix]\ntiles = " + tiles + "\n";
}

const std::string wide_matrix = matrix_of("[[0, 1, 2, 3, 4, 5, 6, 7], [8, 9, 10, 11, 12, 13, 14, 15]]");

Strings drawn(const display::Content& content, const display::Geometry& geometry, Instant at = {}) {
    display::check(content, geometry);
    return dots_in(display::Drawing(content, geometry, {}).at({at}).frame.segments, geometry);
}

/// Netpbm's renderer is the reference.
class DotText : public testing::Test, public World {
protected:
    void convert(const std::string& x11_font) {
        ASSERT_EQ(run("pcf2bdf -o font.bdf /usr/share/fonts/X11/misc/" + x11_font + ".pcf.gz").status, 0);
    }

    /// Its dots from the top left, in a picture of that size.
    Strings rendered(const std::string& text, std::size_t width, std::size_t height, std::size_t from = 0) {
        write("text", text);
        const Ran pbm = run("LC_ALL=C.UTF-8 pbmtext -wchar -font font.bdf -nomargins -plain <text");
        EXPECT_EQ(pbm.status, 0) << pbm.err;
        const auto image = std::get<display::Image>(content_of("image " + pbm.out));
        Strings rows(height, std::string(width, '.'));
        for (std::size_t at = 0; at < std::size_t{image.width} * image.height; ++at) {
            const auto x = static_cast<unsigned>(at % image.width);
            const Byte eight = image.rows[at / image.width * ((image.width + 7) / 8) + x / 8];
            if (has_bit(eight, 7 - x % 8) && at % image.width - from < width) {
                rows.at(at / image.width).at(at % image.width - from) = '#';
            }
        }
        return rows;
    }

    [[nodiscard]] display::Geometry with_font(const std::string& toml = wide_matrix) const {
        return config::parse_panel("front", toml + "font = \"font.bdf\"", path("front.toml")).geometry;
    }
};

TEST_F(DotText, TheBuiltInFontIsX11s5x8) {
    convert("5x8");
    const display::Geometry geometry = parse(wide_matrix).geometry;
    for (const char* text : {"Hi, jq 19:05", "AÉñ°Ωж€{|}~_"}) {
        EXPECT_EQ(drawn(display::Text{text}, geometry), rendered(text, 64, 16)) << text;
    }
}

TEST_F(DotText, ATallerMatrixHasALineForEachEightRows) {
    convert("5x8");
    const display::Geometry geometry = parse(wide_matrix).geometry;
    EXPECT_EQ(drawn(display::Text{"Up\nDown"}, geometry), rendered("Up\nDown", 64, 16));
    EXPECT_EQ(drawn(display::Text{"Up\nDown\nOut"}, geometry), rendered("Up\nDown Out", 64, 16));
}

TEST_F(DotText, WhatIsTooWideScrollsByColumns) {
    convert("5x8");
    const display::Geometry geometry = parse(matrix_of("[[1, 0]]\nrotation = 270")).geometry;
    const display::Drawing sign(display::Text{"Welcome"}, geometry, {});
    Instant now;
    for (std::size_t column = 0; column < 4; ++column, now = *sign.at({now}).until) {
        EXPECT_EQ(dots_in(sign.at({now}).frame.segments, geometry), rendered("Welcome", 16, 8, column));
    }
}

TEST_F(DotText, NumbersClocksAndTimersAreDrawnInTheFont) {
    convert("5x8");
    const display::Geometry geometry = parse(matrix_of("[[0, 1, 2, 3]]")).geometry;
    EXPECT_EQ(drawn(content_of("number 21.456 --unit °C --align left"), geometry), rendered("21.5°C", 32, 8));
    EXPECT_EQ(drawn(content_of("clock --zone Asia/Tokyo"), geometry), rendered("09:00", 32, 8));
    EXPECT_EQ(drawn(content_of("countdown 90s --align left"), geometry), rendered("1:30", 32, 8));
}

TEST_F(DotText, AFontOfTheUsersIsDrawnAsItsFileSays) {
    const std::vector<std::pair<std::string, std::string>> fonts{
        {"6x13", "Agjy 19:05"}, {"9x15B", "Ågjy ß"}, {"clR6x12", "Agjy"}, {"12x13ja", "日本語"}};
    for (const auto& [font, text] : fonts) {
        convert(font);
        EXPECT_EQ(drawn(display::Text{text}, with_font()), rendered(text, 64, 16)) << font;
    }
}

// In GB 2312, 中 is in row 54 and cell 48: 0x5650, which as Unicode is 噐.
TEST_F(DotText, AFontInAnotherCharsetIsFoundByCharacter) {
    convert("gb16st");
    EXPECT_EQ(drawn(display::Text{"中"}, with_font()), rendered("噐", 64, 16));
}

TEST_F(DotText, AFontThatCannotServeIsRefusedWithThePanelFilesLine) {
    EXPECT_THAT(error_of([&] { std::ignore = with_font(); }),
                AllOf(HasSubstr("front.toml:9"), HasSubstr("font.bdf")));
    convert("9x15");
    EXPECT_THAT(error_of([&] { std::ignore = with_font(matrix_of("[[0]]")); }), HasSubstr("needs 16 rows"));
    write("font.bdf",
          "\x01"
          "fcp");
    EXPECT_THAT(error_of([&] { std::ignore = with_font(); }), HasSubstr("pcf2bdf"));
}

const std::string small_font =
    "STARTFONT 2.1\nFONTBOUNDINGBOX 3 2 0 0\nCHARS 1\n"
    "STARTCHAR A\nENCODING 65\nDWIDTH 4 0\nBBX 3 2 0 0\nBITMAP\nA0\n40\nENDCHAR\nENDFONT\n";

std::string changed(std::string text, const std::string& from, const std::string& to) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

TEST(Bdf, IsReadAsToolsAndEditorsSaveIt) {
    const display::DotFont font = display::read_bdf(small_font, "f.bdf");
    EXPECT_THAT(font.columns(*font.find('A'), 0), ElementsAre(1, 2, 1));
    for (const std::string& saved :
         {changed(small_font, "\n", "\r\n"), changed(small_font, "\n", "\r"), "\ufeff" + small_font,
          changed(small_font, "\n", " \n\n"), changed(small_font, " ", "\t"),
          changed(small_font, "A0", "a000"), "COMMENT made by hand\n" + small_font,
          small_font.substr(0, small_font.size() - 1), changed(small_font, "CHARS 1", "CHARS 7"),
          changed(small_font, "BBX 3 2 0 0\n", "")}) {
        EXPECT_EQ(display::read_bdf(saved, "f.bdf"), font) << saved;
    }
}

TEST(Bdf, AFaultIsToldWithItsFileAndLine) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {changed(small_font, "A0", "G0"), "f.bdf:9: a row of 3 dots"},
        {changed(small_font, "40\n", ""), "f.bdf:10: the glyph has 1 rows"},
        {changed(small_font, "BBX 3", "BBX 65"), "f.bdf:7: BBX needs a whole number from 0 to 64"},
        {changed(small_font, "65", "A"), "f.bdf:5: ENCODING"},
        {changed(small_font, "ENDFONT\n", ""), "f.bdf:11: the font is cut off"},
        {changed(changed(small_font, "A0", "G0"), "\n", "\r\n"), "f.bdf:9:"},
        {"", "f.bdf:1: this is no BDF font"}};
    for (const auto& wrong : cases) {
        EXPECT_THAT(error_of([&] { display::read_bdf(wrong.first, "f.bdf"); }), HasSubstr(wrong.second));
    }
}

}  // namespace
}  // namespace ch45x::test
