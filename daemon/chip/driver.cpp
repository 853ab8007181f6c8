#include "chip/driver.hpp"

#include <algorithm>

namespace ch45x::chip {
namespace {

Byte intensity_code(const Settings& settings, unsigned percent) {
    const Model& model = *settings.model;
    const unsigned brightest = model.levels.back().sixteenths;
    const auto level = std::ranges::find_if(model.levels, [&](const IntensityLevel& candidate) {
        return candidate.sixteenths * 100 >= percent * brightest;
    });
    const bool unlimited = !settings.current_limit && level->sixteenths == brightest;
    return unlimited ? model.unlimited_level.value_or(level->code) : level->code;
}

}  // namespace

Driver::Driver(Settings settings, wire::PinPool& pins)
    : settings_(std::move(settings)), pins_(pins), chips_(settings_.chain, {Registers(*settings_.model)}) {}

void Driver::start(bool was_offline) {
    steps_.clear();
    first_key_code_.reset();
    forget_applied_registers();
    if (!link_) {
        link_ = settings_.wiring.kind == wire::Kind::FourLines ? open_four_wire_link(settings_, pins_)
                                                               : open_two_wire_link(settings_, pins_);
    }
    link_->connect(was_offline);
}

void Driver::close() {
    steps_.clear();
    link_.reset();
}

void Driver::set_target(const TargetState& target) {
    for (unsigned i = 0; i < chips_.size(); ++i) {
        chips_[i].wanted = registers_for(target, i);
        chips_[i].suspended = target.suspended;
        if (target.stopping) {
            chips_[i].manual.reset();
        }
    }
}

Registers Driver::registers_for(const TargetState& target, unsigned chip_index) const {
    Registers registers = settings_.fixed_registers();
    Byte blink = 0;
    for (unsigned local_dig = 0; local_dig < settings_.model->digits; ++local_dig) {
        const unsigned dig = chip_index * settings_.model->digits + local_dig;
        const Byte segments = target.digits.at(dig);
        registers.digits[local_dig] = registers.encode(segments);
        // A general output follows its DIG's blink bit (CH452 6.13).
        const bool on = settings_.is_general_output(dig) ? has_bit(segments, 0) : target.blinking.at(dig);
        blink = with_bit(blink, local_dig, on);
    }
    registers.set(Field::Blink, blink);
    registers.set(Field::Limiter, settings_.current_limit ? 1 : 0);
    registers.set(Field::Intensity, intensity_code(settings_, target.percent));
    registers.set(Field::Display, target.asleep ? 0 : 1);
    // A sleeping chip scans keys only if an interrupt line can report that a key woke it.
    const bool wakes_on_key = settings_.wiring.interrupt && !target.suspended;
    if (settings_.keys && chip_index + 1 == chips_.size() && (!target.asleep || wakes_on_key)) {
        registers.set(Field::Keys, 1);
    }
    // The watchdog cannot be fed during sleep, because that would wake the chip.
    if (target.asleep || target.stopping) {
        registers.set(Field::Watchdog, 0);
    }
    registers.asleep = target.asleep;
    return registers;
}

void Driver::invalidate() {
    for (ChipState& chip : chips_) {
        if (!chip.manual) {
            chip.applied.reset();
        }
    }
}

void Driver::forget_applied_registers() {
    for (ChipState& chip : chips_) {
        chip.applied.reset();
    }
}

void Driver::plan() {
    if (std::ranges::all_of(chips_, [](const ChipState& chip) { return chip.applied == chip.target(); })) {
        return;
    }
    if (asleep()) {
        steps_.push_back({Step::Kind::Wake});
        // The chips were not refreshed during sleep, so they may have lost their registers.
        forget_applied_registers();
    }
    if (std::ranges::any_of(chips_, [](const ChipState& chip) { return !chip.applied; })) {
        steps_.insert(steps_.end(), link_->resync_rounds(), {Step::Kind::Resync});
    }
    std::vector<std::vector<Command>> loads;
    std::vector<std::vector<Command>> sleeps;
    for (ChipState& chip : chips_) {
        const Registers& target = chip.target();
        loads.push_back(commands_between(*settings_.model, chip.applied, target));
        sleeps.push_back(target.asleep ? std::vector{target.sleep_command()} : std::vector<Command>());
        chip.applied = target;
    }
    queue(loads);
    // Sleep commands go last, because any later clock pulse would wake every chip of the chain.
    queue(sleeps);
}

void Driver::queue(const std::vector<std::vector<Command>>& commands_by_chip) {
    const std::size_t first = steps_.size();
    for (std::size_t chip_index = 0; chip_index < commands_by_chip.size(); ++chip_index) {
        for (std::size_t i = 0; i < commands_by_chip[chip_index].size(); ++i) {
            if (first + i == steps_.size()) {
                steps_.push_back({Step::Kind::Send, std::vector<Command>(chips_.size(), word::nop)});
            }
            steps_[first + i].commands[chip_index] = commands_by_chip[chip_index][i];
        }
    }
}

void Driver::step() {
    const Step next = std::move(steps_.front());
    steps_.pop_front();
    if (next.kind == Step::Kind::Wake) {
        link_->wake();
    } else if (next.kind == Step::Kind::Resync) {
        link_->resync();
    } else {
        link_->send(next.commands);
        ++frames_;
    }
}

void Driver::flush_and_wake() {
    while (busy()) {
        step();
    }
    if (asleep()) {
        link_->wake();
        mark_awake();
        if (const auto& applied = chips_.front().applied;
            applied && settings_.model->has(Feature::WakesOnZeroByte)) {
            link_->send(std::array{applied->load(Register::System)});
        }
    }
}

void Driver::mark_awake() {
    for (ChipState& chip : chips_) {
        for (std::optional<Registers>* registers : {&chip.applied, &chip.manual}) {
            if (*registers) {
                (*registers)->asleep = false;
            }
        }
    }
}

KeyCode Driver::read_key(bool after_interrupt) {
    const unsigned code = link_->read_key(after_interrupt);
    first_key_code_ = first_key_code_.value_or(low_byte(code));
    mark_awake();
    const unsigned first_dig = (settings_.chain - 1) * settings_.model->digits;
    return {.at = {first_dig + code % settings_.model->key_digs, (code >> 3U) & 7U},
            .pressed = has_bit(code, 6),
            .is_power_on_code = code == 0x00 || code == 0x2a || code == 0x2e,
            .identifies_key = code != settings_.model->idle_code,
            .is_open_line_code = code == 0x7f && settings_.wiring.kind == wire::Kind::FourLines};
}

void Driver::write_directly(unsigned chip_index, std::string_view command) {
    ChipState& chip = chips_.at(chip_index);
    const Write write = parse_write(command, settings_, chip.target(), link_->version());
    flush_and_wake();
    std::vector<Command> commands(chips_.size(), word::nop);
    Registers after = chip.target();
    bool delivered = true;
    for (const Command next : write.commands) {
        commands[chip_index] = next;
        if (write.pause) {
            link_->send_slowly(next, *write.pause);
        } else {
            delivered = link_->send(commands) && delivered;
        }
        after.apply(next, link_->version());
        ++frames_;
    }
    chip.manual = after;
    chip.applied = delivered ? chip.manual : std::nullopt;
}

Byte Driver::read_directly(const Read& read) {
    if (read.use_first_code && first_key_code_) {
        return *first_key_code_;
    }
    flush_and_wake();
    const Byte data = read.command == word::read_key ? link_->read_key(true) : link_->read(read.command);
    return low_byte((data & read.mask) >> read.shift);
}

void Driver::resume() {
    for (ChipState& chip : chips_) {
        chip.manual.reset();
    }
}

Driver::ManualRegisters Driver::manual() const {
    ManualRegisters all;
    std::ranges::transform(chips_, std::back_inserter(all), &ChipState::manual);
    return all;
}

void Driver::set_manual(const ManualRegisters& manual) {
    for (std::size_t i = 0; i < chips_.size(); ++i) {
        chips_[i].manual = manual.at(i);
    }
}

Byte Driver::lit_segments(unsigned dig, Byte segments) const {
    const ChipState& chip = chips_.at(dig / settings_.model->digits);
    const Registers& registers = chip.target();
    return registers.decode(chip.manual ? registers.digits[dig % settings_.model->digits]
                                        : registers.encode(segments));
}

bool Driver::asleep() const {
    return std::ranges::any_of(chips_,
                               [](const ChipState& chip) { return chip.applied && chip.applied->asleep; });
}

bool Driver::scans_keys() const {
    const ChipState& last = chips_.back();
    return settings_.keys && last.applied.value_or(last.target()).get(Field::Keys) != 0;
}

// With two wires only SDA pulses in this mode. INT# still stays low until the key is read (CH452 5.6).
bool Driver::pulses_interrupt() const {
    return chips_.back().target().get(Field::PulsedInterrupt) != 0 &&
           (settings_.wiring.kind == wire::Kind::FourLines || settings_.uses_sda_interrupt());
}

bool Driver::watchdog_needs_feeding() const {
    return !asleep() && std::ranges::any_of(chips_, [](const ChipState& chip) {
        return chip.target().get(Field::Watchdog) != 0;
    });
}

}  // namespace ch45x::chip
