#include "client/mqtt/panel.hpp"

#include <algorithm>
#include <array>

#include "client/mqtt/discovery.hpp"
#include "common/protocol/flags.hpp"
#include "common/protocol/key_actions.hpp"
#include "common/protocol/special_names.hpp"

namespace ch45x::mqtt {
namespace {

const char* on_or_off(bool on) {
    return on ? "ON" : "OFF";
}

}  // namespace

Panel::Panel(const PanelContext& context, const std::string& name)
    : context_(context),
      name_(name),
      path_(bus::panel_path(name)),
      writer_(context.daemon, path_,
              {.on_written = [this] { context_.retained.set(topic("text"), writer_.text()); },
               .on_error = [this](std::string_view reason) { publish_error(reason); }}) {
    properties_.state = "offline";
    properties_.brightness = last_nonzero_brightness_;
}

void Panel::refresh() {
    properties_ = context_.daemon.panel_properties(path_);
    after_properties_read();
    Strings keys;
    for (const client::KeyRow& key : context_.daemon.keypad_properties(path_).keys) {
        keys.push_back(key.name);
    }

    const std::string& chip = properties_.chips.at(0).description;
    Device device{name_, upper(chip.substr(0, chip.find(' ')))};
    for (const auto& [led, state] : properties_.leds) {
        device.leds.push_back(led);
    }
    publishes_keys_ = !context_.settings.pin || std::ranges::none_of(keys, is_digit_key);
    set_reads_pins(!publishes_keys_);
    device.keys = publishes_keys_ ? keys : Strings();
    config_ = discovery_payload(device, context_.topics);
    writer_.resume();
}

void Panel::set_reads_pins(bool enabled) {
    if (enabled && !pin_reader_) {
        pin_reader_.emplace(
            context_.loop, context_.daemon, name_,
            PinReader::Callbacks{
                .on_pin =
                    [this](const std::string& pin) { context_.broker.publish_event(topic("pin"), pin); },
                .on_error = [this](std::string_view reason) { publish_error(reason); }});
    }
    if (enabled) {
        pin_reader_->prompt();
    } else if (pin_reader_) {
        context_.daemon.keypad(path_).Ungrab();
        pin_reader_.reset();
    }
}

void Panel::set_offline() {
    properties_.state = "offline";
    publishes_keys_ = false;
    writer_.pause();
    pin_reader_.reset();
}

Payloads Panel::retained_payloads() const {
    if (config_.empty()) {
        return {{topic("state"), properties_.state}};
    }
    Payloads payloads = property_payloads();
    payloads[topic("text")] = writer_.text();
    payloads[context_.topics.config(name_)] = config_;
    return payloads;
}

Payloads Panel::property_payloads() const {
    // In Home Assistant, a light cannot be on with a brightness of 0.
    const bool is_lit = properties_.on && properties_.brightness > 0;
    Payloads payloads{{topic("state"), properties_.state},
                      {topic("light"), fmt::format(R"({{"state": "{}", "brightness": {}}})",
                                                   on_or_off(is_lit), properties_.brightness)}};
    for (const auto& [led, state] : properties_.leds) {
        payloads[context_.topics.led(name_, led)] = on_or_off(state != "off");
    }
    return payloads;
}

void Panel::on_command(std::span<const std::string> names, const Message& message) {
    try {
        std::vector<Command> commands = parse_commands(names, message.payload);
        const SetOn* only_set_on = commands.size() == 1 ? std::get_if<SetOn>(commands.data()) : nullptr;
        if (only_set_on != nullptr && only_set_on->on && properties_.brightness == 0) {
            writer_.add(SetBrightness{last_nonzero_brightness_});
        }
        for (Command& command : commands) {
            const auto* show = std::get_if<Show>(&command);
            const bool is_for_one_moment = show != nullptr && (show->passing || show->has(flag::messages));
            if (!is_for_one_moment || !message.retained) {
                writer_.add(std::move(command));
            }
        }
    } catch (const Error& error) {
        publish_error(error.what());
    }
}

void Panel::after_properties_read() {
    if (properties_.brightness > 0) {
        last_nonzero_brightness_ = properties_.brightness;
    }
    // The daemon lists a decimal point as an LED only while it is lit, so it cannot be a switch.
    std::erase_if(properties_.leds,
                  [](const auto& entry) { return position_of_point(entry.first).has_value(); });
}

void Panel::on_properties_changed(const bus::VariantMap& values) {
    if (std::ranges::any_of(std::array{"State", "On", "Brightness", "Leds"},
                            [&](const char* key) { return values.contains(key); })) {
        client::update(properties_, values);
        after_properties_read();
        for (const auto& [state_topic, payload] : property_payloads()) {
            context_.retained.set(state_topic, payload);
        }
    }
}

void Panel::on_key(const std::string& key, const std::string& action) {
    if (publishes_keys_ && action != name_of(Action::Repeat, key_actions)) {
        context_.broker.publish_event(context_.topics.key(name_, key),
                                      fmt::format(R"({{"event_type": "{}"}})", action));
    }
}

}  // namespace ch45x::mqtt
