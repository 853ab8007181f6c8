// Several users share a panel while time passes. The panel runs in this process, on a clock that the test
// moves. After each call and each second, its chip and its properties must agree with the reference model.

#include <unistd.h>

#include "common/protocol/led_flags.hpp"
#include "service/panel_rows.hpp"
#include "tests/model/dice.hpp"
#include "tests/model/light_reference.hpp"
#include "tests/support/dialogs.hpp"
#include "tests/support/peer.hpp"
#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

const std::string shared_panel = no_refresh + ch455 + LightReference::settings() +
                                 "[display.fields]\nleft = [0, 1]\nright = [2, 3]\n"
                                 "[idle]\ntext = '7777'\n"
                                 "[keys]\nhold_ms = 0\n[keys.map]\n4 = [0, 0]\nup = [1, 0]\nok = [2, 0]\n";

std::string short_error_name(const Error& error) {
    return split(bus::error_name(error.cause()), '.').back();
}

class TimedModel : public testing::TestWithParam<unsigned> {
protected:
    void SetUp() override {
        setenv("TZ", "UTC0", 1);
        tzset();
        clock_.advance(Instant(1h) - clock_.now());
        panel_.set_on(true);
        layers_.idle_text = "7777";
        board_.uptime = [this] { return clock_.now(); };
        panel_.start();
    }

    void TearDown() override {
        unsetenv("TZ");
        tzset();
    }

    void step() {
        using Step = std::tuple<unsigned, const char*, void (TimedModel::*)(ModelClient&)>;
        const auto [weight, name, action] =
            dice_.choose_weighted<Step>({{60, "write", &TimedModel::write_layer},
                                         {30, "message", &TimedModel::write_message},
                                         {1, "burst", &TimedModel::write_burst},
                                         {16, "clear", &TimedModel::clear_layer},
                                         {6, "clear several", &TimedModel::clear_several},
                                         {14, "led", &TimedModel::set_led},
                                         {10, "light", &TimedModel::change_light},
                                         {3, "prompt", &TimedModel::prompt},
                                         {4, "ask", &TimedModel::ask},
                                         {16, "key", &TimedModel::tap},
                                         {6, "disconnect", &TimedModel::disconnect},
                                         {4, "take back", &TimedModel::take_back},
                                         {50, "time", &TimedModel::let_time_pass}});
        ModelClient& client = clients_[dice_.below(clients_.size())];
        SCOPED_TRACE(fmt::format("{} by client {}, of user {}", name, client.number, client.user));
        (this->*action)(client);
        compare();
    }

private:
    /// A secret prompt, or an `ask` if there are choices.
    struct OpenDialog {
        ModelClient client;
        Strings choices{};  ///< The current one is first.
        std::string field{};
        unsigned accept_after = 0;
        unsigned pause = 0;
        std::string typed{};
    };

    static Caller caller_of(const ModelClient& client) {
        return {fmt::format(":{}", client.number), client.user, static_cast<std::uint32_t>(getpid())};
    }

    // There are few texts, so that a write often repeats what its layer has.
    ModelWrite with_content(ModelWrite write) {
        write.field = dice_.choose<std::string>({"", "", "left", "right"});
        write.text = std::string(write.field.empty() ? 4 : 2, dice_.choose<char>({'1', '2', '3'}));
        if (write.field.empty() && dice_.one_in(5)) {
            write.text = ModelWrite::stopwatch;
        }
        if (dice_.one_in(6)) {
            write.brightness = dice_.choose<unsigned>({0, 13, 50, 100});
        }
        if (write.lifetime != 0 && dice_.one_in(3)) {
            write.wait = ++wait_count_;
        }
        return write;
    }

    void write_layer(ModelClient& client) {
        ModelWrite write = dice_.layer_flags(layers_.names());
        write.lifetime = dice_.one_in(4) ? 1 + dice_.below(9) : 0;
        write.turn = !write.is_message() && dice_.one_in(2) ? 1 + dice_.below(3) : 0;
        show(client, with_content(write));
    }

    void write_message(ModelClient& client) {
        ModelWrite write{.lifetime = dice_.choose<unsigned>({1, 2, 3, 8, 20}), .queue = dice_.one_in(2)};
        write.priority = dice_.one_in(3) ? std::optional(dice_.choose<std::int32_t>({-1, 2})) : std::nullopt;
        write.tied = write.queue && dice_.one_in(4);
        show(client, with_content(write));
    }

    // This takes the user to the limit of layers.
    void write_burst(ModelClient& client) {
        show(client, {.text = "5555", .lifetime = 2, .wait = ++wait_count_});
        const bool queue = dice_.one_in(4);
        for (int count = 0; count < 130; ++count) {
            show(client, {.text = "6666", .lifetime = 2, .queue = queue});
        }
    }

    void clear_layer(ModelClient& client) {
        ModelWrite write = dice_.layer_flags(layers_.names());
        write.tied = false;
        write.field = dice_.choose<std::string>({"", "", "left"});
        show(client, write);
    }

