#include "tests/unit/daemon/display/geometries.hpp"

namespace ch45x::test {
namespace {

const std::string four_tiles = chip_table("ch452", three_lines + "chain = 4\n");

std::string image(const std::string& pbm, const std::string& toml) {
    return render(display::Image::parse(Bytes(pbm.begin(), pbm.end()), {}), parse(toml).geometry);
}

std::string one_pixel(unsigned size, unsigned x, unsigned y) {
    std::string pixels(std::size_t{size} * size, '0');
    pixels[y * size + x] = '1';
    return fmt::format("P1 {0} {0} {1}", size, pixels);
}

std::string frame_with_one_byte(unsigned position, const std::string& byte, unsigned count) {
    return repeated("00 ", position) + byte + repeated(" 00", count - position - 1);
}

TEST(Image, PlainAndRawAgree) {
    const std::string expected = "01 02 00 00 00 00 00 c0";
    EXPECT_EQ(image("P1\r\n# a comment\r\n8 8\r\n1 0 0 0 0 0 0 0\r\n01000000" + repeated("0", 46) + "11\r\n",
                    ch452),
              expected);
    EXPECT_EQ(image("P4 8#x\n8\n\x80\x40" + std::string(5, '\0') + "\x03", ch452), expected);
}

TEST(Image, ARawPictureMayBeginWithBytesThatLookLikeSpace) {
    EXPECT_EQ(image("P4 8 8\n\x20#" + std::string(6, '\0'), ch452), "04 c4 00 00 00 00 00 00");
}

TEST(Image, TilesArePlacedAsThePanelFileSays) {
    EXPECT_EQ(image(one_pixel(16, 9, 2), four_tiles + "[matrix]\ntiles = [[0, 1], [2, 3]]\n"),
              frame_with_one_byte(10, "02", 32));
    EXPECT_EQ(image(one_pixel(16, 9, 2), four_tiles + "[matrix]\ntiles = [[0, 2], [1, 3]]\n"),
              frame_with_one_byte(18, "02", 32));
}

// Each clockwise quarter turn moves the first LED to the next corner, starting from the top left.
TEST(Image, TilesAreRotatedAndMirrored) {
    const std::string tile = ch452 + "[matrix]\ntiles = [[0]]\n";
    EXPECT_EQ(image(one_pixel(8, 7, 0), tile + "rotation = 90\n"), frame_with_one_byte(0, "01", 8));
    EXPECT_EQ(image(one_pixel(8, 7, 1), tile + "rotation = 90\n"), frame_with_one_byte(0, "02", 8));
    EXPECT_EQ(image(one_pixel(8, 7, 7), tile + "rotation = [[180]]\n"), frame_with_one_byte(0, "01", 8));
    EXPECT_EQ(image(one_pixel(8, 0, 7), tile + "rotation = 270\n"), frame_with_one_byte(0, "01", 8));
    EXPECT_EQ(image(one_pixel(8, 7, 0), tile + "mirror = true\n"), frame_with_one_byte(0, "01", 8));
    EXPECT_EQ(image(one_pixel(16, 15, 15),
                    four_tiles + "[display]\nupside_down = true\n[matrix]\ntiles = [[0, 1], [2, 3]]\n"),
              frame_with_one_byte(0, "01", 32));
}

TEST(Image, AWidePictureScrollsByColumns) {
    const display::Geometry geometry = parse(ch452).geometry;
    const display::Drawing wide(content_of("image P1 9 8 000000001" + repeated("0", 63)), geometry, {});
    const display::RenderedFrame first = wide.at({});
    EXPECT_EQ(hex_bytes(first.frame.segments), frame_with_one_byte(0, "00", 8));
    EXPECT_EQ(hex_bytes(wide.at({*first.until}).frame.segments), frame_with_one_byte(0, "80", 8));
}

TEST(Image, EachPixelOfAWidePictureIsInItsColumn) {
    const display::Geometry geometry = parse(four_tiles + "[matrix]\ntiles = [[0, 1], [2, 3]]\n").geometry;
    for (unsigned pixel = 0; pixel < 21 * 16; ++pixel) {
        const unsigned x = pixel % 21;
        const unsigned y = pixel / 21;
        // Each row ends in three spare bits, which are set.
        std::string rows = repeated(std::string("\0\0\7", 3), 16);
        rows[y * 3 + x / 8] = static_cast<char>(rows[y * 3 + x / 8] | 0x80 >> x % 8);
        const std::string raw = "P4 21 16\n" + rows;
        const display::Image picture = display::Image::parse(Bytes(raw.begin(), raw.end()), {});
        std::vector<Bytes> strips(2, Bytes(21));
        strips[y / 8][x] = bit(y % 8);
        ASSERT_EQ(picture.lay_out(geometry, {}).strips, strips) << x << ", " << y;
        ASSERT_TRUE(display::Content(picture) == content_of("image P1 21 16 " + repeated("0", pixel) + "1" +
                                                            repeated("0", 21 * 16 - pixel - 1)));
    }
}

TEST(Image, ASmallPictureIsAlignedAtTheTop) {
    const display::Geometry geometry = parse(ch452).geometry;
    EXPECT_EQ(render(content_of("image P1 2 2 10 11"), geometry), "01 03 00 00 00 00 00 00");
    EXPECT_EQ(render(content_of("image P1 2 2 10 11 --align center"), geometry), "08 18 00 00 00 00 00 00");
    EXPECT_EQ(render(content_of("image P1 2 2 10 11 --align right"), geometry), "40 c0 00 00 00 00 00 00");
    EXPECT_TRUE(lay_out(content_of("image P1 9 1 100000001"), geometry, {}).scrolls());
}

TEST(Image, SeveralPicturesPlayInALoop) {
    const display::Geometry geometry = parse(ch452).geometry;
    const display::Drawing film(content_of("image P1 1 1 1 P1 2 1 01 P4 8 1 @ --passes 2"), geometry, {});
    Bytes first_rows;
    for (Instant now; now < Instant(400ms); now = *film.at({now}).until) {
        first_rows.push_back(film.at({now}).frame.segments.front());
    }
    EXPECT_THAT(first_rows, ElementsAre(1, 2, 2, 1));
    EXPECT_EQ(film.duration_of_passes({}), 600ms);
}

TEST(Image, AnAnimationHasLimits) {
    EXPECT_EQ(image(repeated("P1 1 1 1\n", 1000), ch452), "01 00 00 00 00 00 00 00");
    EXPECT_THAT(error_of([] { image(repeated("P1 1 1 1\n", 1001), ch452); }), HasSubstr("more than 1000"));
    EXPECT_THAT(error_of([] { image("P1 1 1 1 P1 9 1 100000001", ch452); }),
                AllOf(HasSubstr("animation is 9 x 1"), HasSubstr("-resize '8x8>'")));
    EXPECT_THAT(error_of([] { image("P1 1 1 1 P1 2 1 1", ch452); }), HasSubstr("truncated"));
}

TEST(Image, AStreamGivesAPictureOnlyWhenItIsComplete) {
    for (const std::string_view whole : {"P4\n# c\n16 1\n \n", "\nP1 12 1 # c\n100000000001"}) {
        for (std::size_t size = 0; size <= whole.size(); ++size) {
            std::string_view part = whole.substr(0, size);
            EXPECT_EQ(take_picture(part).has_value(), size == whole.size()) << whole.substr(0, size);
            EXPECT_EQ(part.size(), size % whole.size());
        }
    }
}

TEST(Image, AnInvalidPictureIsRefused) {
    EXPECT_THAT(error_of([] { image(one_pixel(16, 0, 0), ch452); }),
                AllOf(HasSubstr("16 x 16"), HasSubstr("8 x 8 pixels")));
    EXPECT_THAT(error_of([] { image(one_pixel(9, 0, 0), ch452); }), HasSubstr("is 9 x 9"));
    for (const std::string& bad : {std::string("P4 0 65536\n"), one_pixel(8, 0, 0).substr(0, 40),
                                   std::string("P4 8 8\nabc"), std::string("P4 99999999999999999999 8\n"),
                                   std::string("\x89PNG"), std::string(), one_pixel(8, 0, 0) + "1"}) {
        EXPECT_THAT(error_of([&] { image(bad, ch452); }), HasSubstr("`convert ")) << bad;
    }
    EXPECT_THAT(error_of([] { image(one_pixel(8, 0, 0), ch455); }), HasSubstr("[matrix]"));
}

}  // namespace
}  // namespace ch45x::test
