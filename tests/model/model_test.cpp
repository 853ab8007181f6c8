// Several users make random calls to the real daemon. After each call, it must agree with the reference
// model.

#include <algorithm>

#include "tests/end_to_end/fixture.hpp"
#include "tests/model/dice.hpp"
#include "tests/model/reference.hpp"

namespace ch45x::test {
namespace {

struct PanelFile {
    std::string toml;
    Strings keys;
};

const std::string no_hold = "[keys]\nhold_ms = 0\n[keys.map]\n";
const std::vector<PanelFile> panel_files{
    {ch455 + no_hold + "4 = [0, 0]\n2 = [1, 0]\nok = [2, 0]\ncancel = [0, 1]\nup = [1, 1]\nbell = [2, 1]\n",
     {"4", "2", "ok", "cancel", "up", "bell"}},
    {"refresh_ms = 900\n" + ch455 + no_hold +
         "4 = [1, 0]\n2 = [0, 0]\nok = [2, 0]\nup = [2, 1]\nbell = [1, 1]\n",
     {"4", "2", "ok", "up", "bell"}},
    {no_refresh + ch455 + no_hold + "4 = [0, 0]\n2 = [2, 0]\nok = [1, 0]\n", {"4", "2", "ok"}},
    {ch455 + no_hold + "4 = [0, 0]\n", {"4"}},
    {chip_table("ch455", i2c), {}}};

struct InvalidWrite {
    const char* kind;
    RawValue value;
    RawOptions options;
    const char* error;
};

const std::vector<InvalidWrite> invalid_writes{{"number", "twelve", {}, "InvalidArgument"},
                                               {"number", "1", {{"align", "left hex"}}, "Usage"},
                                               {"number", "1", {{"decimals", "2"}}, "Usage"},
                                               {"text", "1", {{"colour", "red"}}, "Usage"},
                                               {"text", true, {}, "Usage"},
                                               {"txet", "1", {}, "Usage"},
                                               {"clock", "%4095d%-H", {}, "LimitExceeded"},
                                               {"bar", 101.0, {}, "InvalidArgument"},
                                               {"segments", Bytes(5), {}, "InvalidArgument"},
                                               {"text", "1", {{"field", "nowhere"}}, "InvalidArgument"},
                                               {"text", "1", {{"blink_at", "4"}}, "InvalidArgument"},
                                               {"set-digit", DigitValue{4, "1"}, {}, "InvalidArgument"}};

class Model : public EndToEnd, public testing::WithParamInterface<unsigned> {
protected:
    Model() : EndToEnd({"tests/support/low-limits.conf"}) {}

    void SetUp() override {
        start_daemon(panel_files.front().toml);
        reference_.keys = panel_files.front().keys;
        // Without root, all clients have the same user. The other checks still apply.
        for (const uid_t other : {0U, 0U, 0U, nobody, 1U}) {
            clients_.push_back(connect(geteuid() == 0 ? other : geteuid()));
        }
    }

    void step() {
        using Step = std::tuple<unsigned, const char*, void (Model::*)(TestClient&)>;
        const auto [weight, name, action] =
            dice_.choose_weighted<Step>({{16, "show", &Model::show},
                                         {2, "clear several", &Model::clear_several},
                                         {10, "invalid write", &Model::write_invalid},
                                         {5, "open", &Model::open_layer},
                                         {6, "tie", &Model::tie_layer},
                                         {5, "old path", &Model::write_by_path},
                                         {4, "sleep", &Model::sleep},
                                         {8, "chip", &Model::use_chip},
                                         {6, "chip read", &Model::read_chip},
                                         {4, "grab", &Model::grab},
                                         {6, "ungrab", &Model::ungrab},
                                         {4, "prompt", &Model::prompt},
                                         {5, "ask", &Model::ask},
                                         {6, "read key", &Model::read_key},
                                         {24, "tap", &Model::tap},
                                         {6, "reload", &Model::reload},
                                         {5, "trial", &Model::try_panel},
                                         {6, "disconnect", &Model::disconnect},
                                         {1, "restart", &Model::restart}});
        TestClient& actor = clients_[dice_.below(clients_.size())];
        SCOPED_TRACE(
            fmt::format("{} by client {}, of user {}", name, actor.client.number, actor.client.user));
        (this->*action)(actor);
        compare();
    }

private:
    struct TestClient {
        Reference::Client client;
        std::unique_ptr<Peer> peer;
    };

