// The largest state that clients can make: a picture of 64 KiB in the base layer, and in each of 64 fields.

#include <fmt/ranges.h>

#include <numeric>

#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {
namespace {

class SavedPictures : public EndToEnd {
protected:
    SavedPictures() {
        std::vector<int> tiles(64);
        std::iota(tiles.begin(), tiles.end(), 0);
        std::string toml = fmt::format("{}{}chain = 64\n[matrix]\ntiles = [[{}]]\n[display.fields]\n",
                                       no_refresh, chip_table("ch452", three_lines), fmt::join(tiles, ", "));
        for (const int tile : tiles) {
            std::vector<int> positions(8);
            std::iota(positions.begin(), positions.end(), tile * 8);
            toml += fmt::format("f{} = [{}]\n", tile, fmt::join(positions, ", "));
        }
        write("panels/front.toml", toml);
    }

    /// Each picture is lit all over, except for its last byte.
    static Bytes picture(unsigned number) {
        const std::string file = "P4 65512 8\n" + std::string(65511, '\xff') + static_cast<char>(number);
        return {file.begin(), file.end()};
    }

    static std::string field(unsigned number) { return number == 0 ? "" : fmt::format("f{}", number - 1); }

    void expect_all_pictures() const {
        EXPECT_THAT(daemon->err(), Not(HasSubstr("was renamed to")));
        EXPECT_EQ(panel_status().at("layers").size(), 65);
        EXPECT_EQ(ctl("frame"), hex_bytes(Bytes(512, 0xff)));
    }
};

TEST_F(SavedPictures, AreRestoredAndRemovedWithTheirLayers) {
    start_daemon();
    Peer client;
    for (unsigned number = 0; number < 65; ++number) {
        RawOptions options{{"step_ms", 60000}};
        if (number != 0) {
            options["field"] = field(number);
        }
        client.call({front_path, bus::panel, "Show", {"image", Variant{picture(number)}, options}});
    }
    stop_daemon(SIGTERM);
    start_daemon();
    expect_all_pictures();
    ctl("clear --all");
    EXPECT_TRUE(eventually([&] { return !exists(path("run/front.pictures")); }));
}

// Version 4 has each byte of a picture as a JSON number, which makes a file of 17 MB.
TEST_F(SavedPictures, OfVersion4AreRestored) {
#ifdef __SANITIZE_ADDRESS__
    GTEST_SKIP() << "with the sanitizers, reading such a file takes too long";
#endif
    if (std::getenv("CH45X_EMULATOR") != nullptr) {
        GTEST_SKIP() << "under an emulator, reading such a file takes too long";
    }
    const std::string bytes = fmt::format("{}", fmt::join(picture(0), ","));
    Strings bases;
    for (unsigned number = 0; number < 65; ++number) {
        bases.push_back(fmt::format(
            R"({{"began_ms":{},"field":"{}","kind":"image","options":{{"step_ms":60000}},"value":[{}]}})",
            Instant::clock::now().time_since_epoch() / 1ms, field(number), bytes));
    }
    write("run/front.json",
          R"({"version":4,"asleep":false,"blinking":[],"brightness":40,"file_brightness":100,"leds":{},
        "on":true,"secret_chips":[],"shows_start_text":false,"bases":[)" +
              join(bases, ",") + "]}");
    // A build without optimisation needs many seconds for it.
    daemon = spawn("env RUNTIME_DIRECTORY=run ch45xd --simulate --config panels");
    ASSERT_TRUE(eventually([] { return Peer().daemon_is_running(); }, 300s));
    expect_all_pictures();
}

TEST_F(SavedPictures, AStateWhosePictureIsMissingIsSetAside) {
    start_daemon();
    Peer().call({front_path, bus::panel, "Show", {"image", Variant{picture(0)}, RawOptions{}}});
    stop_daemon(SIGTERM);
    ASSERT_EQ(run("rm run/front.pictures/*.pbm").status, 0);
    start_daemon();
    EXPECT_THAT(daemon->err(), AllOf(HasSubstr("was renamed to"), HasSubstr("is missing")));
}

}  // namespace
}  // namespace ch45x::test
