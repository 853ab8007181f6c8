// Several users make random calls to the real daemon, and after each it must agree with the reference.

#include <random>

#include "tests/end_to_end/fixture.hpp"
#include "tests/model/reference.hpp"

namespace ch45x::test {
namespace {

struct PanelFile {
    std::string toml;
    Strings keys;
};

const std::string no_hold = "[keys]\nhold_ms = 0\n[keys.map]\n";
const std::vector<PanelFile> files{
    {ch455 + no_hold + "4 = [0, 0]\n2 = [1, 0]\nok = [2, 0]\ncancel = [0, 1]\n", {"4", "2", "ok", "cancel"}},
    {"refresh_ms = 900\n" + ch455 + no_hold + "4 = [1, 0]\n2 = [0, 0]\nok = [2, 0]\n", {"4", "2", "ok"}},
    {no_refresh + ch455 + no_hold + "4 = [0, 0]\n2 = [2, 0]\nok = [1, 0]\n", {"4", "2", "ok"}},
    {ch455 + no_hold + "4 = [0, 0]\n", {"4"}},
    {chip_table("ch455", i2c), {}}};

struct WrongWrite {
    const char* kind;
    RawValue value;
    RawOptions options;
    const char* error;
};

const std::vector<WrongWrite> wrong_writes{{"number", "twelve", {}, "InvalidArgument"},
                                           {"number", "1", {{"align", "left hex"}}, "Usage"},
                                           {"number", "1", {{"decimals", "2"}}, "Usage"},
                                           {"text", "1", {{"colour", "red"}}, "Usage"},
                                           {"text", true, {}, "Usage"},
                                           {"txet", "1", {}, "Usage"},
                                           {"clock", "%4095d%-H", {}, "LimitExceeded"},
                                           {"bar", 101.0, {}, "InvalidArgument"},
                                           {"segments", Bytes(5), {}, "InvalidArgument"},
                                           {"set-digit", DigitValue{4, "1"}, {}, "InvalidArgument"}};

class Model : public EndToEnd, public testing::WithParamInterface<unsigned> {
protected:
    Model() : EndToEnd({"tests/support/frugal-bus.conf"}) {}

    void SetUp() override {
        start_daemon(files.front().toml);
        reference_.keys = files.front().keys;
        // Without root there is only one user, and the rest of the test still holds.
        for (const uid_t other : {0U, 0U, 0U, nobody, 1U}) {
            members_.push_back(join(geteuid() == 0 ? other : geteuid()));
        }
    }

    void step() {
        using Step = void (Model::*)(Member&);
        const std::vector<std::tuple<unsigned, const char*, Step>> steps{
            {14, "show", &Model::show},          {10, "wrong write", &Model::write_wrongly},
            {5, "open", &Model::open_layer},     {5, "old path", &Model::write_by_path},
            {4, "sleep", &Model::sleep},         {4, "chip", &Model::use_chip},
            {6, "chip read", &Model::read_chip}, {4, "grab", &Model::grab},
            {6, "ungrab", &Model::ungrab},       {6, "prompt", &Model::prompt},
            {6, "read key", &Model::read_key},   {18, "tap", &Model::tap},
            {6, "reload", &Model::reload},       {3, "trial", &Model::try_panel},
            {6, "leave", &Model::leave},         {1, "restart", &Model::restart}};
        std::vector<unsigned> weights;
        std::ranges::transform(steps, std::back_inserter(weights),
                               [](const auto& row) { return std::get<0>(row); });
        const auto& [weight, name, act] =
            steps[std::discrete_distribution<std::size_t>(weights.begin(), weights.end())(random_)];
        Member& member = members_[below(members_.size())];
        SCOPED_TRACE(
            fmt::format("{} by client {}, of user {}", name, member.client.number, member.client.user));
        (this->*act)(member);
        compare();
    }

private:
    struct Member {
        Reference::Client client;
        std::unique_ptr<Peer> peer;
    };

    Member join(uid_t user) {
        auto peer = std::make_unique<Peer>(user);
        peer->subscribe("Key");
        return {{++connections_, user}, std::move(peer)};
    }

    std::size_t below(std::size_t limit) { return random_() % limit; }
    std::string digits() { return std::to_string(1000 + below(9000)); }

    template <typename T>
    T any_of(const std::vector<T>& choices) {
        return choices[below(choices.size())];
    }

    static json expect(Member& member, const BusCall& call, const std::string& error) {
        const Peer::Reply answer = member.peer->try_call(call);
        EXPECT_EQ(answer.error, error) << call.member;
        member.peer->replies.erase(std::prev(member.peer->replies.end()));
        return answer.values;
    }