    TestClient connect(uid_t user) {
        auto peer = std::make_unique<Peer>(user);
        peer->subscribe("Key");
        peer->subscribe("ValueChanged");
        return {{++connections_, user}, std::move(peer)};
    }

    std::string random_digits() { return std::to_string(1000 + dice_.below(9000)); }

    static json expect_call(TestClient& actor, const BusCall& call, const std::string& error) {
        const Peer::Reply reply = actor.peer->try_call(call);
        EXPECT_EQ(reply.error, error) << call.member;
        actor.peer->replies.erase(std::prev(actor.peer->replies.end()));
        return reply.values;
    }

    // The bus denies privileged calls from other users, so those calls are not applied to the reference.
    static json expect_privileged_call(TestClient& actor, const BusCall& call,
                                       const std::function<std::string()>& error) {
        return expect_call(actor, call, actor.client.user == geteuid() ? error() : "AccessDenied");
    }

    // A message lasts for an hour, which is longer than the test.
    ModelWrite random_write() {
        ModelWrite write = dice_.one_in(8) ? ModelWrite{.lifetime = 3600, .queue = dice_.one_in(2)}
                                           : dice_.layer_flags(reference_.layers().names());
        write.text = random_digits();
        return write;
    }

    void show(TestClient& actor) {
        ModelWrite write = random_write();
        const bool clears = !write.is_message() && !write.tied && dice_.one_in(3);
        write.text = clears ? std::nullopt : write.text;
        const std::string kind = clears ? "clear" : dice_.choose<std::string>({"text", "number"});
        expect_call(
            actor,
            {front_path, bus::panel, "Show", {kind, Variant{write.text.value_or("")}, write.options()}},
            reference_.write(actor.client, write));
    }

    // This always uses one name, so that several connections often tie the same layer.
    void tie_layer(TestClient& actor) {
        const ModelWrite write{.text = random_digits(), .layer = "a", .tied = true};
        expect_call(actor, {front_path, bus::panel, "Show", {"text", Variant{*write.text}, write.options()}},
                    reference_.write(actor.client, write));
    }

    void clear_several(TestClient& actor) {
        const bool only_messages = !dice_.one_in(3);
        const RawOptions options{{only_messages ? "messages" : "all", true}};
        expect_call(actor, {front_path, bus::panel, "Show", {"clear", Variant{""}, options}},
                    reference_.clear_several(actor.client, only_messages));
    }

    void write_invalid(TestClient& actor) {
        const Strings names = reference_.layers().names();
        const ModelWrite write =
            names.empty() || dice_.one_in(2)
                ? random_write()
                : ModelWrite{.text = "", .layer = dice_.choose(names), .priority = 3, .tied = true};
        InvalidWrite invalid = dice_.choose(invalid_writes);
        invalid.options.merge(write.options());
        if (reference_.layers().error_of_write(actor.client, write).empty()) {
            expect_call(
                actor,
                {front_path, bus::panel, "Show", {invalid.kind, Variant{invalid.value}, invalid.options}},
                invalid.error);
        }
    }

    void open_layer(TestClient& actor) {
        const ModelWrite write{.text = random_digits(),
                               .layer = dice_.choose<std::string>({"a", "b", "c"}),
                               .tied = dice_.one_in(4)};
        const std::string error = reference_.layers().error_of_write(actor.client, write);
        const json path =
            expect_call(actor, {front_path, bus::panel, "UseLayer", {write.layer, 0U, write.tied}}, error);
        if (!path.empty()) {
            expect_call(actor, {path.at(0).get<std::string>(), bus::display, "SetText", {*write.text}},
                        reference_.write(actor.client, write));
            EXPECT_EQ(layer_paths_.emplace(path.at(0).get<std::string>(), reference_.layers().last_layer)
                          .first->second,
                      reference_.layers().last_layer)
                << "a path was given to a second layer";
        }
    }

