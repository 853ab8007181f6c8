#include "panel/output.hpp"

#include "common/text/utf8.hpp"

namespace ch45x::panel {

Output::Output(Host host, const config::Panel& config, Chips::OnKey on_key, loop::Callback on_change)
    : host_(host), config_(config), on_key_(std::move(on_key)), on_change_(std::move(on_change)) {}

void Output::acquire_chips() {
    chips_ = std::make_unique<Chips>(host_, config_, on_key_, [this] { answer_waiters(); });
    chips_->set_manual(manual_);
}

void Output::release_chips(std::string reason, const std::optional<display::LitCrossings>& farewell,
                           unsigned percent) {
    if (chips_) {
        manual_ = chips_->manual();
    }
    if (chips_ && farewell) {
        const display::DigitRegisters drive =
            display::digit_registers(*farewell, config_.map, chips_->can_blink(), percent == 0, {});
        chips_->show({drive.digits, drive.chip_blinks, percent, false, true}, serial_);
        chips_->finish();
    }
    chips_.reset();
    why_not_held_ = std::move(reason);
    ++serial_;
    answer_waiters();
}

std::optional<Instant> Output::show(display::LitCrossings lighting, const display::LightState& light,
                                    bool asleep, Instant now) {
    lighting_ = std::move(lighting);
    ++serial_;
    if (!chips_) {
        answer_waiters();
        return std::nullopt;
    }
    display::DigitRegisters drive =
        display::digit_registers(lighting_, config_.map, chips_->can_blink(), light.is_dark(), now);
    chips_->show({std::move(drive.digits), std::move(drive.chip_blinks), light.percent, asleep}, serial_);
    return drive.next_change;
}

void Output::when_shown(Done done) {
    waiters_.emplace_back(serial_ + 1, std::move(done));
}

void Output::answer_waiters() {
    const std::uint64_t on_the_wire = chips_ ? chips_->shown() : serial_;
    std::optional<Error> failure;
    if (!waiters_.empty() && state() == State::Offline) {
        failure = Error(Cause::Offline, "{} is offline, and will show this when it is back: {}",
                        printable(config_.name), problem());
    }
    while (!waiters_.empty() && waiters_.front().first <= on_the_wire) {
        const Done done = std::move(waiters_.front().second);
        waiters_.pop_front();
        done(failure);
    }
    on_change_();
}

Chips& Output::chips() {
    if (!chips_) {
        throw Error(Cause::Offline, "{} is offline: {}", printable(config_.name), why_not_held_);
    }
    return *chips_;
}

display::Frame Output::frame() const {
    const auto inverted = [&](Bytes bytes) {
        for (Byte& byte : bytes) {
            byte = config_.map.invert ? low_byte(~unsigned{byte}) : byte;
        }
        return bytes;
    };
    // Until the next picture, the lighting may be that of another wiring.
    Bytes lit;
    std::ranges::transform(lighting_.steady, lighting_.blinking, std::back_inserter(lit),
                           [](Byte a, Byte b) { return low_byte(a | b); });
    lit.resize(config_.map.digs);
    return config_.map.read(chips_ ? inverted(chips_->lit_by(inverted(lit))) : lit);
}

display::Frame Output::blinking() const {
    Bytes lit = lighting_.blinking;
    lit.resize(config_.map.digs);
    return config_.map.read(lit);
}

std::string Output::hidden_by() const {
    const Strings reasons = chips_ ? chips_->manual_mode_warnings() : Strings();
    return reasons.empty() ? "" : reasons.front();
}

State Output::state() const {
    return chips_ ? chips_->state() : State::Offline;
}

std::string Output::problem() const {
    return chips_ ? chips_->problem() : why_not_held_;
}

Strings Output::warnings() const {
    return chips_ ? chips_->warnings() : Strings();
}

std::vector<ChipReport> Output::reports() const {
    return chips_ ? chips_->reports() : std::vector<ChipReport>(config_.chips.size());
}

}  // namespace ch45x::panel
