#include "panel/chips/chips.hpp"

#include <algorithm>

#include "common/protocol/shared_errors.hpp"

namespace ch45x::panel {

Chips::Chips(Environment environment, const config::Panel& config, const OnKey& on_key,
             const loop::Callback& on_progress)
    : simulation_(environment.board != nullptr ? std::make_unique<Simulation>(*environment.board, config)
                                               : nullptr) {
    for (const chip::Settings& chip : config.chips) {
        const auto forward_key = [on_key, table_index = static_cast<unsigned>(supervisors_.size()),
                                  first =
                                      static_cast<unsigned>(can_blink_.size())](keypad::KeyChange change) {
            change.at.dig += first;
            change.chip = table_index;
            on_key(change);
        };
        const ChipSupervisor::Options options{config.name, chip,        config.refresh,
                                              config.poll, forward_key, on_progress};
        supervisors_.push_back(std::make_unique<ChipSupervisor>(environment.loop, environment.pins, options));
        for (unsigned dig = 0; dig < chip.digs(); ++dig) {
            can_blink_.push_back(chip.can_blink(dig));
        }
    }
}

void Chips::set_periods(std::chrono::milliseconds refresh, std::chrono::milliseconds poll) {
    for (const auto& supervisor : supervisors_) {
        supervisor->set_periods(refresh, poll);
    }
}

void Chips::show(const chip::TargetState& target, std::uint64_t serial) {
    std::ptrdiff_t first = 0;
    for (const auto& supervisor : supervisors_) {
        const std::ptrdiff_t end = first + static_cast<std::ptrdiff_t>(supervisor->settings().digs());
        supervisor->show({{target.digits.begin() + first, target.digits.begin() + end},
                          {target.blinking.begin() + first, target.blinking.begin() + end},
                          target.percent,
                          target.asleep,
                          target.stopping,
                          target.suspended},
                         serial);
        first = end;
    }
}

std::uint64_t Chips::sent_serial() const {
    return (*std::ranges::min_element(supervisors_, {}, &ChipSupervisor::sent_serial))->sent_serial();
}

void Chips::flush() {
    std::ranges::for_each(supervisors_, &ChipSupervisor::flush);
}

Chips::Location Chips::locate(unsigned index) const {
    unsigned first = 0;
    for (unsigned table_index = 0; table_index < supervisors_.size(); ++table_index) {
        const unsigned chain = supervisors_[table_index]->settings().chain;
        if (index - first < chain) {
            return {table_index, index - first};
        }
        first += chain;
    }
    throw no_such_chip_error(index, first);
}

void Chips::write(unsigned index, std::string_view command) {
    const Location location = locate(index);
    supervisors_[location.table_index]->run_command(
        [&](chip::Driver& driver) { driver.write_directly(location.chain_index, command); });
}

Byte Chips::read(unsigned index, std::string_view what, const std::function<void(unsigned)>& check_access) {
    const Location location = locate(index);
    Byte data = 0;
    supervisors_[location.table_index]->run_command([&](chip::Driver& driver) {
        const chip::Read read = chip::parse_read(what, driver.settings(), location.chain_index);
        if (read.reveals_keys) {
            check_access(location.table_index);
        }
        data = driver.read_directly(read);
    });
    return data;
}

void Chips::resume() {
    for (const auto& supervisor : supervisors_) {
        supervisor->driver().resume();
    }
}

Chips::ManualStates Chips::manual_states() const {
    ManualStates all;
    for (const auto& supervisor : supervisors_) {
        all.emplace_back(supervisor->settings(), supervisor->driver().manual());
    }
    return all;
}

void Chips::set_manual_states(const ManualStates& saved) {
    for (const auto& supervisor : supervisors_) {
        for (const auto& [settings, manual] : saved) {
            if (settings == supervisor->settings()) {
                supervisor->driver().set_manual(manual);
            }
        }
    }
}

Bytes Chips::lit_segments(Bytes digits) const {
    auto next = digits.begin();
    for (const auto& supervisor : supervisors_) {
        for (unsigned dig = 0, digs = supervisor->settings().digs(); dig < digs; ++dig, ++next) {
            *next = supervisor->driver().lit_segments(dig, *next);
        }
    }
    return digits;
}

State Chips::state() const {
    return (*std::ranges::max_element(supervisors_, {}, &ChipSupervisor::state))->state();
}

std::string Chips::problem() const {
    const auto found = std::ranges::find_if(
        supervisors_, [](const auto& supervisor) { return !supervisor->problem().empty(); });
    return found == supervisors_.end() ? "" : (*found)->problem();
}

Strings Chips::warnings() const {
    Strings all = manual_mode_warnings();
    for (const auto& supervisor : supervisors_) {
        if (!supervisor->warning().empty()) {
            all.push_back(supervisor->warning());
        }
    }
    return all;
}

Strings Chips::manual_mode_warnings() const {
    Strings all;
    unsigned index = 0;
    for (const auto& supervisor : supervisors_) {
        for (unsigned chain_index = 0; chain_index < supervisor->settings().chain; ++chain_index, ++index) {
            if (supervisor->driver().is_manual(chain_index)) {
                all.push_back(
                    fmt::format("chip {} is controlled by chip commands instead of the panel; run `ch45xctl "
                                "chip resume` to return it to the panel",
                                index));
            }
        }
    }
    return all;
}

std::vector<ChipReport> Chips::reports() const {
    std::vector<ChipReport> all;
    for (const auto& supervisor : supervisors_) {
        const chip::Link* link =
            supervisor->state() != State::Offline ? supervisor->driver().link() : nullptr;
        all.push_back({supervisor->state(), link != nullptr ? link->acknowledges() : std::nullopt,
                       supervisor->driver().frames(), supervisor->faults()});
    }
    return all;
}

}  // namespace ch45x::panel