    void write_by_path(TestClient& actor) {
        if (!layer_paths_.empty()) {
            const auto [path, layer] =
                *std::next(layer_paths_.begin(), static_cast<int>(dice_.below(layer_paths_.size())));
            const std::string text = random_digits();
            expect_call(actor, {path, bus::display, "SetText", {text}},
                        reference_.write_by_path(actor.client, layer, text));
        }
    }

    void sleep(TestClient& actor) {
        const bool asleep = dice_.below(4) != 0;
        expect_call(actor, {front_path, bus::panel, asleep ? "Sleep" : "Wake"},
                    reference_.set_asleep(asleep));
    }

    void use_chip(TestClient& actor) {
        const bool on = !dice_.one_in(3);
        expect_privileged_call(actor,
                               on ? BusCall{front_path, bus::chip, "Write", {0U, "digit 0 3f"}}
                                  : BusCall{front_path, bus::chip, "Resume"},
                               [&] { return reference_.set_chip_mode(on); });
    }

    void read_chip(TestClient& actor) {
        expect_privileged_call(
            actor, {front_path, bus::chip, "Read", {0U, dice_.choose<std::string>({"key", "first-key"})}},
            [&] { return reference_.read_chip_key(actor.client); });
    }

    void grab(TestClient& actor) {
        expect_privileged_call(actor, {front_path, bus::keypad, "Grab"},
                               [&] { return reference_.grab(actor.client); });
    }

    void ungrab(TestClient& actor) {
        expect_privileged_call(actor, {front_path, bus::keypad, "Ungrab"}, [&] {
            reference_.ungrab(actor.client.number);
            return "";
        });
    }

    void prompt(TestClient& actor) {
        if (actor.client.user == geteuid()) {
            reference_.open_dialog(
                {{actor.client, actor.peer->send({front_path, bus::keypad, "Prompt", {true, 0U}})}});
        }
    }

    void ask(TestClient& actor) {
        const Strings choices{"1111", "2222", "3333"};
        const bool shares_bell = dice_.one_in(2);
        const RawOptions options{{"live", true}, {"share", shares_bell ? "bell" : ""}};
        const BusCall call{front_path, bus::keypad, "Ask", {"choice", Variant{choices}, options}};
        if (actor.client.user == geteuid()) {
            reference_.open_dialog({{actor.client, actor.peer->send(call)}, choices, shares_bell});
        } else {
            expect_call(actor, call, "AccessDenied");
        }
    }

    void read_key(TestClient& actor) {
        const auto key = dice_.choose<std::string>({"4", "2", "ok", "bell"});
        reference_.read_key(
            {actor.client, actor.peer->send({front_path, bus::keypad, "ReadKey", {key, "", 0U}}), key});
    }

    void tap(TestClient& /*actor*/) {
        const Strings& keys = reference_.trial_client ? panel_files.front().keys : reference_.keys;
        if (keys.empty()) {
            return;
        }
        const std::string key = dice_.choose(keys);
        std::vector<Reference::Client> everyone;
        std::ranges::transform(clients_, std::back_inserter(everyone), &TestClient::client);
        expect_call(clients_.front(),
                    {reference_.trial_client ? trial_paths_.back() : front_path,
                     bus::simulator,
                     "Cause",
                     {"blip " + key}},
                    "");
        reference_.tap(key, everyone);
    }

    void reload(TestClient& actor) {
        const PanelFile& file =
            panel_files[dice_.below(2) == 0 ? dice_.below(3) : dice_.below(panel_files.size())];
        const bool invalid = dice_.below(4) == 0;
        write("panels/front.toml", file.toml + (invalid ? "nonsense" : ""));
        expect_privileged_call(actor, {bus::root_path, bus::manager, "Reload"}, [&] {
            if (!invalid) {
                reference_.reload(file.keys);
                toml_ = file.toml;
            }
            return invalid ? "BadFile" : "";
        });
    }

