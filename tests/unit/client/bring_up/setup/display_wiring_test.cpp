#include <algorithm>
#include <numeric>
#include <random>

#include "client/bring_up/setup/final_check.hpp"
#include "client/bring_up/setup/panel_file.hpp"
#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

using Kind = client::DisplayQuestion::Kind;

/// A display module with a known wiring, and a user who answers questions about it.
class FakeModule final : public client::DisplayObserver {
public:
    FakeModule(const std::string& chip_toml, unsigned digits) : chip_section(chip_toml), raw_(chip_toml) {
        for (unsigned dig = 0; dig < digits; ++dig) {
            auto& cell = cells.emplace_back();
            for (unsigned seg = 0; seg < 8; ++seg) {
                cell.at(seg) = Crossing{dig, seg};
            }
        }
    }

    std::string run_wizard() {
        const Bytes drivable = raw_.panel.config().geometry.segments;
        return chip_section +
               client::format_display_table(client::detect_display_wiring(drivable, *this), drivable);
    }

    /// Returns what the module shows when a panel configured by `toml` displays `text`.
    std::string read_back(const std::string& toml, const std::string& text) {
        SimulatedPanel configured(toml);
        configured.show(text);
        lit_ = configured.chips().lit();
        return visible_text();
    }

    void ask(const Bytes& digs, const client::DisplayQuestion& question,
             const client::AnswerHandler& handler) override {
        raw_.panel.write({display::Segments{{digs}}});
        raw_.wait_until_sent();
        lit_ = raw_.chips().lit();
        for (bool understood = false; !understood;) {
            if (++answers > 60) {
                throw std::runtime_error("the questions do not end");
            }
            asked.push_back(question.kind);
            seen.push_back(visible_text());
            const std::string text =
                wrong_answers.contains(answers) ? wrong_answers[answers] : answer(question);
            messages += error_of([&] {
                messages += handler(text);
                understood = true;
            });
        }
    }

    [[nodiscard]] std::string answer(const client::DisplayQuestion& question) const {
        if (question.kind == Kind::Names) {
            return question.subject == "bell" ? "y" : "n";
        }
        if (question.kind == Kind::Anything) {
            return trim(visible_text()).empty() ? "n" : "y";
        }
        if (question.kind == Kind::Inventory || question.kind == Kind::Reads) {
            const std::string text = visible_text();
            if (question.kind == Kind::Reads) {
                return text == question.subject ? "y" : "n";
            }
            return trim(text).empty() ? "dark" : text;
        }
        if (question.kind == Kind::Partial) {
            return std::ranges::any_of(
                       cells, [&](const auto& cell) { return bars(cell) != 0 && bars(cell) != 0x7f; })
                       ? "y"
                       : "n";
        }
        Strings names = split_words(question.subject);
        std::erase_if(names, [&](const std::string& name) { return !is_seen(question.kind, name); });
        return join(names, " ");
    }

    void inform(std::string_view text) override { messages += text; }

    std::string chip_section;
    std::vector<display::Cell> cells;
    std::optional<Crossing> colon;  ///< It is after the second digit.
    std::optional<Crossing> bell;
    bool inverted = false;
    std::map<unsigned, std::string> wrong_answers;  ///< By question number, counted from 1.
    std::string messages;
    unsigned answers = 0;
    std::vector<Kind> asked;
    Strings seen;  ///< What was visible at each question.

private:
    [[nodiscard]] bool is_lit(const std::optional<Crossing>& at) const {
        return at && has_bit(lit_[at->dig], at->seg) != inverted;
    }

    [[nodiscard]] Byte bars(const display::Cell& cell) const {
        Byte byte = 0;
        for (unsigned bar = 0; bar < 7; ++bar) {
            byte = with_bit(byte, bar, is_lit(cell.at(bar)));
        }
        return byte;
    }

    [[nodiscard]] bool is_seen(Kind kind, const std::string& name) const {
        if (kind == Kind::Bars) {
            return has_bit(bars(cells[0]), static_cast<unsigned>(name[0] - 'a'));
        }
        if (kind == Kind::Digits) {
            return bars(cells.at(std::stoul(name))) == 0x7f;
        }
        return name.starts_with("point") ? is_lit(cells.at(std::stoul(name.substr(5)))[7])
                                         : is_lit(name == "colon" ? colon : bell);
    }

