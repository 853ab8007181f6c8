#include "tests/unit/daemon/keypad/router_fixture.hpp"

namespace ch45x::test {
namespace {

const std::string two_buttons = "up = [0, 2]\ndown = [1, 2]\n";
const std::string full_pad = pad + two_buttons + "bell = [2, 2]\n";

class Dialog : public KeyRouter {
protected:
    Dialog() { set_keys(full_pad); }

    void ask(const RawValue& start, const RawOptions& options = {}, AskKind kind = AskKind::Number) {
        keypad::Dialog::Request request = ask_request(kind, start, options, record_answer());
        request.on_change = [this](const std::string& value) { changes.push_back(value); };
        router.open_dialog(std::move(request), door, now);
    }

    void hold(const std::string& key, std::chrono::milliseconds time) {
        set_key(key, true);
        advance_time(time);
        set_key(key, false);
    }

    Strings changes;
};

TEST_F(Dialog, AHeldKeyRepeatsInSingleStepsAtFirstAndStopsAtItsRelease) {
    ask("0");
    hold("up", 799ms);
    EXPECT_EQ(echo(), "1");
    hold("up", 800ms + 6 * 150ms);
    advance_time(1min);
    EXPECT_EQ(echo(), "9");
    EXPECT_THAT(events, IsEmpty());
}

TEST_F(Dialog, AHeldKeyCrossesAnyRangeInAboutTenSeconds) {
    geometry = {Bytes(24, 0xff)};
    for (const char* timing :
         {"", "hold_ms = 0\n", "hold_ms = 5000\nrepeat_ms = 0\n", "repeat_ms = 2000\n"}) {
        const std::string file = fmt::format("{}[keys]\n{}[keys.map]\n{}", ch455, timing, full_pad);
        router.configure(parse(file).keys, geometry, now);
        for (const char* max : {"29", "59", "100", "9999", "99999999", "999999999999999999"}) {
            ask("0", {{"max", max}});
            hold("up", 10500ms);
            EXPECT_EQ(echo(), max) << timing;
            hold("down", 10500ms);
            EXPECT_EQ(echo(), "0") << timing;
            tap("ok");
        }
    }
}

TEST_F(Dialog, AHeldKeySkipsNoHourAndARepeatIsNotMadeUpForAfterAStall) {
    ask("00:00", {}, AskKind::Time);
    hold("up", 800ms + 98 * 150ms);
    EXPECT_EQ(echo(), "04:00");
    set_key("up", true);
    router.advance(now += 1min);
    router.advance(now);
    EXPECT_EQ(echo(), "06:00");
}

TEST_F(Dialog, AKeyThatWasDownBeforeDoesNotCount) {
    set_key("up", true);
    ask("5");
    advance_time(2s);
    set_key("up", false);
    set_key("up", true);
    tap("ok");
    ask("5");
    advance_time(2s);
    EXPECT_THAT(answers, ElementsAre("6"));
    EXPECT_EQ(echo(), "5");
}

TEST_F(Dialog, ARepeatEndsWhenTheChipIsLostOrTheKeysAreReloaded) {
    ask("0");
    set_key("up", true);
    router.release_all(now);
    advance_time(2s);
    set_key("up", true);
    set_keys(pad + two_buttons);
    advance_time(2s);
    EXPECT_EQ(echo(), "2");
}

TEST_F(Dialog, APauseIsCountedFromTheReleaseOfAHeldKey) {
    ask("0", {{"accept_after_ms", 500}, {"idle_ms", 500}});
    hold("up", 900ms);
    advance_time(499ms);
    EXPECT_THAT(answers, IsEmpty());
    advance_time(1ms);
    ask("0", {{"timeout_ms", 2000}});
    hold("up", 2s);
    EXPECT_THAT(answers, ElementsAre("2", "ok was not pressed in time"));
}

TEST_F(Dialog, APauseAcceptsATimeAtOnceUnlessItIsTheOnlyWayToTheMinutes) {
    ask("07:00", {{"accept_after_ms", 1000}}, AskKind::Time);
    advance_time(1s);
    set_keys(two_buttons);
    ask("07:00", {{"accept_after_ms", 1000}}, AskKind::Time);
    tap("up");
    advance_time(1s);
    tap("down");
    advance_time(1s);
    EXPECT_THAT(answers, ElementsAre("07:00", "08:59"));
}

TEST_F(Dialog, APauseDropsTypedDigitsThatAreOutOfRange) {
    ask("5", {{"max", 10}, {"accept_after_ms", 1000}, {"live", true}});
    tap("2 2");
    advance_time(1s);
    EXPECT_EQ(echo(), "5");
    advance_time(1s);
    EXPECT_THAT(answers, ElementsAre("5"));
    EXPECT_THAT(changes, ElementsAre("2", "5"));
}

TEST_F(Dialog, LiveReportsEachChangeAndTheStartAfterAnyFailure) {
    const std::vector<std::function<void()>> endings{[&] { tap("cancel"); }, [&] { advance_time(1s); },
                                                     [&] { router.ungrab(door.connection); },
                                                     [&] { set_keys(""); }};
    for (const auto& end : endings) {
        ask("9", {{"max", 10}, {"by", "0.5"}, {"idle_ms", 1000}, {"live", true}});
        tap("up up up bell");
        end();
        EXPECT_THAT(std::exchange(changes, {}), ElementsAre("9.5", "10.0", "9.0"));
    }
}

TEST_F(Dialog, AReloadKeepsTheValueOrEndsTheDialogIfItCannotBeShown) {
    geometry.fields["right"] = {2, 2};
    set_keys(full_pad);
    ask("98", {{"field", "right"}});
    tap("up up");
    EXPECT_EQ(echo(), "99");
    geometry.fields["right"] = {1, 3};
    set_keys("ok = [0, 2]\nup = [2, 0]\ndown = [3, 0]\n");
    tap("up");
    EXPECT_EQ(echo(), "100");
    geometry.fields["right"] = {2, 2};
    set_keys(full_pad);
    ask("1", {{"field", "right"}});
    geometry.fields.clear();
    set_keys(full_pad);
    EXPECT_THAT(answers, ElementsAre(HasSubstr("no room to show 100"), HasSubstr("no field \"right\"")));
    EXPECT_EQ(router.holder(), "");
}

TEST_F(Dialog, UnusableKeysAreRefusedAndLeaveNoGrab) {
    const std::vector<std::pair<RawOptions, std::string>> cases{
        {{{"up", "ok"}}, "--accept-after"},         {{{"up", "bell"}, {"down", "bell"}}, "two roles"},
        {{{"share", "bell,1"}}, "\"1\" cannot be"}, {{{"share", "up"}}, "\"up\" cannot be"},
        {{{"share", "d2s0"}}, "\"ok\" cannot be"},  {{{"share", "bel"}}, "did you mean \"bell\""}};
    for (const auto& bad : cases) {
        EXPECT_THAT(error_of([&] { ask("0", bad.first); }), HasSubstr(bad.second));
    }
    EXPECT_THAT(error_of([&] { prompt({{"lock_out_ms", 5}}); }), HasSubstr("--loop"));
    EXPECT_EQ(router.holder(), "");
}

TEST_F(Dialog, ASharedKeyIsHeardByEveryoneAndIsNothingToTheDialog) {
    read({"bell"});
    prompt({{"share", Strings{"bell", "up"}}, {"idle_ms", 1000}});
    tap("1");
    advance_time(600ms);
    tap("bell");
    advance_time(400ms);
    EXPECT_THAT(answers, ElementsAre("bell", HasSubstr("in time")));
    EXPECT_THAT(events, ElementsAre("all bell press", "all bell release"));
    EXPECT_THAT(clicks, ElementsAre("all bell click"));
}

TEST_F(Dialog, ALockOutDropsWaitingEntriesAndAllKeysButSharedOnes) {
    const RawOptions options{{"loop", true}, {"share", "bell"}, {"idle_ms", 1000}};
    RawOptions locking = options;
    locking["lock_out_ms"] = 5000;
    prompt(options);
    tap("1 ok 1 2 ok 2");
    prompt(locking);
    EXPECT_EQ(echo(), "5s");
    advance_time(2s);
    tap("1 2 ok cancel bell 1");
    set_keys(full_pad + "spare = [3, 3]\n");
    EXPECT_EQ(echo(), "3s");
    advance_time(2999ms);
    set_key("1", true);
    advance_time(1ms);
    EXPECT_EQ(echo(), "(none)");
    set_key("1", false);
    tap("2 2 ok");
    EXPECT_THAT(answers, ElementsAre("1", "22"));
    EXPECT_THAT(events, ElementsAre("all bell press", "all bell release"));
}

TEST_F(Dialog, ALoopCanStartLockedAndNobodyElseCanLockIt) {
    prompt({{"loop", true}, {"lock_out_ms", 1000}});
    tap("1 ok");
    advance_time(1s);
    tap("2 ok");
    EXPECT_THAT(error_of([&] { prompt({{"loop", true}, {"lock_out_ms", 1000}}, other); }),
                HasSubstr("grabbed"));
    prompt({{"loop", true}});
    tap("1 ok");
    EXPECT_THAT(answers, ElementsAre("2", "1"));
}

}  // namespace
}  // namespace ch45x::test