    void try_panel(TestClient& actor) {
        // Most other steps wake the panel, so a trial would seldom meet a sleeping one.
        if (dice_.one_in(2)) {
            sleep(actor);
        }
        const bool invalid = dice_.below(4) == 0;
        const json path = expect_privileged_call(
            actor,
            {bus::root_path,
             bus::manager,
             "TryPanel",
             {"front", panel_files.front().toml + (invalid ? "nonsense" : "")}},
            [&] { return invalid ? "BadFile" : reference_.begin_trial(actor.client); });
        if (!path.empty()) {
            EXPECT_THAT(trial_paths_, Not(testing::Contains(path.at(0).get<std::string>())))
                << "a path was given to a second trial";
            trial_paths_.push_back(path.at(0).get<std::string>());
        }
    }

    void disconnect(TestClient& actor) {
        actor.peer->disconnect();
        reference_.disconnect(actor.client.number);
        actor = connect(actor.client.user);
    }

    void restart(TestClient& /*actor*/) {
        EXPECT_EQ(stop_daemon(SIGTERM), 0) << daemon->err();
        start_daemon(toml_);
        reference_.restart();
    }

    // This call changes nothing. It runs after the connection's earlier calls, and its reply is sent after
    // the next frame has been written.
    void wait_until_idle(TestClient& actor) const {
        expect_call(actor, {front_path, bus::panel, "SetBlinking", {std::vector<std::uint32_t>()}},
                    reference_.trial_client ? "Offline" : "");
    }

    void compare_received_messages(TestClient& actor) {
        decltype(Peer::replies) expected;
        for (const auto& [pending, reply] : reference_.expected_replies) {
            if (pending.client.number == actor.client.number) {
                expected[pending.cookie] = {reply};
            }
        }
        EXPECT_EQ(std::exchange(actor.peer->replies, {}), expected)
            << "the replies to client " << actor.client.number;
        EXPECT_EQ(std::exchange(actor.peer->keys, {}), reference_.expected_keys[actor.client.number])
            << "the keys of client " << actor.client.number;
        EXPECT_EQ(std::exchange(actor.peer->values, {}), reference_.expected_values[actor.client.number])
            << "the live values of client " << actor.client.number;
    }

    void compare() {
        ASSERT_TRUE(daemon->running()) << daemon->err();
        for (TestClient& actor : clients_) {
            wait_until_idle(actor);
            compare_received_messages(actor);
        }
        reference_.expected_replies.clear();
        reference_.expected_keys.clear();
        reference_.expected_values.clear();

        const json panel =
            expect_call(clients_.back(), {front_path, bus::properties, "GetAll", {bus::panel}}, "").at(0);
        json layers = json::array();
        for (const json& layer : panel.at("Layers")) {
            const json& place = panel.at("LayerPlaces").at(layers.size());
            layers.push_back({layer.at(0), layer.at(1), layer.at(2), layer.at(5), place.at(0), place.at(1)});
        }
        const bool chip_mode = !panel.at("Warnings").empty();
        const json actual{{"layers", layers},
                          {"frame", chip_mode ? json::array() : panel.at("Frame")},
                          {"asleep", panel.at("Asleep")},
                          {"chip mode", chip_mode},
                          {"state", panel.at("State")}};
        EXPECT_EQ(actual.dump(), reference_.expected_properties().dump());
    }

    Dice dice_{GetParam()};
    Reference reference_;
    std::vector<TestClient> clients_;
    unsigned connections_ = 0;
    std::string toml_ = panel_files.front().toml;
    std::map<std::string, unsigned> layer_paths_;
    Strings trial_paths_;
};

INSTANTIATE_TEST_SUITE_P(Seed, Model, testing::Range(0U, seed_count()));

TEST_P(Model, TheDaemonDoesWhatTheManualSays) {
    for (int count = 0; count < 600 && !HasFailure(); ++count) {
        SCOPED_TRACE(fmt::format("step {}", count));
        step();
    }
}

}  // namespace
}  // namespace ch45x::test