    // The bus turns other users away from what is for the group, and the reference never hears of it.
    static json expect_of_group(Member& member, const BusCall& call,
                                const std::function<std::string()>& error) {
        return expect(member, call, member.client.user == geteuid() ? error() : "AccessDenied");
    }

    Reference::Terms any_terms() {
        if (below(12) == 0) {
            return {.passing = true};
        }
        Reference::Terms terms{any_of<std::string>({"base", "a", "b", "c"})};
        if (below(3) == 0) {
            terms.priority = static_cast<std::int32_t>(below(4)) - 1;
        }
        terms.tied = below(4) == 0;
        return terms;
    }

    static RawOptions options_of(const Reference::Terms& terms, RawOptions options = {}) {
        options.insert(terms.passing ? RawOptions::value_type{"for_ms", 3'600'000}
                                     : RawOptions::value_type{"layer", terms.name});
        if (terms.priority) {
            options["priority"] = *terms.priority;
        }
        if (terms.tied) {
            options["tied"] = true;
        }
        return options;
    }

    void show(Member& member) {
        const Reference::Terms terms = any_terms();
        const bool clears = !terms.passing && !terms.tied && below(3) == 0;
        const std::string text = digits();
        const std::string kind = clears ? "clear" : any_of<std::string>({"text", "number"});
        expect(member, {front_path, bus::panel, "Show", {kind, Variant{text}, options_of(terms)}},
               reference_.write(member.client, terms, clears ? std::nullopt : std::optional(text)));
    }

    void write_wrongly(Member& member) {
        const Reference::Terms terms = any_terms();
        const WrongWrite wrong = any_of(wrong_writes);
        if (reference_.refusal_of(member.client, terms).empty()) {
            expect(member,
                   {front_path,
                    bus::panel,
                    "Show",
                    {wrong.kind, Variant{wrong.value}, options_of(terms, wrong.options)}},
                   wrong.error);
        }
    }

    void open_layer(Member& member) {
        const Reference::Terms terms{any_of<std::string>({"a", "b", "c"}), std::nullopt, false,
                                     below(4) == 0};
        const std::string refusal = reference_.refusal_of(member.client, terms);
        const json path =
            expect(member, {front_path, bus::panel, "UseLayer", {terms.name, 0U, terms.tied}}, refusal);
        if (!path.empty()) {
            const std::string text = digits();
            expect(member, {path.at(0).get<std::string>(), bus::display, "SetText", {text}},
                   reference_.write(member.client, terms, text));
            EXPECT_EQ(
                layer_paths_.emplace(path.at(0).get<std::string>(), reference_.last_layer).first->second,
                reference_.last_layer)
                << "a path was given to a second layer";
        }
    }

    void write_by_path(Member& member) {
        if (!layer_paths_.empty()) {
            const auto [path, layer] =
                *std::next(layer_paths_.begin(), static_cast<int>(below(layer_paths_.size())));
            const std::string text = digits();
            expect(member, {path, bus::display, "SetText", {text}},
                   reference_.write(member.client, layer, text));
        }
    }

    void sleep(Member& member) {
        const bool asleep = below(4) != 0;
        expect(member, {front_path, bus::panel, asleep ? "Sleep" : "Wake"}, reference_.set_asleep(asleep));
    }

    void use_chip(Member& member) {
        const bool on = below(2) == 0;
        expect_of_group(member,
                        on ? BusCall{front_path, bus::chip, "Write", {0U, "digit 0 3f"}}
                           : BusCall{front_path, bus::chip, "Resume"},
                        [&] { return reference_.set_chip_mode(on); });
    }

    void read_chip(Member& member) {
        expect_of_group(member,
                        {front_path, bus::chip, "Read", {0U, any_of<std::string>({"key", "first-key"})}},
                        [&] { return reference_.read_chip_key(member.client); });
    }

    void grab(Member& member) {
        expect_of_group(member, {front_path, bus::keypad, "Grab"},
                        [&] { return reference_.grab(member.client); });
    }

    void ungrab(Member& member) {
        expect_of_group(member, {front_path, bus::keypad, "Ungrab"}, [&] {
            reference_.ungrab(member.client.number);
            return "";
        });
    }

    void prompt(Member& member) {
        if (member.client.user == geteuid()) {
            reference_.prompt(
                {member.client, member.peer->send({front_path, bus::keypad, "Prompt", {true, 0U}})});
        }
    }

    void read_key(Member& member) {
        const auto key = any_of<std::string>({"4", "2", "ok"});
        reference_.read_key(
            {member.client, member.peer->send({front_path, bus::keypad, "ReadKey", {key, "", 0U}}), key});
    }

