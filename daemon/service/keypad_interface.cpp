#include "common/bus/variants.hpp"
#include "common/limits.hpp"
#include "common/protocol/shared_errors.hpp"
#include "dbus/org.ch45x1.Keypad_adaptor.h"
#include "keypad/input/digits_input.hpp"
#include "keypad/input/make_input.hpp"
#include "service/bus/object.hpp"

namespace ch45x::service {
namespace {

using KeyRow = sdbus::Struct<std::string, std::uint32_t, std::uint32_t>;

std::optional<Instant> deadline_in(std::uint32_t timeout_ms) {
    return timeout_ms == 0 ? std::nullopt
                           : std::optional(loop::now() + std::chrono::milliseconds(timeout_ms));
}

std::set<Action> actions_in(std::string_view words) {
    std::set<Action> actions;
    for (const std::string& word : split_words(words)) {
        actions.insert(parse_enum("the action", word, key_actions));
    }
    return actions.empty() ? std::set{Action::Press} : actions;
}

keypad::Dialog::Done replying_to(const Reply<std::string>& reply) {
    return [reply](const keypad::Dialog::Answer& answer) {
        const auto* value = std::get_if<std::string>(&answer);
        value != nullptr ? reply.send(*value) : reply.fail(std::get<Error>(answer));
    };
}

class KeypadInterface : public Object<org::ch45x1::Keypad_adaptor> {
public:
    explicit KeypadInterface(const ObjectContext& context)
        : Object(context.bus, context.path), panel_(context.panel), keypad_(context.panel.keypad()) {
        panel_.listeners.on_key = [this](const keypad::Event& event, const std::string& connection) {
            try_or_log([&] { send_key(event, connection); });
        };
        panel_.listeners.on_keypad_change = [this] {
            emit_changes(bus::keypad, {"Keys", "ScannedDigs", "Lent"});
        };
    }
    KeypadInterface(const KeypadInterface&) = delete;
    KeypadInterface& operator=(const KeypadInterface&) = delete;

    // A dialog cannot outlive this object, which sends its signals.
    ~KeypadInterface() override {
        try_or_log([&] { keypad_.end_dialog(object_gone_error()); });
        panel_.listeners.on_key = nullptr;
        panel_.listeners.on_keypad_change = nullptr;
    }

private:
    void ReadKey(sdbus::Result<std::string, std::string>&& result, std::string keys, std::string actions,
                 std::uint32_t timeout_ms) override {
        answer_later(
            std::move(result),
            [=, this](const Caller& caller, const Reply<std::string, std::string>& reply) {
                check_size("the combined list of keys and actions", keys.size() + actions.size(),
                           limits::text_bytes);
                const auto done = [reply](const Outcome<keypad::Event>& outcome) {
                    const auto* event = std::get_if<keypad::Event>(&outcome);
                    event != nullptr ? reply.send(event->key.name, name_of(event->action, key_actions))
                                     : reply.fail(std::get<Error>(outcome));
                };
                keypad_.read_key({split_words(keys), actions_in(actions), deadline_in(timeout_ms), done},
                                 caller);
            },
            Credentials::Needed);
    }

    void NameOf(sdbus::Result<std::string>&& result, std::string key) override {
        answer(std::move(result),
               [=, this](const Caller& /*caller*/) { return keypad_.layout().find(key).name; });
    }

    void Prompt(sdbus::Result<std::string>&& result, bool secret, std::uint32_t timeout_ms) override {
        prompt(std::move(result), [=] {
            RawOptions options{{prompt_flag::secret.key(), secret}};
            if (timeout_ms != 0) {
                options[prompt_flag::timeout.key()] = std::int64_t{timeout_ms};
            }
            return options;
        });
    }

    void PromptWith(sdbus::Result<std::string>&& result, bus::VariantMap options) override {
        prompt(std::move(result), [=] { return bus::to_raw_options(options); });
    }

    void prompt(sdbus::Result<std::string>&& result, const std::function<RawOptions()>& options) {
        answer_later(
            std::move(result),
            [=, this](const Caller& caller, const Reply<std::string>& reply) {
                const Flags flags("prompt", prompt_flag::all(), options());
                keypad_.open_dialog({std::make_unique<keypad::DigitsInput>(flags), flags, replying_to(reply)},
                                    caller, loop::now());
            },
            Credentials::Needed);
    }

    void Ask(sdbus::Result<std::string>&& result, std::string kind, sdbus::Variant value,
             bus::VariantMap options) override {
        answer_later(
            std::move(result),
            [=, this](const Caller& caller, const Reply<std::string>& reply) {
                const Flags flags("ask", ask_flag::all(), bus::to_raw_options(options));
                auto input = keypad::make_input(parse_enum("the kind", kind, ask_kinds),
                                                bus::to_raw_value("the value", value), flags);
                const auto on_change = [this, connection = caller.connection](const std::string& new_value) {
                    try_or_log([&] { send_value(new_value, connection); });
                };
                keypad_.open_dialog({std::move(input), flags, replying_to(reply), on_change}, caller,
                                    loop::now());
            },
            Credentials::Needed);
    }

    void Grab(sdbus::Result<>&& result) override {
        answer(std::move(result), [this](const Caller& caller) { keypad_.grab(caller.connection); });
    }

    void Ungrab(sdbus::Result<>&& result) override {
        answer(std::move(result), [this](const Caller& caller) { keypad_.ungrab(caller.connection); });
    }

    std::vector<KeyRow> Keys() override {
        return with_bus_errors([&] {
            std::vector<KeyRow> rows;
            for (const keypad::Key& key : keypad_.layout().keys) {
                rows.emplace_back(key.name, key.at.dig, key.at.seg);
            }
            return rows;
        });
    }

    std::vector<std::uint32_t> ScannedDigs() override {
        return with_bus_errors([&] { return keypad_.layout().digs; });
    }
    bool Lent() override { return keypad_.lent(); }

    void send_key(const keypad::Event& event, const std::string& connection) {
        auto signal = getObject().createSignal(compat::InterfaceName(bus::keypad),
                                               compat::MemberName(is_click(event.action) ? "Click" : "Key"));
        if (!connection.empty()) {
            signal.setDestination(connection);
        }
        signal << event.key.name << name_of(event.action, key_actions) << event.key.at.dig << event.key.at.seg
               << static_cast<std::uint64_t>(BootClock::to_monotonic(event.at) / 1us);
        getObject().emitSignal(signal);
    }

    void send_value(const std::string& value, const std::string& connection) {
        auto signal =
            getObject().createSignal(compat::InterfaceName(bus::keypad), compat::MemberName("ValueChanged"));
        signal.setDestination(connection);
        signal << value;
        getObject().emitSignal(signal);
    }

    panel::Panel& panel_;
    keypad::KeyRouter& keypad_;
};

}  // namespace

std::unique_ptr<Exported> export_keypad(const ObjectContext& context) {
    return std::make_unique<Registered<KeypadInterface>>(context);
}

}  // namespace ch45x::service
