#include "display/text/characters.hpp"

#include "common/text/utf8.hpp"
#include "tests/support/checks.hpp"

namespace ch45x::test {
namespace {

TEST(Spell, ReplacesCharactersThatTheFontLacks) {
    const auto ascii = [](char32_t c) { return c < 0x80; };
    EXPECT_EQ(encode_utf8(display::spell(repeated("éﬁũi…字", 3), ascii)), repeated("efiui...\ufffd", 3));
}

}  // namespace
}  // namespace ch45x::test