    [[nodiscard]] std::string visible_text() const {
        const Bytes shapes{0x00, 0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07,
                           0x7f, 0x6f, 0x77, 0x39, 0x79, 0x71, 0x76, 0x38};
        std::string text;
        for (std::size_t position = 0; position < cells.size(); ++position) {
            text += " 0123456789ACEFHL?"[std::ranges::find(shapes, bars(cells[position])) - shapes.begin()];
            text += is_lit(cells[position][7]) ? "." : "";
            text += position == 1 && is_lit(colon) ? ":" : "";
        }
        return text + (is_lit(bell) ? " bell" : "");
    }

    SimulatedPanel raw_;
    Bytes lit_;
};

std::vector<unsigned> shuffled(unsigned count, std::mt19937& random) {
    std::vector<unsigned> numbers(count);
    std::iota(numbers.begin(), numbers.end(), 0U);
    std::ranges::shuffle(numbers, random);
    return numbers;
}

TEST(Wizard, DetectsRandomWiringsInAtMost22Answers) {
    std::mt19937 random(2026);
    const std::vector<std::pair<std::string, unsigned>> chips{
        {ch455, 4}, {ch452, 8}, {ch451, 8}, {chip_table("ch453", i2c), 16}};
    for (unsigned round = 0; round < 100; ++round) {
        const auto& [toml, digs] = chips[round % chips.size()];
        FakeModule module(toml, 4);
        const std::vector<unsigned> dig = shuffled(digs, random);
        const std::vector<unsigned> seg = shuffled(8, random);
        const bool swapped = digs >= 8 && random() % 2 == 0;
        const auto place = [&](unsigned common, unsigned segment) {
            return swapped ? Crossing{dig[segment], seg[common]} : Crossing{dig[common], seg[segment]};
        };
        for (unsigned at = 0; at < 32; ++at) {
            module.cells[at / 8].at(at % 8) = place(at / 8, at % 8);
        }
        module.inverted = random() % 4 == 0;
        if (random() % 2 == 0) {
            module.colon = digs > 4 ? place(4, 2) : *std::exchange(module.cells[3][7], std::nullopt);
        }
        if (random() % 2 == 0) {
            module.bell = digs > 4 ? place(6, 5) : *std::exchange(module.cells[0][7], std::nullopt);
        }

        const std::string file = module.run_wizard();
        SCOPED_TRACE(file);
        EXPECT_LE(module.answers, 22);
        EXPECT_EQ(module.read_back(file, "12.34"), "12.34");
        EXPECT_EQ(module.read_back(file, "56:78"), module.colon ? "56:78" : "56.78");
        const config::Panel panel = parse(file);
        EXPECT_EQ(module.bell,
                  panel.map.leds.contains("bell") ? std::optional(panel.map.leds.at("bell")) : std::nullopt);
    }
}

TEST(Wizard, DefaultWiringNeedsFewAnswersAndNoDisplayTable) {
    for (const auto& [toml, digits] : {std::pair{ch455, 4U}, {ch451, 8U}, {chip_table("ch453", i2c), 16U}}) {
        FakeModule module(toml, digits);
        EXPECT_EQ(module.run_wizard(), toml);
        EXPECT_EQ(module.answers, 2);
    }
    for (const unsigned digits : {1U, 2U, 3U, 6U}) {
        FakeModule module(ch452, digits);
        EXPECT_EQ(parse(module.run_wizard()).geometry.positions(), digits);
        EXPECT_LE(module.answers, 6);
    }
}

TEST(Wizard, ClockModuleNeedsAtMostSixAnswers) {
    for (const std::string& toml : {ch455, ch452}) {
        FakeModule module(toml, 4);
        std::ranges::for_each(module.cells, [](display::Cell& cell) { cell[7].reset(); });
        module.colon = Crossing{1, 7};
        const std::string file = module.run_wizard();
        EXPECT_THAT(file, AllOf(HasSubstr("points = []"), HasSubstr("colon = { after = 1, at = [1, 7] }")));
        EXPECT_LE(module.answers, 6);
    }
}

TEST(Wizard, RepeatsTheQuestionAfterAnInvalidAnswer) {
    FakeModule module(ch455, 4);
    module.wrong_answers[1] = "4";
    EXPECT_EQ(module.run_wizard(), ch455);
    EXPECT_THAT(module.messages, HasSubstr("type an 8 for each digit"));
}

