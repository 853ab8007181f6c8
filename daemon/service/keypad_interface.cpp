#include <algorithm>
#include <list>

#include "common/arguments.hpp"
#include "common/limits.hpp"
#include "keypad/prompt.hpp"
#include "org.ch45x1.Keypad.hpp"
#include "service/interfaces.hpp"
#include "service/object.hpp"

namespace ch45x::service {
namespace {

std::optional<Instant> deadline_in(std::uint32_t timeout_ms) {
    return timeout_ms == 0 ? std::nullopt
                           : std::optional(loop::now() + std::chrono::milliseconds(timeout_ms));
}

class KeypadInterface : public Object<org::ch45x1::Keypad_adaptor> {
public:
    explicit KeypadInterface(const Site& site)
        : Object(site.bus, site.path),
          bus_(site.bus),
          panel_(site.panel),
          timer_(site.bus.loop(), [this] { on_time(); }) {
        panel_.listeners.on_key = [this](const keypad::Event& event, panel::Keys::Audience to) {
            on_key(event, to);
        };
    }
    KeypadInterface(const KeypadInterface&) = delete;
    KeypadInterface& operator=(const KeypadInterface&) = delete;

    ~KeypadInterface() override {
        panel_.listeners.on_key = nullptr;
        const sdbus::Error gone =
            bus_error({Cause::Cancelled, "the panel has gone; the daemon was stopped or reloaded"});
        for (const Reader& reader : readers_) {
            try_to_send([&] { reader.result.returnError(gone); });
        }
        if (prompt_) {
            try_to_send([&] { prompt_->result.returnError(gone); });
        }
    }

private:
    struct Reader {
        sdbus::Result<std::string, std::string> result;
        std::set<Crossing> keys;
        std::set<keypad::Action> actions;
        std::uint32_t user = 0;
        std::optional<Instant> deadline;
        Bus::Tie tie;
    };

    struct Grabber {
        std::string connection;
        panel::Keys::Audience audience;
        Bus::Tie tie;
    };

    struct OpenPrompt {
        sdbus::Result<std::string> result;
        keypad::Prompt prompt;
        display::LayerId echo;
        std::optional<Instant> deadline;
    };

    void ReadKey(sdbus::Result<std::string, std::string>&& result, std::string keys, std::string actions,
                 std::uint32_t timeout_ms) override {
        guarded([&] {
            layout().require_keypad();
            if (keys.size() + actions.size() > limits::text_bytes) {
                throw Error(Cause::LimitExceeded, "the lists have more than {} bytes; shorten them",
                            limits::text_bytes);
            }
            Reader reader{std::move(result),       {},     {}, bus_.caller(getObject()),
                          deadline_in(timeout_ms), nullptr};
            for (const std::string& key : split_words(keys)) {
                reader.keys.insert(layout().find(key).at);
            }
            for (const std::string& action : split_words(trim(actions).empty() ? "press" : actions)) {
                reader.actions.insert(enum_for<keypad::Action>("the action", action, key_actions));
            }
            if (std::ranges::count(readers_, reader.user, &Reader::user) >=
                std::ptrdiff_t{limits::key_readers_per_user}) {
                throw Error(Cause::LimitExceeded,
                            "one user can have {} ReadKey calls waiting; listen to the Key signal",
                            limits::key_readers_per_user);
            }
            // A list keeps its iterators through a splice.
            std::list<Reader> fresh;
            const auto entry = fresh.insert(fresh.end(), std::move(reader));
            entry->tie = bus_.tie(getObject(), [this, entry] { readers_.erase(entry); });
            readers_.splice(readers_.end(), fresh);
            set_timer();
        });
    }

    std::string NameOf(const std::string& key) override {
        return guarded([&] { return layout().find(key).name; });
    }

    void Prompt(sdbus::Result<std::string>&& result, bool secret, std::uint32_t timeout_ms) override {
        guarded([&] {
            layout().require_keypad();
            keypad::Prompt prompt(layout(), secret);
            const std::uint32_t user = bus_.caller(getObject());
            grab();
            try {
                const display::LayerId echo = panel_.open_layer({.tied = true, .owner = user});
                prompt_.emplace(
                    OpenPrompt{std::move(result), std::move(prompt), echo, deadline_in(timeout_ms)});
            } catch (const Error&) {
                end_grab();
                throw;
            }
            show_echo();
            set_timer();
        });
    }

    void Grab() override {
        guarded([&] { grab(); });
    }

    void Ungrab() override {
        if (grabber_ && grabber_->connection == compat::current_message(getObject()).getSender()) {
            fail_prompt({Cause::Cancelled, "the prompt was ended by Ungrab"});
        }
    }