    void show(const ModelClient& client, const ModelWrite& write) {
        const ContentKind text_kind =
            write.text == ModelWrite::stopwatch ? ContentKind::Stopwatch : ContentKind::Text;
        const ContentKind kind = write.text ? text_kind : ContentKind::Clear;
        const auto on_end = [this, wait = write.wait](const std::optional<Error>& failure) {
            if (wait) {
                EXPECT_TRUE(ended_waits_.emplace(*wait, failure ? short_error_name(*failure) : "").second);
            }
        };
        std::string error;
        try {
            panel_.show(kind, write.text.value_or(""), {kind, write.options()}, caller_of(client), on_end);
        } catch (const Error& refusal) {
            error = short_error_name(refusal);
        }
        EXPECT_EQ(error, layers_.write(client, write));
        light_.asleep = light_.asleep && !(error.empty() && write.text);
        if (error.empty() && write.is_message()) {
            set_deadline_of_new_message();
        }
    }

    // Whatever is written later, a message must be over once it and all the earlier ones have had their time.
    void set_deadline_of_new_message() {
        Instant deadline = clock_.now();
        for (const auto& [id, layer] : panel_.layers().all()) {
            if (layer.is<display::PassingMessage>()) {
                deadline += layer.expires ? *layer.expires - clock_.now() : *layer.entry->queued_for;
            }
        }
        deadlines_[panel_.layers().all().rbegin()->first] = deadline;
    }

    void clear_with(const ModelClient& client, const std::string& flag) {
        panel_.show(ContentKind::Clear, "", {ContentKind::Clear, {{flag, true}}}, caller_of(client));
        layers_.clear_several(client, flag == "messages");
    }

    void clear_several(ModelClient& client) { clear_with(client, dice_.one_in(3) ? "all" : "messages"); }

    // Root clears everything, at once or name by name. Only an echo may be left, and root's next write must
    // show.
    void take_back(ModelClient& /*client*/) {
        const ModelClient& root = clients_.front();
        clear_with(root, dice_.one_in(2) ? "all" : "messages");
        for (const service::LayerRow& row : service::layer_rows(panel_)) {
            const std::string& name = std::get<0>(row);
            for (const std::string& field : name == "base" ? Strings{"", "left", "right"} : Strings{""}) {
                if (!name.empty()) {
                    show(root, {.layer = name, .field = field});
                }
            }
        }
        EXPECT_EQ(service::layer_rows(panel_).size(), dialog_ ? 1 : 0);
        switch_on(true);
        show(root, {.text = "8888", .brightness = 100});
        compare();
        if (!dialog_) {
            EXPECT_THAT(lit(), testing::Each(testing::AnyOf(0x7f, 0xff)));
        }
    }

    void set_led(ModelClient& client) {
        const bool is_lit = dice_.one_in(2);
        const ModelWrite end{.tied = dice_.one_in(3), .lifetime = dice_.one_in(2) ? 1 + dice_.below(9) : 0};
        panel_.set_led("point0", is_lit ? LedState::On : LedState::Off,
                       {"led", led_flag::all(), end.options()}, caller_of(client));
        light_.set_led(is_lit, end.lifetime, end.tied ? std::optional(client.number) : std::nullopt);
    }

    void switch_on(bool on) {
        panel_.set_on(light_.on = on);
        if (on) {
            light_.touch();
        }
    }

    void change_light(ModelClient& /*client*/) {
        if (!light_.on || dice_.one_in(6)) {
            switch_on(!light_.on);
        } else if (dice_.one_in(3)) {
            panel_.set_asleep(light_.asleep = true);
        } else {
            panel_.set_brightness(light_.brightness = dice_.choose<unsigned>({0, 13, 50, 100, 100}));
        }
    }

    void prompt(ModelClient& client) { open_dialog({client}, prompt_request({{"secret", true}})); }

    void ask(ModelClient& client) {
        OpenDialog dialog{
            client, {"12", "34", "56"}, dice_.choose<std::string>({"left", "right"}), 1 + dice_.below(20)};
        const RawOptions options{{"field", dialog.field},
                                 {"accept_after_ms", std::int64_t{dialog.accept_after} * 1000}};
        open_dialog(dialog, ask_request(AskKind::Choice, dialog.choices, options));
    }

    void open_dialog(const OpenDialog& dialog, keypad::Dialog::Request request) {
        if (!dialog_) {
            request.done = [this](const keypad::Dialog::Answer& answer) {
                if (const auto* value = std::get_if<std::string>(&answer)) {
                    answers_.push_back(*value);
                }
            };
            panel_.keypad().open_dialog(std::move(request), caller_of(dialog.client), clock_.now());
            dialog_ = dialog;
            show_echo();
            light_.asleep = false;
            light_.touch();
        }
    }

