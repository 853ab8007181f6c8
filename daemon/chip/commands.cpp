#include "chip/commands.hpp"

#include "common/error.hpp"
#include "common/text/word_reader.hpp"

namespace ch45x::chip {
namespace {

/// A command that sets a one-bit field.
struct Switch {
    std::string_view name;
    Field field;
    std::string_view word_for_0;
    std::string_view word_for_1;
    std::string_view description;
};

constexpr auto switch_commands = std::to_array<Switch>({
    {"display", Field::Display, "off", "on", "display"},
    {"keys", Field::Keys, "off", "on", "key scan"},
    {"decode", Field::Bcd, "raw", "bcd", "BCD decoding"},
    {"blink-speed", Field::FastBlink, "slow", "fast", "hardware blinking"},
    {"polarity", Field::Polarity, "low", "high", "DIG polarity setting"},
    {"limiter", Field::Limiter, "off", "on", "limiter command (a CH453 has `intensity unlimited`)"},
    {"watchdog", Field::Watchdog, "off", "on", "watchdog"},
    {"interrupt", Field::PulsedInterrupt, "level", "pulse", "pulsed interrupt"},
    {"input", Field::GeneralInput, "off", "on", "general input"},
    {"outputs", Field::GeneralOutputs, "off", "on", "general outputs"},
    {"seven-segment", Field::SevenSegment, "off", "on", "7-segment mode"},
    {"dig15", Field::InterruptOnDig15, "digit", "interrupt", "DIG15"},
});

class WriteParser {
public:
    WriteParser(std::string_view text, const Settings& settings, const Registers& state, unsigned version)
        : words_(text), settings_(settings), model_(*settings.model), registers_(state), version_(version) {}

    Write parse() {
        struct Row {
            std::string_view name;
            Write (WriteParser::*parse)();
        };
        static constexpr auto rows = std::to_array<Row>({
            {"digit", &WriteParser::digit},
            {"slow-digit", &WriteParser::slow_digit},
            {"shift", &WriteParser::shift},
            {"rotate", &WriteParser::rotate},
            {"segment", &WriteParser::segment},
            {"bar", &WriteParser::bar},
            {"glyph", &WriteParser::glyph},
            {"scan-limit", &WriteParser::scan_limit},
            {"intensity", &WriteParser::intensity},
            {"blink", &WriteParser::blink},
            {"output", &WriteParser::output},
            {"reset", &WriteParser::reset},
            {"sleep", &WriteParser::sleep},
            {"nop", &WriteParser::nop},
            {"ack", &WriteParser::ack},
        });
        Strings names = names_of(rows);
        for (const Switch& row : switch_commands) {
            names.emplace_back(row.name);
        }
        const std::size_t index = words_.choice("a chip command", names);
        Write write = index < rows.size() ? (this->*rows.at(index).parse)()
                                          : parse_switch(switch_commands.at(index - rows.size()));
        words_.end();
        return write;
    }

private:
    Write set(Field field, unsigned value) {
        registers_.set(field, value);
        return {{registers_.load(model_.find_field(field)->reg)}};
    }

    Write parse_switch(const Switch& row) {
        require(model_, row.field, row.description);
        const bool enable =
            words_.choice(row.name, {std::string(row.word_for_0), std::string(row.word_for_1)}) == 1;
        if (enable && row.field == Field::PulsedInterrupt && settings_.wiring.kind == wire::Kind::KernelI2c) {
            throw Error(Cause::Unsupported,
                        "a pulse on SDA would disturb a kernel I2C bus; use GPIO lines (scl and sda)");
        }
        return set(row.field, enable ? 1 : 0);
    }

    Write digit() {
        const unsigned dig = words_.number("the DIG", 0, model_.digits - 1);
        registers_.digits.at(dig) = words_.hex("the data");
        return {{registers_.load_digit(dig)}};
    }

    Write slow_digit() {
        require(model_, Feature::AckCommand, "clock timeout to measure");
        Write write = digit();
        write.pause = std::chrono::microseconds(words_.number("the pause in microseconds", 0, 20000));
        return write;
    }

    Write move(Command left, Command right) {
        require(model_, Feature::WordCommands, "shift or rotate command");
        return {{words_.choice("the direction", {"left", "right"}) == 0 ? left : right}};
    }
    Write shift() { return move(word::shift_left, word::shift_right); }
    Write rotate() { return move(word::rotate_left, word::rotate_right); }

    Write segment() {
        require(model_, Feature::WordCommands, "segment addressing");
        const Command command =
            words_.choice("the action", {"set", "clear"}) == 0 ? word::set_segment : word::clear_segment;
        if (words_.left() < 2) {
            return {{static_cast<Command>(command | words_.hex("the address", 0x3f))}};
        }
        const Crossing at{words_.number("the DIG", 0, 7), words_.number("the SEG", 0, 7)};
        return {{static_cast<Command>(command | segment_address(at, version_))}};
    }

