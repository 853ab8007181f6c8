#pragma once

#include "tests/model/layer_reference.hpp"
#include "tests/support/peer.hpp"

namespace ch45x::test {

/// A model of what the manual promises for one panel on the bus, while no time passes. It uses none of the
/// daemon's code.
///
/// A function that models a call returns the last part of the expected error name, or an empty string on
/// success.
class Reference {
public:
    using Client = ModelClient;

    /// A call whose reply comes later.
    struct PendingCall {
        Client client;
        std::uint64_t cookie;
        std::string key{};
    };

    /// A secret prompt, or a live `ask` if there are choices. Each choice has four digits.
    struct Dialog {
        PendingCall call;
        Strings choices{};
        bool shares_bell = false;
        std::string typed{};
        std::size_t index = 0;
    };

    std::string write(const Client& client, const ModelWrite& write);
    std::string write_by_path(const Client& client, unsigned layer, const std::string& text);
    std::string clear_several(const Client& client, bool only_messages);
    [[nodiscard]] const LayerReference& layers() const { return layers_; }

    std::string set_asleep(bool asleep);
    std::string set_chip_mode(bool on);
    [[nodiscard]] std::string read_chip_key(const Client& client) const;

    std::string grab(const Client& client);
    void ungrab(unsigned client);
    void open_dialog(const Dialog& dialog);
    void read_key(const PendingCall& pending);
    void tap(const std::string& key, const std::vector<Client>& everyone);

    /// An empty list means a panel without a keypad, which the daemon treats as a different chip.
    void reload(const Strings& keys);
    std::string begin_trial(const Client& client);
    void disconnect(unsigned client);
    void restart();

    /// Returns the properties of the Panel interface that the manual specifies.
    [[nodiscard]] json expected_properties() const;

    Strings keys;
    std::optional<unsigned> trial_client;

    /// The messages that each client should have received since these were last cleared.
    std::map<unsigned, Strings> expected_keys;
    std::map<unsigned, Strings> expected_values;
    std::vector<std::pair<PendingCall, Peer::Reply>> expected_replies;

private:
    [[nodiscard]] std::string output_error() const { return trial_client ? "Offline" : ""; }
    [[nodiscard]] std::string keypad_error() const;
    std::string after_write(const std::string& error, bool wakes);
    [[nodiscard]] std::string error_of_keys(const Dialog& dialog) const;
    void enter_dialog_key(const std::string& key);
    void show_echo();
    void end_dialog(const Peer::Reply& reply);
    void end_readers(const std::function<bool(const PendingCall&)>& should_end, const Peer::Reply& reply);

    LayerReference layers_;
    bool asleep_ = false;
    bool chip_mode_ = false;

    std::optional<unsigned> grabber_;
    bool grabbed_for_dialog_ = false;
    std::optional<Dialog> dialog_;
    std::vector<PendingCall> readers_;
    enum class LastKey { Public, FromCurrentGrab, FromEarlierGrab } last_key_ = LastKey::Public;
};

}  // namespace ch45x::test
