#include "tests/support/sandbox.hpp"
#include "tests/unit/daemon/display/geometries.hpp"

namespace ch45x::test {
namespace {

std::string matrix_of(const std::string& tiles) {
    return chip_table("ch452", three_lines + "chain = 16\n") + "[matrix]\ntiles = " + tiles + "\n";
}

const std::string wide_matrix = matrix_of("[[0, 1, 2, 3, 4, 5, 6, 7], [8, 9, 10, 11, 12, 13, 14, 15]]");

Strings drawn_dots(const display::Content& content, const display::Geometry& geometry, Instant at = {}) {
    display::check(content, geometry);
    return dot_rows(display::Drawing(content, geometry, {}).at({at}).frame.segments, geometry);
}

/// Netpbm's renderer is the reference.
class DotText : public testing::Test, public Sandbox {
protected:
    void convert(const std::string& x11_font) {
        ASSERT_EQ(run("pcf2bdf -o font.bdf /usr/share/fonts/X11/misc/" + x11_font + ".pcf.gz").status, 0);
    }

    /// Returns the dots that pbmtext draws, starting at column `from`, in a picture of the given size.
    Strings reference_dots(const std::string& text, std::size_t width, std::size_t height,
                           std::size_t from = 0) {
        write("text", text);
        const auto pbm = run("LC_ALL=C.UTF-8 pbmtext -wchar -font font.bdf -nomargins -plain <text");
        EXPECT_EQ(pbm.status, 0) << pbm.err;
        const Picture image = parse_pbm(pbm.out).front();
        Strings rows(height, std::string(width, '.'));
        for (unsigned y = 0; y < image.height; ++y) {
            for (unsigned x = 0; x < image.width; ++x) {
                if (image.is_lit(x, y) && x - from < width) {
                    rows.at(y).at(x - from) = '#';
                }
            }
        }
        return rows;
    }

