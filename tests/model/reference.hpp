#pragma once

#include <set>

#include "tests/support/peer.hpp"

namespace ch45x::test {

/// What the manual promises of one panel with four digits, with none of the daemon's code. Clients are
/// numbered. A call gives the last word of the error that it should get, or nothing.
class Reference {
public:
    struct Client {
        unsigned number;
        uid_t user;
    };

    struct Terms {
        std::string name{};
        std::optional<std::int32_t> priority{};
        bool passing = false;
        bool tied = false;
    };

    /// A call that is answered later.
    struct Wait {
        Client client;
        std::uint64_t call;
        std::string key{};
    };

    /// With no text, it clears. Either way it gives the error, and `last_layer` is the layer.
    std::string write(const Client& client, const Terms& terms, const std::optional<std::string>& text);
    std::string write(const Client& client, unsigned layer, const std::string& text);
    [[nodiscard]] std::string refusal_of(const Client& client, const Terms& terms) const;
    [[nodiscard]] bool has_layer(unsigned layer) const { return layers_.contains(layer); }

    std::string set_asleep(bool asleep);
    std::string set_chip_mode(bool on);
    [[nodiscard]] std::string read_chip_key(const Client& client) const;

    std::string grab(const Client& client);
    void ungrab(unsigned client);
    void prompt(const Wait& wait);
    void read_key(const Wait& wait);
    void tap(const std::string& key, const std::vector<Client>& everyone);

    /// With no keys there is no keypad, which also makes it another chip.
    void reload(const Strings& keys);
    std::string begin_trial(const Client& client);
    void leave(unsigned client);
    void restart();

    /// The properties of Panel, as far as they are promised.
    [[nodiscard]] json appearance() const;

    Strings keys;
    unsigned last_layer = 0;
    std::optional<unsigned> trial_of;

    /// What each client should have been sent since these were last emptied.
    std::map<unsigned, Strings> heard;
    std::vector<std::pair<Wait, Peer::Reply>> answered;

private:
    struct Layer {
        std::string name;
        uid_t owner = 0;
        std::int32_t priority = 0;
        std::set<unsigned> ties{};
        std::optional<std::string> text{};
        unsigned turn = 0;
    };

    [[nodiscard]] std::optional<unsigned> find(const std::string& name) const;
    [[nodiscard]] std::string on_the_wire() const { return trial_of ? "Offline" : ""; }
    [[nodiscard]] std::string keypad_refusal() const;
    void fill(Layer& layer, const std::optional<std::string>& text);
    void type(const std::string& key);
    void end_prompt(const Peer::Reply& answer);
    void end_readers(const std::function<bool(const Wait&)>& ends, const Peer::Reply& answer);

    std::map<unsigned, Layer> layers_{{0, {"base"}}};
    unsigned serial_ = 0;
    bool asleep_ = false;
    bool chip_mode_ = false;

    std::optional<unsigned> holder_;
    bool grabbed_for_prompt_ = false;
    std::optional<Wait> prompt_;
    std::string typed_;
    Layer echo_;
    std::vector<Wait> readers_;
    enum class LastKey { Public, OfThisGrab, OfAnOldGrab } last_key_ = LastKey::Public;
};

}  // namespace ch45x::test
