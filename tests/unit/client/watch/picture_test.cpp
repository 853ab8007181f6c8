#include "client/watch/picture.hpp"

#include "common/text/utf8.hpp"
#include "tests/support/checks.hpp"

namespace ch45x::test {
namespace {

client::View view_of(std::size_t positions, Byte lit) {
    return {Bytes(positions, lit), Bytes(positions, 0xff)};
}

// Two of a terminal's 24 lines are for the title and the keys.
std::string in_a_small_terminal(const client::View& view, bool unicode = false) {
    const Strings lines = client::draw(view, {.columns = 80, .rows = 22, .unicode = unicode});
    EXPECT_LE(lines.size(), 22);
    for (const std::string& line : lines) {
        EXPECT_LE(decode_utf8(line).size(), 80);
    }
    return join(lines, "\n");
}

TEST(Picture, HasEveryDigitOfALargePanel) {
    for (const std::size_t positions : {8U, 16U, 32U, 64U, 128U, 512U}) {
        client::View view = view_of(positions, 0x80);
        const std::string picture = in_a_small_terminal(view);
        EXPECT_EQ(std::ranges::count(picture, 'o') + std::ranges::count(picture, '.'), positions) << picture;
    }
    EXPECT_EQ(std::ranges::count(in_a_small_terminal(view_of(1024, 0x7f)), '8'), 1024);
}

TEST(Picture, HasEveryDotOfALargeMatrix) {
    for (const auto& [width, height] :
         {std::pair(32U, 8U), {128U, 8U}, {32U, 32U}, {128U, 32U}, {512U, 8U}}) {
        client::View view = view_of(width * height / 8, 0xff);
        view.dots.resize(height);
        for (unsigned at = 0; at < width * height; ++at) {
            view.dots[at / width].push_back(at);
        }
        const std::u32string picture = decode_utf8(in_a_small_terminal(view, true));
        EXPECT_EQ(std::ranges::count(picture, U'●') + 2 * std::ranges::count(picture, U'█') +
                      8 * std::ranges::count(picture, U'⣿'),
                  width * height);
    }
}

TEST(Picture, NamesFieldsAndDrawsEachColon) {
    client::View view = view_of(6, 0);
    view.colons = {{0, "on"}, {2, "off"}, {4, "on"}};
    view.fields = {{"left", 0, 1}, {"right", 4, 2}};
    const Strings lines = client::draw(view, {});
    EXPECT_EQ(lines.at(2), repeated(" ", 7) + "o" + repeated(" ", 35) + "o" + repeated(" ", 10));
    EXPECT_EQ(lines.at(7), "left====" + repeated(" ", 28) + "right============");
}

}  // namespace
}  // namespace ch45x::test
