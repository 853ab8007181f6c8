#pragma once

#include "client/mqtt/broker.hpp"
#include "client/mqtt/pin_reader.hpp"
#include "client/mqtt/retained.hpp"
#include "client/mqtt/writer.hpp"

namespace ch45x::mqtt {

/// What the panels of a bridge share.
struct Sides {
    const Settings& settings;
    const Topics& topics;
    client::Daemon& daemon;
    Broker& broker;
    Retained& retained;
};

/// One panel as MQTT sees it.
class Panel {
public:
    Panel(const Sides& sides, const std::string& name);
    Panel(const Panel&) = delete;
    Panel& operator=(const Panel&) = delete;

    [[nodiscard]] const std::string& path() const { return path_; }

    /// Asks the daemon what the panel has now, and takes up the work on it.
    void survey();

    /// The daemon has gone, or cannot read the panel's file. Home Assistant keeps the device meanwhile.
    void lose();

    /// All that is to be retained of it.
    [[nodiscard]] States states() const;

    /// `names` are those between the panel and `set`.
    void take_command(std::span<const std::string> names, const Message& message);
    void take_properties(const Json& properties);
    void take_key(const std::string& key, const std::string& action);

    [[nodiscard]] std::optional<Instant> next_due() const;
    void advance();

private:
    [[nodiscard]] States changing_states() const;
    void read_properties(const Json& properties);
    void read_pins(bool wanted);
    void refuse(std::string_view reason);

    Sides sides_;
    std::string name_;
    std::string path_;
    std::string config_;  ///< Empty until it has been surveyed.
    std::string state_ = "offline";
    bool on_ = true;
    std::uint32_t brightness_ = 100;
    std::uint32_t last_lit_ = 100;  ///< The last brightness that was not 0.
    std::map<std::string, std::string> leds_;
    bool tells_keys_ = false;  ///< A keypad for PINs does not, even in the moments when it has no prompt.
    Writer writer_;
    std::optional<PinReader> pins_;
};

}  // namespace ch45x::mqtt
