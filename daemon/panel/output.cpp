#include "panel/output.hpp"

#include <algorithm>

#include "common/text/utf8.hpp"

namespace ch45x::panel {

Output::Output(Environment environment, const config::Panel& config, Chips::OnKey on_key,
               loop::Callback on_change)
    : environment_(environment),
      config_(config),
      on_key_(std::move(on_key)),
      on_change_(std::move(on_change)) {}

void Output::acquire_chips() {
    chips_ = std::make_unique<Chips>(environment_, config_, on_key_, [this] { answer_waiters(); });
    chips_->set_manual_states(manual_states_);
}

void Output::release_chips(std::string reason, const std::optional<display::LitCrossings>& final_frame,
                           unsigned percent) {
    if (chips_) {
        manual_states_ = chips_->manual_states();
    }
    if (chips_ && final_frame) {
        const display::DigitRegisters registers =
            display::digit_registers(*final_frame, config_.map, chips_->can_blink(), percent == 0, {});
        chips_->show({registers.digits, registers.chip_blinks, percent, false, true}, serial_);
        chips_->flush();
    }
    chips_.reset();
    offline_reason_ = std::move(reason);
    ++serial_;
    answer_waiters();
}

std::optional<Instant> Output::show(display::LitCrossings crossings, bool is_new_content,
                                    const display::LightState& light, bool asleep, Instant now) {
    if (is_new_content && crossings.blinking != crossings_.blinking) {
        blink_start_ = now;
    }
    crossings_ = std::move(crossings);
    ++serial_;
    if (!chips_) {
        answer_waiters();
        return std::nullopt;
    }
    display::DigitRegisters registers = display::digit_registers(crossings_, config_.map, chips_->can_blink(),
                                                                 light.is_dark(), now, blink_start_);
    const bool suspended = light.dark.contains(Darkness::Suspend);
    chips_->show({.digits = std::move(registers.digits),
                  .blinking = std::move(registers.chip_blinks),
                  .percent = light.percent,
                  .asleep = asleep || suspended,
                  .suspended = suspended},
                 serial_);
    return registers.next_change;
}

void Output::when_shown(Done done) {
    waiters_.emplace_back(serial_ + 1, std::move(done));
}

void Output::answer_waiters() {
    const std::uint64_t sent_serial = chips_ ? chips_->sent_serial() : serial_;
    std::optional<Error> error;
    if (!waiters_.empty() && state() == State::Offline) {
        error = Error(Cause::Offline, "{} is offline, and will show this when it is back: {}",
                      printable(config_.name), problem());
    }
    while (!waiters_.empty() && waiters_.front().first <= sent_serial) {
        const Done done = std::move(waiters_.front().second);
        waiters_.pop_front();
        done(error);
    }
    on_change_();
}

Chips& Output::chips() {
    if (!chips_) {
        throw Error(Cause::Offline, "{} is offline: {}", printable(config_.name), offline_reason_);
    }
    return *chips_;
}

display::Frame Output::frame(const display::LitCrossings& crossings) const {
    const auto inverted = [&](Bytes bytes) {
        for (Byte& byte : bytes) {
            byte = config_.map.invert ? low_byte(~unsigned{byte}) : byte;
        }
        return bytes;
    };
    // After a reload, and until the next frame, the crossings may have the size of the old wiring.
    Bytes lit;
    std::ranges::transform(crossings.steady, crossings.blinking, std::back_inserter(lit),
                           [](Byte a, Byte b) { return low_byte(a | b); });
    lit.resize(config_.map.digs);
    return config_.map.read(chips_ ? inverted(chips_->lit_segments(inverted(lit))) : lit);
}

display::Frame Output::blinking(const display::LitCrossings& crossings) const {
    Bytes lit = crossings.blinking;
    lit.resize(config_.map.digs);
    return config_.map.read(lit);
}

std::string Output::hidden_reason() const {
    const Strings reasons = chips_ ? chips_->manual_mode_warnings() : Strings();
    return reasons.empty() ? "" : reasons.front();
}

State Output::state() const {
    return chips_ ? chips_->state() : State::Offline;
}

std::string Output::problem() const {
    return chips_ ? chips_->problem() : offline_reason_;
}

Strings Output::warnings() const {
    return chips_ ? chips_->warnings() : Strings();
}

std::vector<ChipReport> Output::reports() const {
    return chips_ ? chips_->reports() : std::vector<ChipReport>(config_.chips.size());
}

}  // namespace ch45x::panel
