#include "client/mqtt/panel.hpp"

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "common/protocol/flags.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::mqtt {
namespace {

// Home Assistant stores every state, and a meter may write fifty times a second.
constexpr auto top_layer_interval = 500ms;

std::string showing_payload(const client::TopLayerRow& top) {
    return nlohmann::json{{"kind", top.kind}, {"text", top.text}, {"layer", top.name}}.dump();
}

const char* on_or_off(bool on) {
    return on ? "ON" : "OFF";
}

}  // namespace

Panel::Panel(const PanelContext& context, const std::string& name)
    : context_(context),
      name_(name),
      path_(bus::panel_path(name)),
      key_events_(context.settings.events),
      top_layer_timer_(context.loop, [this] { publish_top_layer(); }),
      writer_(context.daemon, path_,
              {.on_written = [this] { publish_states(text_payloads()); },
               .on_error = [this](std::string_view reason) { publish_error(reason); }}) {
    properties_.state = "offline";
    properties_.brightness = last_nonzero_brightness_;
}

void Panel::refresh() {
    properties_ = context_.daemon.panel_properties(path_);
    after_properties_read();
    device_ = make_device(properties_, context_.daemon.keypad_properties(path_), context_.settings);
    publishes_keys_ = !device_->reads_pins;
    set_reads_pins(device_->reads_pins);
    writer_.resume(device_->fields);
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
    if (!device_) {
        return {{topic("state"), properties_.state}};
    }
    Payloads payloads = property_payloads();
    payloads.merge(text_payloads());
    payloads[topic("showing")] = showing_payload(properties_.top_layer);
    return payloads;
}

// The empty name stands for the whole panel.
Strings Panel::text_fields() const {
    Strings fields = device_.value().fields;
    fields.emplace_back();
    return fields;
}

Payloads Panel::text_payloads() const {
    Payloads payloads;
    for (const std::string& field : text_fields()) {
        payloads[context_.topics.text(name_, field)] = writer_.text(field);
    }
    return payloads;
}

Payloads Panel::property_payloads() const {
    // In Home Assistant, a light cannot be on with a brightness of 0.
    const bool is_lit = properties_.on && properties_.brightness > 0;
    Payloads payloads{{topic("state"), properties_.state},
                      {topic("light"), fmt::format(R"({{"state": "{}", "brightness": {}}})",
                                                   on_or_off(is_lit), properties_.brightness)}};
    for (const auto& [led, state] : properties_.leds) {
        if (std::ranges::count(device_.value().leds, led) > 0) {
            payloads[context_.topics.led(name_, led)] = on_or_off(state != "off");
        }
    }
    return payloads;
}

void Panel::publish_states(const Payloads& payloads) {
    for (const auto& [state_topic, payload] : payloads) {
        context_.retained.set(state_topic, payload);
    }
}

void Panel::publish_top_layer() {
    top_layer_published_at_ = loop::now();
    context_.retained.set(topic("showing"), showing_payload(properties_.top_layer));
}

void Panel::on_stored_state(const Message& stored) {
    const std::string& text = stored.payload;
    if (has_had_command_ || text == empty_state || text.size() > max_payload_bytes ||
        valid_utf8(text) != text) {
        return;
    }
    for (const std::string& field : text_fields()) {
        if (stored.topic == context_.topics.text(name_, field) && writer_.text(field).empty()) {
            writer_.restore(text_command(field, text));
            context_.retained.set(stored.topic, text);
        }
    }
}

void Panel::on_command(std::span<const std::string> names, const Message& message) {
    has_had_command_ = true;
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
}

void Panel::on_properties_changed(const bus::VariantMap& values) {
    const bool changes_states = std::ranges::any_of(std::array{"State", "On", "Brightness", "Leds"},
                                                    [&](const char* key) { return values.contains(key); });
    const bool changes_top_layer = values.contains("TopLayer");
    if (!device_ || (!changes_states && !changes_top_layer)) {
        return;
    }
    client::update(properties_, values);
    after_properties_read();
    if (changes_states) {
        publish_states(property_payloads());
    }
    if (changes_top_layer) {
        top_layer_timer_.set(std::max(loop::now(), top_layer_published_at_ + top_layer_interval));
    }
}

void Panel::on_key(const std::string& key, const std::string& action) {
    const auto payload = key_events_.payload_for(key, parse_enum("the action", action, key_actions));
    if (publishes_keys_ && payload) {
        context_.broker.publish_event(context_.topics.key(name_, key), *payload);
    }
}

}  // namespace ch45x::mqtt
