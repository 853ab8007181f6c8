#pragma once

#include "client/mqtt/device.hpp"
#include "client/mqtt/key_events.hpp"
#include "client/mqtt/pin_reader.hpp"
#include "client/mqtt/retained.hpp"
#include "client/mqtt/writer.hpp"

namespace ch45x::mqtt {

/// The objects that all panels of a bridge share.
struct PanelContext {
    loop::Loop& loop;
    const Settings& settings;
    const Topics& topics;
    client::DaemonClient& daemon;
    Connection& broker;
    RetainedTopics& retained;
};

/// Translates between one panel of the daemon and its MQTT topics.
class Panel {
public:
    Panel(const PanelContext& context, const std::string& name);

    [[nodiscard]] const std::string& path() const { return path_; }

    /// It is empty until the first refresh.
    [[nodiscard]] const std::optional<Device>& device() const { return device_; }

    /// Reads the panel's properties and keys from the daemon, and resumes sending commands to it.
    void refresh();

    /// Call this when the daemon has stopped or cannot read the panel's file. Home Assistant keeps the
    /// device.
    void set_offline();

    [[nodiscard]] Payloads retained_payloads() const;

    /// Takes a state that the broker has retained. A text from an earlier run of the bridge is shown again,
    /// unless a command has arrived since.
    void on_stored_state(const Message& stored);

    /// `names` are the topic levels between the panel and `set`.
    void on_command(std::span<const std::string> names, const Message& message);
    void on_properties_changed(const bus::VariantMap& values);
    void on_key(const std::string& key, const std::string& action);

private:
    [[nodiscard]] std::string topic(std::string_view leaf) const { return context_.topics.of(name_, leaf); }
    [[nodiscard]] Strings text_fields() const;
    [[nodiscard]] Payloads property_payloads() const;
    [[nodiscard]] Payloads text_payloads() const;
    void publish_states(const Payloads& payloads);
    void publish_top_layer();
    void after_properties_read();
    void set_reads_pins(bool enabled);
    void publish_error(std::string_view reason) { context_.broker.publish_event(topic("error"), reason); }

    PanelContext context_;
    std::string name_;
    std::string path_;
    std::optional<Device> device_;
    client::PanelProperties properties_;
    std::uint32_t last_nonzero_brightness_ = 100;
    bool publishes_keys_ = false;  ///< False for a PIN keypad, even at moments when it has no prompt.
    bool has_had_command_ = false;
    KeyEvents key_events_;
    Instant top_layer_published_at_;
    loop::Timer top_layer_timer_;
    Writer writer_;
    std::optional<PinReader> pin_reader_;
};

}  // namespace ch45x::mqtt
