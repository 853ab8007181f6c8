// Checks the daemon's signals with sigrok's decoders, which are independent of this project. The section
// numbers are those of each chip's datasheet.

#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {
namespace {

class Trace : public EndToEnd {
protected:
    std::string decode(const std::string& toml, const Strings& commands, const std::string& decoder) {
        start_daemon(no_refresh + toml, "--simulate --trace wire.vcd");
        for (const std::string& command : commands) {
            ctl(command);
        }
        EXPECT_EQ(stop_daemon(SIGTERM), 0);
        const CommandResult result = run("sigrok-cli -I vcd:compress=1000 -i wire.vcd " + decoder +
                                         " | sed 's/.*: //' | tr '\\n' ' '");
        EXPECT_EQ(result.err, "");
        return " " + result.out;
    }

    std::string decode_i2c(const std::string& toml, const Strings& commands) {
        return decode(toml, commands,
                      "-P i2c:scl=GPIO3:sda=GPIO2:address_format=unshifted -A "
                      "i2c=address-read:address-write:data-read:data-write");
    }

    // LOAD is not a chip select, so the decoder cannot find frame boundaries. This returns one string of all
    // bits.
    std::string decode_spi(const std::string& toml, const Strings& commands) {
        const std::string words =
            decode(toml, commands, "-P spi:clk=GPIO6:mosi=GPIO5:cpol=1:cpha=1:wordsize=1 -A spi=mosi-data");
        std::string bits;
        for (const std::string& word : split_words(words)) {
            bits += word.back();
        }
        return bits;
    }
};

TEST_F(Trace, Ch455FollowsSections5_4And6_2And6_3) {
    EXPECT_THAT(decode_i2c(chip_table("ch455", two_lines + interrupt) + "[display]\nstop_text = \"1\"\n",
                           {"set-digit 2 E", "brightness 50", "sim tap d1s4"}),
                AllOf(HasSubstr(" Write 48 01 "), HasSubstr(" Write 6C 79 Write 48 41 "),
                      HasSubstr(" Read 4F 65 "), HasSubstr(" Read 4F 25 "), HasSubstr(" Write 68 06 ")));
}

TEST_F(Trace, Ch453FollowsSections5_4And6_2And6_4) {
    EXPECT_THAT(decode_i2c(chip_table("ch453", two_lines), {"set-digit 0 E", "chip read seg"}),
                HasSubstr(" Write 7E 00 Write 48 01 Write 60 79 Read 4D 00 "));
}

TEST_F(Trace, Ch452FollowsSections5_6And6_17And6_20) {
    EXPECT_THAT(decode_i2c(chip_table("ch452", two_lines + interrupt), {"sim tap d3s4", "chip reset"}),
                AllOf(testing::StartsWith(" Write 6E 00 "), HasSubstr(" Read 61 20 "),
                      HasSubstr(" Read 6F 63 "), HasSubstr(" Write 64 01 ")));
}

// The bits are in the datasheets' order, from B0 to B11.
TEST_F(Trace, Ch451Section5_5SendsTheLowestBitFirst) {
    EXPECT_THAT(decode_spi(chip_table("ch451", three_lines), {"set-digit 0 E", "chip reset"}),
                HasSubstr("100111100001"
                          "100000000100"));
}

TEST_F(Trace, Ch452Section6_1ReachesTheSecondChipThroughANoOp) {
    EXPECT_THAT(decode_spi(chip_table("ch452", three_lines + "chain = 2\n"), {"chip --index 1 reset"}),
                HasSubstr("100000000100"
                          "000000000000"));
}

}  // namespace
}  // namespace ch45x::test
