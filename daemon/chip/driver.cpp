#include "chip/driver.hpp"

#include <algorithm>

namespace ch45x::chip {
namespace {

Byte intensity(const Settings& settings, unsigned percent) {
    const Model& model = *settings.model;
    const unsigned brightest = model.levels.back().sixteenths;
    const auto level = std::ranges::find_if(
        model.levels, [&](const Level& l) { return l.sixteenths * 100 >= percent * brightest; });
    const bool unlimited = !settings.current_limit && level->sixteenths == brightest;
    return unlimited ? model.unlimited_level.value_or(level->code) : level->code;
}

}  // namespace

Driver::Driver(Settings settings, wire::PinPool& pins)
    : settings_(std::move(settings)), pins_(pins), members_(settings_.chain, {Registers(*settings_.model)}) {}

void Driver::start(bool was_absent) {
    steps_.clear();
    first_key_code_.reset();
    for (Member& member : members_) {
        member.applied.reset();
    }
    if (!link_) {
        link_ = settings_.wiring.kind == wire::Kind::FourLines ? open_four_wire_link(settings_, pins_)
                                                               : open_two_wire_link(settings_, pins_);
    }
    link_->connect(was_absent);
}

void Driver::close() {
    steps_.clear();
    link_.reset();
}

void Driver::set_target(const TargetState& picture) {
    const Registers shared = compose(picture);
    for (unsigned i = 0; i < members_.size(); ++i) {
        members_[i].wanted = with_digits(shared, picture, i);
        if (picture.last) {
            members_[i].manual.reset();
        }
    }
    // With no interrupt line nobody would learn that a key had woken the chip.
    if (settings_.keys && (!picture.asleep || settings_.wiring.interrupt)) {
        members_.back().wanted.set(Field::Keys, 1);
    }
}

Registers Driver::compose(const TargetState& picture) const {
    Registers registers = settings_.fixed_registers();
    registers.set(Field::Limiter, settings_.current_limit ? 1 : 0);
    registers.set(Field::Intensity, intensity(settings_, picture.percent));
    registers.set(Field::Display, picture.asleep ? 0 : 1);
    // Feeding the watchdog would wake the chip.
    if (picture.asleep || picture.last) {
        registers.set(Field::Watchdog, 0);
    }
    registers.asleep = picture.asleep;
    return registers;
}

Registers Driver::with_digits(Registers registers, const TargetState& picture, unsigned member) const {
    const bool decodes = registers.get(Field::Bcd) != 0;
    const bool has_outputs = registers.get(Field::GeneralOutputs) != 0;
    Byte blink = 0;
    for (unsigned own = 0; own < settings_.model->digits; ++own) {
        const unsigned dig = member * settings_.model->digits + own;
        const Byte segments = picture.digits.at(dig);
        registers.digits[own] = decodes ? registers.encode(segments) : segments;
        // A general output follows its DIG's blink bit (CH452 6.13).
        blink = with_bit(blink, own,
                         has_outputs && settings_.is_general_output(dig) ? has_bit(segments, 0)
                                                                         : picture.blinking.at(dig));
    }
    registers.set(Field::Blink, blink);
    return registers;
}

void Driver::invalidate() {
    for (Member& member : members_) {
        if (!member.manual) {
            member.applied.reset();
        }
    }
}

void Driver::plan() {
    if (std::ranges::all_of(members_, [](const Member& m) { return m.applied == m.target(); })) {
        return;
    }
    if (asleep()) {
        steps_.push_back({Step::Kind::Wake});
        // Nothing was refreshed meanwhile.
        invalidate();
    }
    if (std::ranges::any_of(members_, [](const Member& m) { return !m.applied; })) {
        steps_.insert(steps_.end(), link_->priming_rounds(), {Step::Kind::Prime});
    }
    const std::size_t first = steps_.size();
    for (std::size_t i = 0; i < members_.size(); ++i) {
        Member& member = members_[i];
        queue(first, i, commands_between(*settings_.model, member.applied, member.target()));
        member.applied = member.target();
    }
    // Apart, because any later clock on a chain would wake those that went first.
    const std::size_t last = steps_.size();
    for (std::size_t i = 0; i < members_.size(); ++i) {
        if (const Registers& target = members_[i].target(); target.asleep) {
            queue(last, i, {target.go_to_sleep()});
        }
    }
}

void Driver::queue(std::size_t step, std::size_t member, const std::vector<Command>& commands) {
    for (const Command command : commands) {
        if (step == steps_.size()) {
            steps_.push_back({Step::Kind::Send, std::vector<Command>(members_.size(), word::nop)});
        }
        steps_[step++].commands[member] = command;
    }
}

void Driver::step() {
    const Step next = std::move(steps_.front());
    steps_.pop_front();
    if (next.kind == Step::Kind::Wake) {
        link_->wake();
    } else if (next.kind == Step::Kind::Prime) {
        link_->prime();
    } else {
        link_->send(next.commands);
        ++frames_;
    }
}

void Driver::make_ready() {
    while (busy()) {
        step();
    }
    if (asleep()) {
        link_->wake();
        note_woken();
        if (const auto& applied = members_.front().applied;
            applied && settings_.model->has(Feature::WakesByZeros)) {
            link_->send(std::array{applied->load(Register::System)});
        }
    }
}

void Driver::note_woken() {
    for (Member& member : members_) {
        for (std::optional<Registers>* registers : {&member.applied, &member.manual}) {
            if (*registers) {
                (*registers)->asleep = false;
            }
        }
    }
}

KeyCode Driver::read_key(bool raised) {
    const unsigned code = link_->read_key(raised);
    first_key_code_ = first_key_code_.value_or(low_byte(code));
    note_woken();
    const unsigned first_dig = (settings_.chain - 1) * settings_.model->digits;
    return {{first_dig + code % settings_.model->key_digs, (code >> 3U) & 7U},
            has_bit(code, 6),
            code == 0x00 || code == 0x2a || code == 0x2e,
            code != settings_.model->idle_code,
            code == 0x7f && settings_.wiring.kind == wire::Kind::FourLines};
}

void Driver::write_directly(unsigned member, std::string_view command) {
    Member& chip = members_.at(member);
    const Write write = parse_write(command, settings_, chip.target(), link_->version());
    make_ready();
    std::vector<Command> commands(members_.size(), word::nop);
    Registers after = chip.target();
    bool certain = true;
    for (const Command next : write.commands) {
        commands[member] = next;
        if (write.pause) {
            link_->send_slowly(next, *write.pause);
        } else {
            certain = link_->send(commands) && certain;
        }
        after.follow(next, link_->version());
        ++frames_;
    }
    chip.manual = after;
    chip.applied = certain ? chip.manual : std::nullopt;
}

Byte Driver::read_directly(const Read& read) {
    if (read.from_start && first_key_code_) {
        return *first_key_code_;
    }
    make_ready();
    const Byte data = read.command == word::read_key ? link_->read_key(true) : link_->read(read.command);
    return low_byte((data & read.mask) >> read.shift);
}

void Driver::resume() {
    for (Member& member : members_) {
        member.manual.reset();
    }
}

Driver::Manual Driver::manual() const {
    Manual all;
    std::ranges::transform(members_, std::back_inserter(all), &Member::manual);
    return all;
}

void Driver::set_manual(const Manual& manual) {
    for (std::size_t i = 0; i < members_.size(); ++i) {
        members_[i].manual = manual.at(i);
    }
}

Byte Driver::shows(unsigned dig, Byte segments) const {
    const Member& member = members_.at(dig / settings_.model->digits);
    const Registers& registers = member.target();
    return registers.decode(member.manual ? registers.digits[dig % settings_.model->digits]
                                          : registers.encode(segments));
}

bool Driver::asleep() const {
    return std::ranges::any_of(members_, [](const Member& m) { return m.applied && m.applied->asleep; });
}

bool Driver::scans_keys() const {
    const Member& last = members_.back();
    return settings_.keys && last.applied.value_or(last.target()).get(Field::Keys) != 0;
}

// On two wires INT# still shows a level in this mode (CH452 5.6).
bool Driver::pulses_interrupt() const {
    return members_.back().target().get(Field::PulsedInterrupt) != 0 &&
           (settings_.wiring.kind == wire::Kind::FourLines || settings_.listens_on_sda());
}

bool Driver::needs_feeding() const {
    return !asleep() && std::ranges::any_of(
                            members_, [](const Member& m) { return m.target().get(Field::Watchdog) != 0; });
}

}  // namespace ch45x::chip
