#include "tests/unit/daemon/keypad/router_fixture.hpp"

namespace ch45x::test {
namespace {

TEST_F(KeyRouter, AKeysEventsGoToTheRecipientOfItsPress) {
    set_key("1", true);
    router.grab(door.connection);
    set_key("1", false);
    set_key("2", true);
    advance_time(800ms);
    router.ungrab(door.connection);
    router.grab(other.connection);
    advance_time(150ms);
    set_key("2", false);
    EXPECT_THAT(events, ElementsAre("all 1 press", "all 1 release", ":door 2 press", ":door 2 hold"));
}

TEST_F(KeyRouter, APromptHandlesDigitsAndBackAndHidesThemFromOthers) {
    read({});
    prompt({});
    tap("back 1 d3s3 2 2 back 1");
    EXPECT_EQ(echo(), "121_");
    geometry = {Bytes(2, 0xff)};
    set_keys(pad);
    EXPECT_EQ(echo(), "21");
    tap("ok");
    EXPECT_THAT(answers, ElementsAre("121"));
    EXPECT_THAT(events, IsEmpty());
    tap("2");
    EXPECT_THAT(answers, ElementsAre("121", "2"));
}

TEST_F(KeyRouter, ASecretIsEchoedAsDashes) {
    prompt();
    tap("1");
    EXPECT_EQ(echo(), "-_");
    tap("cancel");
    EXPECT_THAT(answers, ElementsAre(HasSubstr("cancelled")));
}

TEST_F(KeyRouter, AGrabContinuesAfterItsPromptEnds) {
    router.grab(door.connection);
    EXPECT_THAT(error_of([&] { prompt({}, other); }), HasSubstr("already grabbed"));
    prompt();
    EXPECT_THAT(error_of([&] { prompt(); }), HasSubstr("already grabbed"));
    tap("1 ok 2");
    EXPECT_THAT(answers, ElementsAre("1"));
    EXPECT_THAT(events, ElementsAre(":door 2 press", ":door 2 release"));
}

TEST_F(KeyRouter, WaitsEndAtTheirDeadlines) {
    read({}, now + 2s);
    prompt({{"timeout_ms", 1000}});
    EXPECT_EQ(router.next_due(), now + 1s);
    advance_time(999ms);
    EXPECT_THAT(answers, IsEmpty());
    advance_time(1ms);
    advance_time(1s);
    EXPECT_THAT(answers, ElementsAre("ok was not pressed in time", "no key was pressed in time"));
    EXPECT_FALSE(router.next_due());
}

TEST_F(KeyRouter, AChipCannotBeReadAfterASecretKeyUntilAPublicOne) {
    prompt();
    EXPECT_THAT(key_read_by(other), HasSubstr("grabbed"));
    tap("1");
    router.remove_client(door.connection);
    EXPECT_THAT(key_read_by(door), HasSubstr("secret"));
    EXPECT_EQ(key_read_by(door, 1), "(no error)");
    router.grab(other.connection);
    EXPECT_THAT(key_read_by(other), HasSubstr("secret"));
    router.ungrab(other.connection);
    tap("2");
    EXPECT_EQ(key_read_by(other), "(no error)");
}

TEST_F(KeyRouter, ASecretKeyThatIsStillDownAfterReconnectingIsNotBroadcast) {
    router.grab(door.connection);
    set_key("1", true);
    router.ungrab(door.connection);
    router.release_all(now);
    set_key("1", true, true);
    set_key("1", false);
    EXPECT_THAT(events, ElementsAre(":door 1 press"));
}

TEST_F(KeyRouter, AWaitFollowsItsKeyThroughAReloadOrEnds) {
    read({"1"});
    read({"d0s0"});
    read({"back"});
    prompt();
    set_keys("1 = [1, 0]\n2 = [0, 0]\n");
    EXPECT_THAT(std::exchange(answers, {}),
                ElementsAre(HasSubstr("no key \"back\""), HasSubstr("called ok")));
    tap("2");
    EXPECT_THAT(answers, ElementsAre("2"));
    tap("1");
    EXPECT_THAT(answers, ElementsAre("2", "1"));
}

TEST_F(KeyRouter, ALentKeypadCancelsReadersAndRefusesPromptsAndGrabs) {
    read({});
    router.set_lent(true);
    EXPECT_THAT(answers, ElementsAre(HasSubstr("setup")));
    EXPECT_THAT(error_of([&] { prompt(); }), HasSubstr("setup"));
    EXPECT_THAT(error_of([&] { router.grab(door.connection); }), HasSubstr("setup"));
}

TEST_F(KeyRouter, ARefusedPromptLeavesNoGrab) {
    set_keys("");
    EXPECT_THAT(error_of([&] { prompt(); }), HasSubstr("called ok"));
    EXPECT_EQ(router.holder(), "");
}

TEST_F(KeyRouter, TwoTapsInTimeAreADoubleAndNoClick) {
    tap("1");
    advance_time(299ms);
    tap("1 1");
    EXPECT_THAT(clicks, ElementsAre("all 1 double"));
    advance_time(300ms);
    tap("1");
    now += 300ms;
    tap("1 2 1");
    advance_time(300ms);
    EXPECT_THAT(clicks, ElementsAre("all 1 double", "all 1 click", "all 1 click", "all 1 click",
                                    "all 2 click", "all 1 click"));
    EXPECT_FALSE(router.next_due());
}

TEST_F(KeyRouter, AHeldOrLostKeyMakesNoClick) {
    tap("1");
    set_key("1", true);
    advance_time(800ms);
    set_key("1", false);
    set_key("2", true);
    router.take({.at = {1, 0}, .lost = true}, now);
    set_key("2", true);
    router.release_all(now);
    advance_time(1s);
    EXPECT_THAT(clicks, IsEmpty());
}

TEST_F(KeyRouter, AClickGoesToTheRecipientOfItsPress) {
    tap("1");
    router.grab(door.connection);
    tap("1 1 2");
    router.ungrab(door.connection);
    tap("2");
    prompt();
    tap("2 2 ok");
    advance_time(1s);
    EXPECT_THAT(clicks, ElementsAre("all 1 click", ":door 1 double", "all 2 click"));
}

TEST_F(KeyRouter, APendingClickKeepsItsNameThroughAReload) {
    tap("1");
    set_keys("2 = [0, 0]\n");
    tap("2");
    advance_time(300ms);
    EXPECT_THAT(clicks, ElementsAre("all 1 click", "all 2 click"));
}

TEST_F(KeyRouter, FlagsCanAssignOtherKeysToOkBackAndCancel) {
    set_keys(pad + "\"#\" = [1, 1]\n\"*\" = [2, 1]\n");
    prompt({{"ok", "#"}, {"back", "cancel"}, {"cancel", "*"}});
    tap("1 ok 2 back 1 cancel #");
    prompt({{"cancel", "d2s1"}});
    tap("cancel *");
    EXPECT_THAT(answers, ElementsAre("12", HasSubstr("cancelled")));
    EXPECT_THAT(error_of([&] { prompt({{"ok", "#"}, {"back", "d1s1"}}); }), HasSubstr("two roles"));
    EXPECT_THAT(error_of([&] { prompt({{"cancel", "ok"}}); }), HasSubstr("--ok"));
    EXPECT_THAT(error_of([&] { prompt({{"ok", "enter"}}); }), HasSubstr("no key \"enter\""));
    EXPECT_EQ(router.holder(), "");
}

TEST_F(KeyRouter, APromptWithALengthNeedsNoOkKey) {
    set_keys("1 = [0, 0]\nback = [3, 0]\n");
    prompt({{"length", 2}});
    tap("1 back 1 d2s2 1 1");
    EXPECT_THAT(answers, ElementsAre("11"));
}

TEST_F(KeyRouter, EachKeyRestartsTheIdleTimeout) {
    prompt({{"idle_ms", 1000}, {"timeout_ms", 2500}});
    advance_time(999ms);
    tap("d3s3");
    EXPECT_EQ(router.dialog()->next_due(), now + 1s);
    advance_time(999ms);
    tap("1");
    advance_time(501ms);
    EXPECT_THAT(answers, IsEmpty());
    advance_time(1ms);
    EXPECT_THAT(answers, ElementsAre(HasSubstr("in time")));
}

TEST_F(KeyRouter, ALoopBuffersEntriesForASlowReaderAndHidesThemFromOthers) {
    const RawOptions options{{"loop", true}, {"length", 3}};
    prompt(options);
    EXPECT_THAT(error_of([&] { prompt(options); }), HasSubstr("already grabbed"));
    tap("1 1 1 ok 2 ok 1 cancel 2 1 2 1");
    EXPECT_THAT(error_of([&] { prompt(options, other); }), HasSubstr("already grabbed"));
    EXPECT_THAT(error_of([&] { prompt({{"loop", true}}); }), HasSubstr("already grabbed"));
    for (int i = 0; i < 3; ++i) {
        prompt(options);
    }
    EXPECT_THAT(answers, ElementsAre("111", "2", "212"));
    tap("2 2");
    router.remove_client(door.connection);
    advance_time(1s);
    EXPECT_THAT(answers, ElementsAre("111", "2", "212", "122"));
    EXPECT_THAT(events, IsEmpty());
    EXPECT_THAT(clicks, IsEmpty());
    EXPECT_EQ(router.holder(), "");
}

TEST_F(KeyRouter, ALoopHasNoEchoAndNoDeadlineBetweenEntries) {
    prompt({{"loop", true}, {"timeout_ms", 1000}});
    advance_time(1h);
    EXPECT_EQ(echo(), "(none)");
    EXPECT_FALSE(router.next_due());
    tap("1");
    advance_time(999ms);
    tap("2");
    EXPECT_EQ(echo(), "12_");
    advance_time(1ms);
    EXPECT_EQ(echo(), "(none)");
    tap("2 ok");
    EXPECT_THAT(answers, ElementsAre("2"));
}

TEST_F(KeyRouter, ReadersAreLimitedPerUserAndRemovedWithTheirConnection) {
    for (int i = 0; i < 64; ++i) {
        read({});
    }
    EXPECT_THAT(error_of([&] { read({}); }), HasSubstr("64 ReadKey"));
    router.remove_client(other.connection);
    read({});
    tap("1");
    EXPECT_THAT(answers, ElementsAre("1"));
}

}  // namespace
}  // namespace ch45x::test
