#include "client/bring_up/setup/answers.hpp"

#include "chip/model.hpp"
#include "client/bring_up/setup/inventory.hpp"
#include "tests/support/checks.hpp"

namespace ch45x::test {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

/// An expected result of "?" means that the answer must be rejected.
void expect_results(const std::function<std::string(const std::string&)>& parse, const Cases& cases) {
    for (const auto& [answer, expected] : cases) {
        std::string actual = "?";
        error_of([&, text = answer] { actual = parse(text); });
        EXPECT_EQ(actual, expected) << answer;
    }
}

std::string format_indexes(const client::IndexSet& chosen) {
    std::string text;
    for (const std::size_t index : chosen) {
        text += std::to_string(index);
    }
    return text;
}

TEST(Answers, ModelIsParsedFromTheChipMarking) {
    expect_results([](const std::string& answer) { return client::parse_model(answer, chip::model_names()); },
                   {{"CH455H", "ch455"},
                    {"CH455K", "ch455"},
                    {"CH455G", "ch455g"},
                    {"455g", "ch455g"},
                    {"WCH CH452A", "ch452"},
                    {"ch 451 l", "ch451"},
                    {"FD650B-S", "fd650"},
                    {"AiP650EO", "aip650"},
                    {"FD6551", "fd6551"},
                    {"FD655SB", "fd655"},
                    {"1650", "tm1650"},
                    {"ch45", "?"},
                    {"ch4550", "?"},
                    {"TM1637", "?"},
                    {"", "?"}});
}

TEST(Answers, InventoryAcceptsFiguresAndWords) {
    const auto picture = [](const std::string& answer) {
        const client::Inventory inventory = client::parse_inventory(answer, 8);
        const std::string description = describe(inventory);
        return description.substr(0, description.find(" (")) +
               (inventory.leds.empty() ? "" : " " + join(inventory.leds, " "));
    };
    expect_results(picture, {{"8.8.:8.8. Alarm", "8.8.:8.8. alarm"},
                             {"8888 with dots", "8.8.8.8."},
                             {"8 8 8 8", "8888"},
                             {"four digits, each with decimal points", "8.8.8.8."},
                             {"8888 and a colon", "88:88"},
                             {"6 digits, no dots", "888888"},
                             {"I see 88:88", "88:88"},
                             {"It's all dark.", "nothing is lit"},
                             {"", "?"},
                             {"4", "?"},
                             {"8888 dark", "?"},
                             {"8888 with a dot", "?"},
                             {"8888 with two dots", "?"},
                             {"88:88 with dots", "?"},
                             {"888888 and a colon", "?"},
                             {"88:88:88", "?"},
                             {"8888:", "?"},
                             {"888888888", "?"},
                             {"yes", "?"},
                             {"8888 x x", "?"}});
}

TEST(Answers, BarsAcceptLettersInAnyListForm) {
    expect_results([](const std::string& answer) { return format_indexes(client::parse_bars(answer)); },
                   {{"A, G, E and C", "0246"},
                    {"agec", "0246"},
                    {"only b.", "1"},
                    {"a", "0"},
                    {"all but g", "012345"},
                    {"all", "0123456"},
                    {"none of them", ""},
                    {"b and the dot", "1"},
                    {"top", "0"},
                    {"top, bottom left", "04"},
                    {"Top-left and the middle", "56"},
                    {"left top, right lower", "25"},
                    {"upper right, bottom, g", "136"},
                    {"top, left", "045"},
                    {"all but the centre", "012345"},
                    {"top and bottom", "03"},
                    {"top and bottom left", "?"},
                    {"a-g", "?"},
                    {"a b h", "?"},
                    {"all a", "?"},
                    {"1 2", "?"}});
}

TEST(Answers, PositionsCountFromZero) {
    expect_results(
        [](const std::string& answer) { return format_indexes(client::parse_positions(answer, 4)); },
        {{"0", "0"},
         {"0, 2 and 3", "023"},
         {"02", "02"},
         {"1-3", "123"},
         {"the first and the last", "03"},
         {"_8_8", "13"},
         {"8888", "0123"},
         {"none", ""},
         {"4", "?"},
         {"1 4", "?"},
         {"3-1", "?"},
         {"11", "?"},
         {"8", "?"}});
}

TEST(Answers, LightsAcceptNamesAndSymbols) {
    expect_results(
        [](const std::string& answer) {
            return format_indexes(client::parse_lights(answer, {"point0", "point2", "colon", "bell"}));
        },
        {{"colon", "2"},
         {":", "2"},
         {"the Colon and bell", "23"},
         {".0 .2", "01"},
         {"points 0 and 2", "01"},
         {"dp2", "1"},
         {"0", "0"},
         {"nothing", ""},
         {"point1", "?"},
         {"point", "?"},
         {"wifi", "?"}});
}

TEST(Answers, HeaderPinNumberIsRejectedAsALine) {
    expect_results(client::parse_line, {{"17", "17"},
                                        {"GPIO 17", "17"},
                                        {"bcm17", "17"},
                                        {"\"GPIO17\"", "17"},
                                        {"gpiochip0 17", "gpiochip0 17"},
                                        {"SDA1", "SDA1"},
                                        {"pin 11", "?"},
                                        {"yes", "?"},
                                        {"", "?"}});
}

TEST(Answers, RateAcceptsAUnit) {
    expect_results(
        [](const std::string& answer) { return std::to_string(client::parse_rate(answer)); },
        {{"20000", "20000"}, {"20 kHz", "20000"}, {"1.5M", "1500000"}, {"20", "?"}, {"slow", "?"}});
}

TEST(Answers, YesAndNoMayHaveOtherWordsUnlessTheyCastDoubt) {
    expect_results([](const std::string& answer) { return client::parse_yes_or_no(answer) ? "y" : "n"; },
                   {{"Yes.", "y"},
                    {"yep", "y"},
                    {"NO!", "n"},
                    {"yes please", "y"},
                    {"Yeah, looks good", "y"},
                    {"nope, garbage", "n"},
                    {"no thanks", "n"},
                    {"no, not at all", "n"},
                    {"yes but upside down", "?"},
                    {"yes, upside down", "?"},
                    {"yes and no", "?"},
                    {"right to left", "?"},
                    {"no idea", "?"},
                    {"yes?", "?"},
                    {"not sure", "?"},
                    {"", "?"}});
}

TEST(Answers, AnyNumberOfButtonsIsAKindOfKeypad) {
    expect_results(client::parse_keypad_kind, {{"3 buttons", "other"},
                                               {"It has three keys.", "other"},
                                               {"just one button", "other"},
                                               {"2x2", "other"},
                                               {"buttons", "other"},
                                               {"12 buttons", "4x3"},
                                               {"3 x 4 keypad", "4x3"},
                                               {"16", "4x4"},
                                               {"no buttons", "none"},
                                               {"0", "none"},
                                               {"yes", "?"},
                                               {"keys", "?"}});
}

}  // namespace
}  // namespace ch45x::test
