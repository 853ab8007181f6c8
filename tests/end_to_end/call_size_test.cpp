// The limits on the size of one D-Bus call.

#include <systemd/sd-bus.h>

#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {
namespace {

RawOptions many_options(int count) {
    RawOptions options;
    for (int i = 0; i < count; ++i) {
        options["o" + std::to_string(i)] = true;
    }
    return options;
}

/// Appends a number inside `depth` variants.
void append_nested_variant(sd_bus_message* message, int depth) {
    for (int i = 1; i < depth; ++i) {
        check_bus(sd_bus_message_open_container(message, 'v', "v"));
    }
    check_bus(sd_bus_message_append(message, "v", "u", 1U));
    for (int i = 1; i < depth; ++i) {
        check_bus(sd_bus_message_close_container(message));
    }
}

CustomArguments nested_options(int count, int depth) {
    return [=](sd_bus_message* message) {
        check_bus(sd_bus_message_open_container(message, 'a', "{sv}"));
        for (int i = 0; i < count; ++i) {
            check_bus(sd_bus_message_open_container(message, 'e', "sv"));
            check_bus(sd_bus_message_append(message, "s", std::to_string(i).c_str()));
            append_nested_variant(message, depth);
            check_bus(sd_bus_message_close_container(message));
        }
        check_bus(sd_bus_message_close_container(message));
    };
}

CustomArguments variant_of_empty_strings(int count) {
    return [=](sd_bus_message* message) {
        check_bus(sd_bus_message_open_container(message, 'v', "as"));
        check_bus(sd_bus_message_open_container(message, 'a', "s"));
        for (int i = 0; i < count; ++i) {
            check_bus(sd_bus_message_append(message, "s", ""));
        }
        check_bus(sd_bus_message_close_container(message));
        check_bus(sd_bus_message_close_container(message));
    };
}

/// Returns a PBM file of `size` bytes. It has 8 x 8 dots, of which only the second is lit.
Bytes padded_picture(std::size_t size) {
    std::string file = "P1 8 8 01" + repeated("0", 62);
    file.insert(2, size - file.size(), ' ');
    return {file.begin(), file.end()};
}

class CallSize : public EndToEnd {
protected:
    void SetUp() override {
        start_daemon(ch452 + keypad_map);
        ctl("text 1234");
    }

    static BusCall show_call(const char* kind, BusArgument value, BusArgument options = RawOptions{}) {
        return {front_path, bus::panel, "Show", {kind, std::move(value), std::move(options)}};
    }

    /// Also checks that the call changes nothing, and that the daemon still answers the same connection.
    void expect_refused(const BusCall& call, const std::string& error = "LimitExceeded") {
        SCOPED_TRACE(call.member);
        const json before = visible_state();
        EXPECT_EQ(peer.try_call(call).error, error);
        EXPECT_EQ(visible_state(), before);
    }

    json visible_state() {
        json state;
        for (const char* property : {"Frame", "Layers", "Blinking"}) {
            state[property] = peer.get_property(front_path, bus::panel, property);
        }
        return state;
    }

    Peer peer;
};

TEST_F(CallSize, AHugeArrayOrTextIsRefused) {
    const Bytes picture = padded_picture(8'000'000);
    expect_refused(show_call("image", Variant{picture}));
    expect_refused({front_path, bus::display, "SetImage", {picture}});
    expect_refused({front_path, bus::panel, "SetBlinking", {std::vector<std::uint32_t>(2'000'000)}});
    expect_refused(show_call("text", Variant{std::string(8'000'000, '8')}));
    ctl("text 1");
    EXPECT_EQ(ctl("sim lit"), "06 00 00 00 00 00 00 00");
}

TEST_F(CallSize, APictureCanHaveExactly65536Bytes) {
    expect_refused(show_call("image", Variant{padded_picture(65537)}));
    expect_refused({front_path, bus::display, "SetImage", {padded_picture(65537)}});

    const Bytes largest = padded_picture(65536);
    for (const BusCall& call :
         {show_call("image", Variant{largest}), BusCall{front_path, bus::display, "SetImage", {largest}}}) {
        ctl("clear");
        EXPECT_EQ(peer.try_call(call).error, "") << call.member;
        EXPECT_EQ(ctl("frame"), "02 00 00 00 00 00 00 00") << call.member;
    }
}

TEST_F(CallSize, MoreThan64OptionsAreRefused) {
    // 64 options pass the size check, and then fail because their names are unknown.
    for (const auto& [count, error] :
         {std::pair(64, "Usage"), {65, "LimitExceeded"}, {100'000, "LimitExceeded"}}) {
        SCOPED_TRACE(count);
        expect_refused(show_call("text", Variant{"8"}, many_options(count)), error);
        expect_refused({front_path, bus::keypad, "PromptWith", {many_options(count)}}, error);
    }
    EXPECT_THAT(ctl_error("prompt --timeout 20ms", 124), HasSubstr("in time"));
}

TEST_F(CallSize, ValuesInsideVariantsCountTowardsTheLimit) {
    expect_refused(show_call("text", variant_of_empty_strings(100'000)));
    expect_refused(show_call("text", Variant{"8"}, nested_options(40, 30)));
    expect_refused({front_path, bus::keypad, "PromptWith", {nested_options(40, 30)}});
}

// D-Bus limits the depth to 64, so nesting alone cannot exceed the limit on values.
TEST_F(CallSize, OneDeeplyNestedVariantIsRefusedForItsType) {
    expect_refused(show_call("text", Variant{"8"}, nested_options(1, 30)), "Usage");
}

}  // namespace
}  // namespace ch45x::test
