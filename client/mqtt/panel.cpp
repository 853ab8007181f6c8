#include "client/mqtt/panel.hpp"

#include "client/mqtt/discovery.hpp"
#include "common/protocol/key_actions.hpp"
#include "common/protocol/special_names.hpp"

namespace ch45x::mqtt {
namespace {

const char* on_or_off(bool on) {
    return on ? "ON" : "OFF";
}

}  // namespace

Panel::Panel(const Sides& sides, const std::string& name)
    : sides_(sides),
      name_(name),
      path_(bus::panel_path(name)),
      writer_(sides.daemon, path_,
              {.on_written = [this] { sides_.retained.set(sides_.topics.of(name_, "text"), writer_.text()); },
               .on_refused = [this](std::string_view reason) { refuse(reason); }}) {}

void Panel::survey() {
    const Json properties = sides_.daemon.get_all(path_, bus::panel);
    Strings keys;
    for (const Json& key : sides_.daemon.get(path_, bus::keypad, "Keys")) {
        keys.push_back(key.at(0).text());
    }
    read_properties(properties);

    const std::string chip = properties.at("Chips").at(0).at(0).text();
    Device device{name_, upper(chip.substr(0, chip.find(' ')))};
    for (const auto& [led, state] : leds_) {
        device.leds.push_back(led);
    }
    tells_keys_ = !sides_.settings.pin || std::ranges::none_of(keys, is_digit_key);
    read_pins(!tells_keys_);
    device.keys = tells_keys_ ? keys : Strings();
    config_ = config_of(device, sides_.topics);
    writer_.resume();
}

void Panel::read_pins(bool wanted) {
    if (wanted && !pins_) {
        const auto tell = [this](const std::string& digits) {
            sides_.broker.tell(sides_.topics.of(name_, "pin"), digits);
        };
        pins_.emplace(sides_.daemon, name_,
                      PinReader::Listeners{tell, [this](std::string_view reason) { refuse(reason); }});
    }
    if (wanted) {
        pins_->prompt();
    } else if (pins_) {
        sides_.daemon.call(path_, bus::keypad, "Ungrab");
        pins_.reset();
    }
}

void Panel::lose() {
    state_ = "offline";
    tells_keys_ = false;
    writer_.pause();
    pins_.reset();
}

States Panel::states() const {
    if (config_.empty()) {
        return {{sides_.topics.of(name_, "state"), state_}};
    }
    States states = changing_states();
    states[sides_.topics.of(name_, "text")] = writer_.text();
    states[sides_.topics.config(name_)] = config_;
    return states;
}

// Home Assistant knows no light that is on at a brightness of 0.
States Panel::changing_states() const {
    States states{
        {sides_.topics.of(name_, "state"), state_},
        {sides_.topics.of(name_, "light"), fmt::format(R"({{"state": "{}", "brightness": {}}})",
                                                       on_or_off(on_ && brightness_ > 0), brightness_)}};
    for (const auto& [led, state] : leds_) {
        states[sides_.topics.led(name_, led)] = on_or_off(state != "off");
    }
    return states;
}

void Panel::take_command(std::span<const std::string> names, const Message& message) {
    try {
        std::vector<Command> commands = parse_commands(names, message.payload);
        const SetOn* alone = commands.size() == 1 ? std::get_if<SetOn>(commands.data()) : nullptr;
        if (alone != nullptr && alone->on && brightness_ == 0) {
            writer_.add(SetBrightness{last_lit_});
        }
        for (Command& command : commands) {
            const auto* show = std::get_if<Show>(&command);
            if (show == nullptr || !show->passing || !message.retained) {
                writer_.add(std::move(command));
            }
        }
    } catch (const Error& problem) {
        refuse(problem.what());
    }
}

void Panel::read_properties(const Json& properties) {
    state_ = properties.value("State", state_).text();
    on_ = properties.value("On", on_).truth();
    brightness_ = properties.value("Brightness", brightness_).number();
    last_lit_ = brightness_ > 0 ? brightness_ : last_lit_;
    leds_ = properties.contains("Leds") ? properties.at("Leds").named_texts() : leds_;
    // The daemon lists a point only while it is lit.
    std::erase_if(leds_, [](const auto& entry) { return position_of_point(entry.first).has_value(); });
}

void Panel::take_properties(const Json& properties) {
    if (std::ranges::any_of(std::array{"State", "On", "Brightness", "Leds"},
                            [&](const char* key) { return properties.contains(key); })) {
        read_properties(properties);
        for (const auto& [topic, payload] : changing_states()) {
            sides_.retained.set(topic, payload);
        }
    }
}

void Panel::take_key(const std::string& key, const std::string& action) {
    if (tells_keys_ && action != name_of(Action::Repeat, key_actions)) {
        sides_.broker.tell(sides_.topics.key(name_, key), fmt::format(R"({{"event_type": "{}"}})", action));
    }
}

std::optional<Instant> Panel::next_due() const {
    return pins_ ? pins_->next_due() : std::nullopt;
}

void Panel::advance() {
    if (next_due().value_or(Instant::max()) <= client::now()) {
        pins_->prompt();
    }
}

void Panel::refuse(std::string_view reason) {
    sides_.broker.tell(sides_.topics.of(name_, "error"), std::string(reason));
}

}  // namespace ch45x::mqtt