    Write bar() {
        require(model_, Feature::Bar, "bar graph command");
        return {{static_cast<Command>(word::bar | words_.number("the level", 0, 64))}};
    }

    Write glyph() {
        require(model_, Field::Glyph, "custom glyph");
        return set(Field::Glyph, words_.hex("the glyph", 0x7f));
    }

    Write scan_limit() {
        require(model_, Field::ScanLimit, "scan limit");
        return set(Field::ScanLimit, words_.number("the scan limit", 1, 8) % 8);
    }

    Write intensity() {
        if (model_.unlimited_level && words_.take("unlimited")) {
            return set(Field::Intensity, *model_.unlimited_level);
        }
        const unsigned level = words_.number("the level", 1, static_cast<unsigned>(model_.levels.size()));
        return set(Field::Intensity, model_.levels[level - 1].code);
    }

    Write blink() {
        require(model_, Field::Blink, "hardware blinking");
        return set(Field::Blink, words_.hex("the mask of DIGs"));
    }

    Write output() {
        require(model_, Field::GeneralOutputs, "general outputs");
        const unsigned dig = words_.number("the DIG", 6, 7);
        const bool on = words_.choice("the level", {"off", "on"}) == 1;
        return set(Field::Blink, with_bit(low_byte(registers_.get(Field::Blink)), dig, on));
    }

    // A reset switches the limiter off. Restore it at once, because a board without resistors depends on it.
    Write reset() {
        require(model_, Feature::WordCommands, "reset command");
        registers_ = Registers(model_);
        return {{word::reset, set(Field::Limiter, settings_.current_limit ? 1 : 0).commands.front()}};
    }

    Write sleep() {
        if (!model_.has(Feature::WordCommands)) {
            return {{registers_.sleep_command()}};
        }
        return {{switch_off(), word::sleep}};
    }

    Write nop() {
        require(model_, Feature::WordCommands, "no-op command");
        return {{word::nop}};
    }

    Write ack() {
        require(model_, Feature::AckCommand, "ACK command");
        if (settings_.wiring.kind == wire::Kind::FourLines) {
            throw Error(Cause::Unsupported,
                        "the four-wire interface has no acknowledge bit; this needs i2c, or scl and sda");
        }
        const Command before = registers_.load(Register::System);
        return {{switch_off(), word::acknowledge, before}};
    }

    // The chip accepts the sleep and ACK commands only with display and keys off (CH452 6.6, 6.20).
    Command switch_off() {
        registers_.set(Field::Keys, 0);
        registers_.set(Field::Watchdog, 0);
        return set(Field::Display, 0).commands.front();
    }

    WordReader words_;
    const Settings& settings_;
    const Model& model_;
    Registers registers_;
    unsigned version_;
};

Read parse_register_read(std::string_view name, WordReader& words, const Model& model) {
    require(model, Feature::ReadBack, "readable version or registers");
    const Registers empty(model);
    if (name == "digit") {
        return {empty.load_digit(words.number("the DIG", 0, model.digits - 1))};
    }
    if (name == "version") {
        return {word::read_version};
    }
    if (name == "glyph") {
        return {empty.load(Register::Glyph), 0x7f};
    }
    if (name == "blink") {
        return {empty.load(Register::Blink)};
    }
    return {empty.load(name == "system" ? Register::System : Register::Display)};
}

}  // namespace

Write parse_write(std::string_view text, const Settings& settings, const Registers& state, unsigned version) {
    return WriteParser(text, settings, state, version).parse();
}

Read parse_read(std::string_view text, const Settings& settings, unsigned chip_index) {
    const Model& model = *settings.model;
    const Strings names{"key",   "first-key", "seg",     "input", "version",
                        "digit", "system",    "display", "blink", "glyph"};
    WordReader words(text);
    const std::string& name = names[words.choice("what to read", names)];
    Read read{word::read_key};
    if (name == "key" || name == "first-key") {
        require_keys(model);
        read.use_first_code = name != "key";
        if (chip_index + 1 != settings.chain) {
            throw Error(Cause::Unsupported, "only the last chip of a chain can be read; choose that one");
        }
    } else if (name == "seg") {
        require(model, Feature::ReadSegPins, "command that reads the SEG pins");
        read = {model.read_seg};
    } else if (name == "input") {
        require(model, Field::GeneralInput, "general input");
        if (settings.wiring.kind == wire::Kind::FourLines) {
            throw Error(Cause::Unsupported,
                        "the four-wire interface cannot read the GPI bit; this needs i2c, or scl and sda");
        }
        read = {word::read_key, 0x80, 7};
    } else {
        read = parse_register_read(name, words, model);
    }
    words.end();
    read.reveals_keys = name == "key" || name == "first-key" || name == "seg";
    return read;
}

}  // namespace ch45x::chip