    void tap(Member& /*member*/) {
        const Strings& keys = reference_.trial_of ? files.front().keys : reference_.keys;
        if (keys.empty()) {
            return;
        }
        const std::string key = any_of(keys);
        std::vector<Reference::Client> everyone;
        std::ranges::transform(members_, std::back_inserter(everyone), &Member::client);
        expect(members_.front(),
               {reference_.trial_of ? trial_paths_.back() : front_path,
                bus::simulator,
                "Cause",
                {"blip " + key}},
               "");
        reference_.tap(key, everyone);
    }

    void reload(Member& member) {
        const PanelFile& file = files[below(2) == 0 ? below(3) : below(files.size())];
        const bool wrong = below(4) == 0;
        write("panels/front.toml", file.toml + (wrong ? "nonsense" : ""));
        expect_of_group(member, {bus::root_path, bus::manager, "Reload"}, [&] {
            if (!wrong) {
                reference_.reload(file.keys);
                toml_ = file.toml;
            }
            return wrong ? "BadFile" : "";
        });
    }

    void try_panel(Member& member) {
        const bool wrong = below(4) == 0;
        const json path =
            expect_of_group(member,
                            {bus::root_path,
                             bus::manager,
                             "TryPanel",
                             {"front", files.front().toml + (wrong ? "nonsense" : "")}},
                            [&] { return wrong ? "BadFile" : reference_.begin_trial(member.client); });
        if (!path.empty()) {
            EXPECT_THAT(trial_paths_, Not(testing::Contains(path.at(0).get<std::string>())))
                << "a path was given to a second trial";
            trial_paths_.push_back(path.at(0).get<std::string>());
        }
    }

    void leave(Member& member) {
        member.peer->disconnect();
        reference_.leave(member.client.number);
        member = join(member.client.user);
    }

    void restart(Member& /*member*/) {
        EXPECT_EQ(stop_daemon(SIGTERM), 0) << daemon->err();
        start_daemon(toml_);
        reference_.restart();
    }

    // Each connection's calls run in order, and this one changes nothing and is answered after the next
    // picture.
    void settle(Member& member) const {
        expect(member, {front_path, bus::panel, "SetBlinking", {std::vector<std::uint32_t>()}},
               reference_.trial_of ? "Offline" : "");
    }

    void compare_what_was_sent(Member& member) {
        decltype(Peer::replies) owed;
        for (const auto& [wait, answer] : reference_.answered) {
            if (wait.client.number == member.client.number) {
                owed[wait.call] = {answer};
            }
        }
        EXPECT_EQ(std::exchange(member.peer->replies, {}), owed)
            << "the answers to client " << member.client.number;
        EXPECT_EQ(std::exchange(member.peer->keys, {}), reference_.heard[member.client.number])
            << "the keys of client " << member.client.number;
    }

    void compare() {
        ASSERT_TRUE(daemon->running()) << daemon->err();
        for (Member& member : members_) {
            settle(member);
            compare_what_was_sent(member);
        }
        reference_.answered.clear();
        reference_.heard.clear();

        const json panel =
            expect(members_.back(), {front_path, bus::properties, "GetAll", {bus::panel}}, "").at(0);
        json layers = json::array();
        for (const json& layer : panel.at("Layers")) {
            layers.push_back({layer.at(0), layer.at(1), layer.at(2), layer.at(5)});
        }
        const bool manual = !panel.at("Warnings").empty();
        const json seen{{"layers", layers},
                        {"frame", manual ? json::array() : panel.at("Frame")},
                        {"asleep", panel.at("Asleep")},
                        {"chip mode", manual},
                        {"state", panel.at("State")}};
        EXPECT_EQ(seen.dump(), reference_.appearance().dump());
    }

    std::mt19937 random_{GetParam()};
    Reference reference_;
    std::vector<Member> members_;
    unsigned connections_ = 0;
    std::string toml_ = files.front().toml;
    std::map<std::string, unsigned> layer_paths_;
    Strings trial_paths_;
};

unsigned seeds() {
    const char* wanted = std::getenv("CH45X_SEEDS");
    return wanted != nullptr ? static_cast<unsigned>(std::stoul(wanted)) : 4;
}

INSTANTIATE_TEST_SUITE_P(Seed, Model, testing::Range(0U, seeds()));

TEST_P(Model, TheDaemonDoesWhatTheManualSays) {
    for (int count = 0; count < 600 && !HasFailure(); ++count) {
        SCOPED_TRACE(fmt::format("step {}", count));
        step();
    }
}

}  // namespace
}  // namespace ch45x::test