    std::vector<sdbus::Struct<std::string, std::uint32_t, std::uint32_t>> Keys() override {
        decltype(Keys()) keys;
        for (const keypad::Key& key : layout().keys) {
            keys.emplace_back(key.name, key.at.dig, key.at.seg);
        }
        return keys;
    }

    std::vector<std::uint32_t> ScannedDigs() override { return layout().digs; }

    [[nodiscard]] const keypad::Layout& layout() const { return panel_.keys().layout(); }

    void grab() {
        layout().require_keypad();
        if (grabber_) {
            throw Error(Cause::Busy, "the keypad is grabbed already, by {}; wait for that to end",
                        grabber_->connection);
        }
        Bus::Tie tie = bus_.tie(getObject(), [this] { end_grab(); });
        grabber_ = {compat::current_message(getObject()).getSender(), panel_.keys().grab(), std::move(tie)};
    }

    void end_grab() {
        if (prompt_) {
            panel_.close_layer(prompt_->echo);
        }
        prompt_.reset();
        grabber_.reset();
        panel_.keys().ungrab();
        set_timer();
    }

    void fail_prompt(const Error& problem) {
        if (prompt_) {
            try_to_send([&] { prompt_->result.returnError(bus_error(problem)); });
        }
        end_grab();
    }

    void show_echo() {
        panel_.write(prompt_->echo, {.text = prompt_->prompt.echo(panel_.config().face.positions())});
    }

    void on_key(const keypad::Event& event, panel::Keys::Audience audience) {
        if (audience == 0) {
            send_signal(event, "");
            answer_readers(event);
        } else if (!grabber_ || grabber_->audience != audience) {
            return;  // The grab that it was pressed in is over.
        } else if (!prompt_) {
            send_signal(event, grabber_->connection);
        } else if (event.action == keypad::Action::Press) {
            type_into_prompt(event.key.name);
        }
    }

    void send_signal(const keypad::Event& event, const std::string& destination) {
        try_to_send([&] {
            auto signal =
                getObject().createSignal(compat::InterfaceName(bus::keypad), compat::SignalName("Key"));
            if (!destination.empty()) {
                signal.setDestination(destination);
            }
            const auto usec =
                std::chrono::duration_cast<std::chrono::microseconds>(event.at.time_since_epoch());
            signal << event.key.name << word_for(event.action, key_actions) << event.key.at.dig
                   << event.key.at.seg << static_cast<std::uint64_t>(usec.count());
            getObject().emitSignal(signal);
        });
    }

    void answer_readers(const keypad::Event& event) {
        readers_.remove_if([&](const Reader& reader) {
            const bool wanted = reader.actions.contains(event.action) &&
                                (reader.keys.empty() || reader.keys.contains(event.key.at));
            if (wanted) {
                try_to_send([&] {
                    reader.result.returnResults(event.key.name, word_for(event.action, key_actions));
                });
            }
            return wanted;
        });
        set_timer();
    }

    void type_into_prompt(const std::string& key) {
        const keypad::Prompt::State state = prompt_->prompt.press(key);
        if (state == keypad::Prompt::State::Open) {
            show_echo();
        } else if (state == keypad::Prompt::State::Cancelled) {
            fail_prompt({Cause::Cancelled, "cancelled at the keypad"});
        } else {
            try_to_send([&] { prompt_->result.returnResults(prompt_->prompt.typed()); });
            end_grab();
        }
    }

    void set_timer() {
        std::optional<Instant> next = prompt_ ? prompt_->deadline : std::nullopt;
        for (const Reader& reader : readers_) {
            next = earlier(next, reader.deadline);
        }
        timer_.set_or_stop(next);
    }

    void on_time() {
        const auto is_over = [now = loop::now()](const std::optional<Instant>& deadline) {
            return deadline && *deadline <= now;
        };
        readers_.remove_if([&](const Reader& reader) {
            if (is_over(reader.deadline)) {
                try_to_send([&] {
                    reader.result.returnError(bus_error({Cause::TimedOut, "no key came in time"}));
                });
            }
            return is_over(reader.deadline);
        });
        if (prompt_ && is_over(prompt_->deadline)) {
            fail_prompt({Cause::TimedOut, "ok was not pressed in time"});
        }
        set_timer();
    }

    Bus& bus_;
    panel::Panel& panel_;
    loop::Timer timer_;
    std::list<Reader> readers_;
    std::optional<Grabber> grabber_;
    std::optional<OpenPrompt> prompt_;
};

}  // namespace

std::unique_ptr<Exported> export_keypad(const Site& site) {
    return std::make_unique<Registered<KeypadInterface>>(site);
}

}  // namespace ch45x::service