    [[nodiscard]] display::Geometry with_font(const std::string& toml = wide_matrix) const {
        return config::parse_panel("front", toml + "font = \"font.bdf\"", path("front.toml")).geometry;
    }
};

TEST_F(DotText, TheBuiltInFontMatchesX11Font5x8) {
    convert("5x8");
    const display::Geometry geometry = parse(wide_matrix).geometry;
    for (const char* text : {"Hi, jq 19:05", "AÉñ°Ωж€{|}~_"}) {
        EXPECT_EQ(drawn_dots(display::Text{text}, geometry), reference_dots(text, 64, 16)) << text;
    }
}

TEST_F(DotText, ATallerMatrixHasALineForEachEightRows) {
    convert("5x8");
    const display::Geometry geometry = parse(wide_matrix).geometry;
    EXPECT_EQ(drawn_dots(display::Text{"Up\nDown"}, geometry), reference_dots("Up\nDown", 64, 16));
    EXPECT_EQ(drawn_dots(display::Text{"Up\nDown\nOut"}, geometry), reference_dots("Up\nDown Out", 64, 16));
}

TEST_F(DotText, TextThatIsTooWideScrollsByColumns) {
    convert("5x8");
    const display::Geometry geometry = parse(matrix_of("[[1, 0]]\nrotation = 270")).geometry;
    const display::Drawing sign(display::Text{"Welcome"}, geometry, {});
    Instant now;
    for (std::size_t column = 0; column < 4; ++column, now = *sign.at({now}).until) {
        EXPECT_EQ(dot_rows(sign.at({now}).frame.segments, geometry),
                  reference_dots("Welcome", 16, 8, column));
    }
}

TEST_F(DotText, NumbersClocksAndTimersAreDrawnInTheFont) {
    convert("5x8");
    const display::Geometry geometry = parse(matrix_of("[[0, 1, 2, 3]]")).geometry;
    EXPECT_EQ(drawn_dots(content_of("number 21.456 --unit °C --align left"), geometry),
              reference_dots("21.5°C", 32, 8));
    EXPECT_EQ(drawn_dots(content_of("clock --zone Asia/Tokyo"), geometry), reference_dots("09:00", 32, 8));
    EXPECT_EQ(drawn_dots(content_of("countdown 90s --align left"), geometry), reference_dots("1:30", 32, 8));
}

TEST_F(DotText, ACustomFontMatchesTheReference) {
    const std::vector<std::pair<std::string, std::string>> fonts{
        {"6x13", "Agjy 19:05"}, {"9x15B", "Ågjy ß"}, {"clR6x12", "Agjy"}, {"12x13ja", "日本語"}};
    for (const auto& [font, text] : fonts) {
        convert(font);
        EXPECT_EQ(drawn_dots(display::Text{text}, with_font()), reference_dots(text, 64, 16)) << font;
    }
}

// In GB 2312, 中 is in row 54 and cell 48: 0x5650, which as Unicode is 噐.
TEST_F(DotText, AFontInAnotherCharsetIsConvertedToUnicode) {
    convert("gb16st");
    EXPECT_EQ(drawn_dots(display::Text{"中"}, with_font()), reference_dots("噐", 64, 16));
}

TEST_F(DotText, AnUnusableFontIsRefusedWithTheLineOfThePanelFile) {
    EXPECT_THAT(error_of([&] { std::ignore = with_font(); }),
                AllOf(HasSubstr("front.toml:9"), HasSubstr("font.bdf")));
    convert("9x15");
    EXPECT_THAT(error_of([&] { std::ignore = with_font(matrix_of("[[0]]")); }), HasSubstr("needs 16 rows"));
    write("font.bdf",
          "\x01"
          "fcp");
    EXPECT_THAT(error_of([&] { std::ignore = with_font(); }), HasSubstr("pcf2bdf"));
}

TEST_F(DotText, AnUnknownCharsetIsReadAsUnicodeWithAWarning) {
    convert("5x8");
    ASSERT_EQ(run("sed -i '/^CHARSET_REGISTRY/s/ISO10646/Martian/' font.bdf").status, 0);
    const config::Panel panel =
        config::parse_panel("front", wide_matrix + "font = 'font.bdf'", path("front.toml"));
    EXPECT_THAT(panel.notes, ElementsAre(AllOf(HasSubstr("front.toml:9"), HasSubstr("Martian-1"))));
    EXPECT_EQ(drawn_dots(display::Text{"éщ"}, panel.geometry), reference_dots("éщ", 64, 16));
}

// pbmtext draws from left to right, so it gets the text in the order that Unicode's annex 9 prescribes.
TEST_F(DotText, RightToLeftTextIsReordered) {
    convert("5x8");
    const display::Geometry geometry = parse(wide_matrix).geometry;
    for (const auto& [written, drawn] :
         std::vector<std::pair<std::string, std::string>>{{"אבג", "גבא"},
                                                          {"אב 12!", "!12 בא"},
                                                          {"go אב (ג)", "go (ג) בא"},
                                                          {"\u200eאב!", "בא!"},
                                                          {"אב\nab!", "בא\nab!"}}) {
        EXPECT_EQ(drawn_dots(display::Text{written}, geometry), reference_dots(drawn, 64, 16)) << written;
    }
    EXPECT_EQ(drawn_dots(content_of("number -5 --unit אב --align left"), geometry),
              reference_dots("-5בא", 64, 16));
}

// Seen, lam, alef and meem become an initial seen, a final lam-alef and an isolated meem.
TEST_F(DotText, ArabicLettersJoin) {
    convert("9x15");
    EXPECT_EQ(drawn_dots(display::Text{"سلام"}, with_font()), reference_dots("\ufee1\ufefc\ufeb3", 64, 16));
    EXPECT_EQ(drawn_dots(display::Text{"س\u200cم"}, with_font()), reference_dots("\ufee1\ufeb1", 64, 16));
}

TEST_F(DotText, RightToLeftTextScrollsToTheRight) {
    convert("5x8");
    const display::Geometry geometry = parse(matrix_of("[[0, 1]]")).geometry;
    const display::Drawing sign(display::Text{"אבגדהו"}, geometry, {});
    Instant now;
    for (std::size_t column = 30 - 16; column > 10; --column, now = *sign.at({now}).until) {
        EXPECT_EQ(dot_rows(sign.at({now}).frame.segments, geometry), reference_dots("והדגבא", 16, 8, column));
    }
}

// 4x6 has five rows above its baseline, and 5x8 has seven.
TEST_F(DotText, ATimeThatIsTooWideStandsStillInTheNarrowFont) {
    convert("4x6");
    const auto on_baseline = [&](const std::string& text, std::size_t width) {
        Strings rows = reference_dots(text, width, 6);
        rows.insert(rows.begin(), 2, std::string(width, '.'));
        return rows;
    };
    const display::Geometry wide = parse(matrix_of("[[0, 1, 2, 3]]")).geometry;
    EXPECT_EQ(drawn_dots(content_of("clock %H:%M:%S --zone Asia/Tokyo"), wide), on_baseline("09:00:00", 32));
    EXPECT_TRUE(lay_out(content_of("text 09:00:00"), wide, {}).scrolls());
    const display::Geometry small = parse(matrix_of("[[0, 1]]")).geometry;
    EXPECT_EQ(drawn_dots(content_of("countdown 90s"), small), on_baseline("1:30", 16));
    EXPECT_EQ(drawn_dots(content_of("stopwatch 2h5m"), small), on_baseline("2:05", 16));
    EXPECT_EQ(lay_out(content_of("clock %H:%M:%S"), small, {}).length, 8 * 5);
}

// The font has a narrow 1 and a narrower space. Only the colon has a dot in the top row.
TEST_F(DotText, TheDigitsOfATimeHaveOneWidth) {
    std::string font = "STARTFONT 2.1\nFONTBOUNDINGBOX 1 8 0 0\n";
    for (const char c : std::string("0123456789: ")) {
        font += fmt::format("STARTCHAR c\nENCODING {}\nDWIDTH {} 0\nBBX 1 1 0 {}\nBITMAP\n80\nENDCHAR\n",
                            int{c}, c == '1' || !is_digit(c) ? 2 : 4, c == ':' ? 7 : 0);
    }
    write("font.bdf", font);
    const display::Geometry geometry = with_font(matrix_of("[[0, 1, 2, 3]]"));
    for (const auto time : {1h + 11min, 9h + 59min, 10h + 0min, 11h + 11min}) {
        const display::Layout clock =
            lay_out(content_of("clock %l:%M --zone UTC"), geometry, {WallTime(time)});
        EXPECT_EQ(dot_rows(clock.fixed.segments, geometry).front().find('#'), 8);
        const display::Layout timer =
            lay_out(content_of("stopwatch"), geometry, {.elapsed = time / 1min * 1s});
        EXPECT_EQ(dot_rows(timer.fixed.segments, geometry).front().rfind('#'), 32 - 10);
    }
}

}  // namespace
}  // namespace ch45x::test