    void show_echo() {
        const std::string dashes = (std::string(dialog_->typed.size(), '-') + "_").substr(0, 4);
        layers_.set_echo(dialog_->choices.empty() ? dashes : dialog_->choices.front(), dialog_->client.user,
                         dialog_->field);
    }

    void end_dialog(bool accepted) {
        if (accepted) {
            expected_answers_.push_back(dialog_->choices.empty() ? dialog_->typed : dialog_->choices.front());
        }
        dialog_.reset();
        layers_.set_echo(std::nullopt, 0);
    }

    void tap(ModelClient& /*client*/) {
        const auto key = dice_.choose<std::string>({"4", "up", "ok"});
        panel_.chips().simulation()->inject_fault("blip " + key);
        light_.press_key();
        if (dialog_ && key == "ok") {
            end_dialog(true);
        } else if (dialog_) {
            Strings& choices = dialog_->choices;
            std::ranges::rotate(choices, choices.begin() + (key == "up" && !choices.empty() ? 1 : 0));
            dialog_->typed += key == "4" ? key : "";
            dialog_->pause = 0;
            show_echo();
        }
    }

    void disconnect(ModelClient& client) {
        panel_.remove_client(caller_of(client).connection);
        layers_.disconnect(client.number);
        light_.disconnect(client.number);
        if (dialog_ && dialog_->client.number == client.number) {
            end_dialog(false);
        }
        client.number = ++connection_count_;
    }

    void let_time_pass(ModelClient& /*client*/) {
        for (auto seconds = dice_.choose<unsigned>({1, 1, 2, 3, 12}); seconds > 0 && !HasFailure();
             --seconds) {
            clock_.advance(1s);
            layers_.pass_one_second();
            light_.pass_one_second();
            if (dialog_ && ++dialog_->pause == dialog_->accept_after) {
                end_dialog(true);
            }
            compare();
        }
    }

    Bytes lit() { return panel_.chips().simulation()->lit(); }

    [[nodiscard]] json rows() const {
        const std::vector<service::PlaceRow> places = service::place_rows(panel_);
        json all = json::array();
        for (const service::LayerRow& row : service::layer_rows(panel_)) {
            const service::PlaceRow& place = places.at(all.size());
            all.push_back({std::get<0>(row), std::get<1>(row), std::get<2>(row), std::get<3>(row),
                           std::get<5>(row), std::get<0>(place), std::get<1>(place)});
        }
        return all;
    }

    void compare() {
        do {
            clock_.advance(0s);
        } while (loop_.run_once(0us));
        light_.update(layers_);
        Bytes frame = layers_.frame();
        frame.front() |= light_.is_led_lit() ? Byte{0x80} : Byte{0};
        const unsigned percent = light_.percent(layers_);
        EXPECT_EQ(rows().dump(), layers_.rows().dump());
        EXPECT_EQ(hex_bytes(panel_.frame().segments), hex_bytes(frame));
        EXPECT_EQ(panel_.light().effective_percent(), percent);
        EXPECT_EQ(hex_bytes(lit()), hex_bytes(percent == 0 ? Bytes(4) : frame));
        EXPECT_EQ(std::exchange(ended_waits_, {}), std::exchange(layers_.ended_waits, {}));
        EXPECT_EQ(std::exchange(answers_, {}), std::exchange(expected_answers_, {}));
        std::erase_if(deadlines_,
                      [&](const auto& item) { return !panel_.layers().all().contains(item.first); });
        for (const auto& [id, deadline] : deadlines_) {
            EXPECT_LT(clock_.now(), deadline) << "a message has neither been shown nor ended";
        }
    }

    Dice dice_{GetParam()};
    LayerReference layers_;
    LightReference light_;
    std::vector<ModelClient> clients_{{1, 0}, {2, 0}, {3, 1}, {4, 1}, {5, nobody}};
    unsigned connection_count_ = 5;
    unsigned wait_count_ = 0;
    std::map<unsigned, std::string> ended_waits_;
    std::map<display::LayerId, Instant> deadlines_;
    std::optional<OpenDialog> dialog_;
    Strings answers_;
    Strings expected_answers_;

    // The clock follows a board that has no chips, so the time on the wires does not move it.
    sim::Board unused_board_;
    ManualClock clock_{unused_board_};
    loop::Loop loop_{clock_};
    sim::Board board_;
    wire::PinPool pins_{board_};
    panel::Panel panel_{{loop_, pins_, &board_}, parse(shared_panel)};
};

INSTANTIATE_TEST_SUITE_P(Seed, TimedModel, testing::Range(0U, seed_count()));

// The steps take about 20 minutes on the test's clock.
TEST_P(TimedModel, ThePanelDoesWhatTheManualSays) {
    for (int count = 0; count < 1500 && !HasFailure(); ++count) {
        SCOPED_TRACE(fmt::format("step {}", count));
        step();
    }
}

}  // namespace
}  // namespace ch45x::test