TEST(Wizard, InaccurateInventoryStillProducesTheCorrectFile) {
    for (const std::string vague :
         {"8888", "8888 with dots", "8.8.8.8", "888", "8888 very dim", "88:88", "dark"}) {
        FakeModule module(ch455, 4);
        module.wrong_answers[1] = vague;
        // The user says "dark" by mistake, and corrects that at the next question.
        if (vague == "dark") {
            module.wrong_answers[2] = "8.8.8.8.";
        }
        EXPECT_EQ(module.run_wizard(), ch455) << vague;
    }
}

TEST(Wizard, RecoversFromOneWrongListOfBarsOrDigits) {
    for (unsigned wrong = 3; wrong <= 8; ++wrong) {
        for (const std::string wrong_answer : {"none", "all", "a c", "1 2"}) {
            FakeModule module(ch455, 4);
            std::rotate(module.cells.begin(), module.cells.begin() + 1, module.cells.end());
            module.wrong_answers[wrong] = wrong_answer;
            EXPECT_EQ(module.read_back(module.run_wizard(), "1.23.4"), "1.23.4") << wrong << wrong_answer;
        }
    }
}

// The module's bars are on SEG0 to SEG6, so the three right answers are "b d f", "c d g" and "e f g".
TEST(Wizard, AMissedOrExtraBarRepeatsOnlyTheQuestionsAboutBars) {
    for (const auto& [question, wrong_answer] :
         {std::pair{3U, "b d"}, {4U, "c g"}, {5U, "f g"}, {3U, "b d f g"}}) {
        FakeModule module(ch455, 4);
        std::ranges::reverse(module.cells);
        module.wrong_answers[question] = wrong_answer;
        EXPECT_EQ(module.read_back(module.run_wizard(), "1.23.4"), "1.23.4") << wrong_answer;
        EXPECT_EQ(std::ranges::count(module.asked, Kind::Inventory), 1) << wrong_answer;
        EXPECT_EQ(std::ranges::count(module.asked, Kind::Bars), 6) << wrong_answer;
        EXPECT_EQ(std::ranges::count(module.asked, Kind::Digits), 2) << wrong_answer;
    }
}

TEST(Wizard, AMissedPointRepeatsOnlyTheQuestionsAboutLights) {
    FakeModule module(ch455, 4);
    std::ranges::reverse(module.cells);
    module.wrong_answers[9] = "none";
    EXPECT_EQ(module.read_back(module.run_wizard(), "1.23.4"), "1.23.4");
    EXPECT_EQ(std::ranges::count(module.asked, Kind::Lights), 4);
    EXPECT_EQ(module.asked.size(), 12);
}

TEST(Wizard, TheDigitsShowTheirNumbersWhileItAsksAboutPoints) {
    FakeModule module(ch455, 4);
    std::ranges::reverse(module.cells);
    module.run_wizard();
    ASSERT_EQ(module.asked.back(), Kind::Lights);
    std::erase(module.seen.back(), '.');
    EXPECT_EQ(module.seen.back(), "0123");
}

TEST(FinalCheck, ShowsEverythingAndThenEachSmallLightAlone) {
    client::DisplayWiring wiring;
    wiring.digits.resize(4);
    wiring.digits[0][point_segment] = Crossing{0, 7};
    wiring.digits[2][point_segment] = Crossing{2, 7};
    wiring.colon = {1, {1, 7}};
    wiring.leds["lan"] = {3, 7};
    Strings pictures;
    for (const client::CheckPicture& picture : client::make_check_pictures(wiring)) {
        pictures.push_back(
            fmt::format("{}|{}|{}", picture.digits, join(picture.leds, " "), picture.description));
    }
    EXPECT_THAT(pictures, ElementsAre("1234|point0 colon point2 lan|1.2:3.4 with lan lit",
                                      "1   |point0|1 and the point after it", "    |colon|the colon",
                                      "  3 |point2|3 and the point after it", "1|lan|1 and the light lan"));
}

TEST(Wizard, DetectsTheWiringOfATvBox) {
    const std::string fd6551 = chip_table("fd6551", two_lines);
    FakeModule module(fd6551, 5);
    module.cells.erase(module.cells.begin());
    std::ranges::reverse(module.cells);
    std::ranges::for_each(module.cells, [](display::Cell& cell) { cell[7].reset(); });
    module.colon = Crossing{0, 4};
    module.bell = Crossing{0, 0};
    EXPECT_THAT(module.run_wizard(), AllOf(HasSubstr("digits = [4, 3, 2, 1]"), HasSubstr("at = [0, 4]"),
                                           HasSubstr("bell = [0, 0]")));
}

}  // namespace
}  // namespace ch45x::test
