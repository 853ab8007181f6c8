// Converted pictures, animations, timers and locales, through the real programs.

#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {
namespace {

class ConvertedPictures : public EndToEnd {
protected:
    void SetUp() override { start_daemon(ch452 + "[matrix]\ntiles = [[0]]\n"); }

    /// Runs the command from the error that the file itself causes. The manual must give the same one.
    void follow_advice(const std::string& file) {
        std::string command = split(ctl_error("image " + file, 1), '`').at(1);
        EXPECT_THAT(read_file(source_path("docs/display.md"), 65536), HasSubstr(command));
        const CommandResult result = run(command.replace(command.find("FILE"), 4, file));
        EXPECT_EQ(result.status, 0) << result.err;
    }
};

TEST_F(ConvertedPictures, ASmallTransparentPngKeepsItsSizeAndADarkBackground) {
    ASSERT_EQ(run("convert -size 4x3 xc:none -fill black -draw 'point 0,0 point 3,2' icon.png").status, 0);
    follow_advice("icon.png");
    ctl("image picture.pbm");
    EXPECT_EQ(ctl("frame"), "01 00 08 00 00 00 00 00");
}

TEST_F(ConvertedPictures, ALargePngShrinksToTheHeightOfThePanel) {
    ASSERT_EQ(run("convert -size 64x64 xc:none -fill black -draw 'rectangle 0,0 31,63' icon.png").status, 0);
    follow_advice("icon.png");
    ctl("image picture.pbm");
    EXPECT_EQ(ctl("frame"), "0f 0f 0f 0f 0f 0f 0f 0f");
}

// Like most GIFs, this one stores only the part of each frame that changes.
TEST_F(ConvertedPictures, AnAnimatedGifPlaysInWatchAndAfterARestart) {
    ASSERT_EQ(run("convert -dispose background -size 8x8 '(' xc:none -draw 'point 0,0' ')' "
                  "'(' xc:none -draw 'point 3,1' ')' -layers optimize film.gif")
                  .status,
              0);
    follow_advice("film.gif");
    ctl("image picture.pbm --step 130ms");
    stop_daemon(SIGTERM);
    start_daemon();
    EXPECT_TRUE(eventually_shows("01 00 00 00 00 00 00 00"));
    EXPECT_TRUE(eventually_shows("00 08 00 00 00 00 00 00"));
    for (const std::string top_rows : {"O . . . . . . . \n. . . . ", ". . . . . . . . \n. . . O "}) {
        EXPECT_TRUE(eventually([&] { return ctl("watch").starts_with(top_rows); })) << ctl("watch");
    }
}

using Timers = EndToEnd;

TEST_F(Timers, StatusSaysThatATimerIsPaused) {
    start_daemon(ch455);
    EXPECT_THAT(ctl_error("pause", 1), HasSubstr("no countdown or stopwatch"));
    ctl("stopwatch 2h --layer track");
    ctl("pause --layer track");
    EXPECT_EQ(ctl("frame"), "00 db 3f 3f");
    EXPECT_THAT(ctl("status"), HasSubstr("showing, paused"));
    ctl("resume --layer track");
    EXPECT_EQ(panel_status().at("layers").at(0).at("paused"), false);
}

class Locales : public EndToEnd {
protected:
    void SetUp() override {
        ASSERT_EQ(run("mkdir locales").status, 0);
        ASSERT_EQ(run("localedef -i ru_RU -f KOI8-R locales/ru_RU.koi8r").status, 0);
        ASSERT_EQ(run("localedef -i de_DE -f UTF-8 locales/de_DE.utf8").status, 0);
        // glibc's newlocale leaks its copy of LOCPATH. The fuzz corpus checks for leaks without that
        // variable.
        add_command("ch45xd",
                    "exec env -u LC_ALL ASAN_OPTIONS=detect_leaks=0 LOCPATH=$PWD/locales LANG=C "
                    "LC_TIME=de_DE.UTF-8 $CH45X_EMULATOR '" +
                        build_path("daemon/ch45xd") + "' \"$@\"");
        start_daemon(chip_table("ch452", three_lines) +
                     "chain = 12\n[matrix]\ntiles = [[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]]\n");
    }

    /// Returns true if the clock shows the day as `date` names it. The retry is for midnight.
    bool shows_day(const std::string& option, const std::string& locale, const std::string& charset) {
        return eventually(
            [&] {
                ctl(fmt::format("text $(LOCPATH=$PWD/locales LC_ALL={} date +%A | iconv -f {} -t UTF-8)",
                                locale, charset));
                const std::string by_date = ctl("frame");
                ctl("clock %A --locale " + option);
                return ctl("frame") == by_date;
            },
            5s);
    }
};

TEST_F(Locales, AClockNamesTheDayInItsLocale) {
    for (const std::string name : {"de_DE", "de_DE.UTF-8", "de-de", "system"}) {
        EXPECT_TRUE(shows_day(name, "de_DE.utf8", "UTF-8")) << name;
    }
    EXPECT_TRUE(shows_day("ru_RU.KOI8-R", "ru_RU.koi8r", "KOI8-R"));
    EXPECT_TRUE(shows_day("C", "C", "UTF-8"));
    for (const std::string& name : Strings{"xx_XX", path("locales/de_DE.utf8"), "de_DE.utf8@none"}) {
        EXPECT_THAT(ctl_error("clock --locale " + name, 1),
                    AllOf(HasSubstr("not installed"), HasSubstr("locale -a")));
    }
    write("idle.toml", ch455 + "[idle]\nclock = '%a'\nlocale = 'xx_XX'\n");
    EXPECT_THAT(run("ch45xd --check --config idle.toml").err,
                HasSubstr("the locale \"xx_XX\" is not installed"));
}

}  // namespace
}  // namespace ch45x::test
