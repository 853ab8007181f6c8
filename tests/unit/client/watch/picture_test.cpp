#include "client/watch/picture.hpp"

#include <algorithm>

#include "common/text/utf8.hpp"
#include "tests/support/checks.hpp"

namespace ch45x::test {
namespace {

client::PanelView make_view(std::size_t positions, Byte lit) {
    return {Bytes(positions, lit), Bytes(positions, 0xff)};
}

// Two of the terminal's 24 lines are reserved for the title and the legend.
std::string draw_in_80x24(const client::PanelView& view, bool unicode = false) {
    const Strings lines = client::draw(view, {.columns = 80, .rows = 22, .unicode = unicode});
    EXPECT_LE(lines.size(), 22);
    for (const std::string& line : lines) {
        EXPECT_LE(decode_utf8(line).size(), 80);
    }
    return join(lines, "\n");
}

TEST(Picture, DrawsEveryDigitOfALargePanel) {
    for (const std::size_t positions : {8U, 16U, 32U, 64U, 128U, 512U}) {
        client::PanelView view = make_view(positions, 0x80);
        const std::string picture = draw_in_80x24(view);
        EXPECT_EQ(std::ranges::count(picture, 'o') + std::ranges::count(picture, '.'), positions) << picture;
    }
    EXPECT_EQ(std::ranges::count(draw_in_80x24(make_view(1024, 0x7f)), '8'), 1024);
}

TEST(Picture, DrawsEveryDotOfALargeMatrix) {
    for (const auto& [width, height] :
         {std::pair(32U, 8U), {128U, 8U}, {32U, 32U}, {128U, 32U}, {512U, 8U}}) {
        client::PanelView view = make_view(width * height / 8, 0xff);
        view.dots.resize(height);
        for (unsigned at = 0; at < width * height; ++at) {
            view.dots[at / width].push_back(at);
        }
        const std::u32string picture = decode_utf8(draw_in_80x24(view, true));
        EXPECT_EQ(std::ranges::count(picture, U'●') + 2 * std::ranges::count(picture, U'█') +
                      8 * std::ranges::count(picture, U'⣿'),
                  width * height);
    }
}

TEST(Picture, LabelsFieldsAndDrawsEachColon) {
    client::PanelView view = make_view(6, 0);
    view.colons = {{0, "on"}, {2, "off"}, {4, "on"}};
    view.fields = {{"left", 0, 1}, {"right", 4, 2}};
    const Strings lines = client::draw(view, {});
    EXPECT_EQ(lines.at(2), repeated(" ", 7) + "o" + repeated(" ", 35) + "o" + repeated(" ", 10));
    EXPECT_EQ(lines.at(7), "left====" + repeated(" ", 28) + "right============");
}

}  // namespace
}  // namespace ch45x::test
