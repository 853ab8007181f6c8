#include "panel/chips.hpp"

#include <algorithm>
#include <limits>

#include "common/refusals.hpp"

namespace ch45x::panel {

Chips::Chips(Host host, const config::Panel& config, const OnKey& on_key, const loop::Callback& on_progress)
    : simulation_(host.board != nullptr ? std::make_unique<Simulation>(*host.board, config) : nullptr) {
    for (const chip::Settings& chip : config.chips) {
        const auto across_the_panel = [on_key, entry = static_cast<unsigned>(keepers_.size()),
                                       first =
                                           static_cast<unsigned>(can_blink_.size())](keypad::Change change) {
            change.at.dig += first;
            change.chip = entry;
            on_key(change);
        };
        keepers_.push_back(std::make_unique<Keeper>(
            host.loop, host.pins,
            Keeper::Setup{config.name, chip, config.refresh, config.poll, across_the_panel, on_progress}));
        for (unsigned dig = 0; dig < chip.digs(); ++dig) {
            can_blink_.push_back(chip.can_blink(dig));
        }
    }
}

void Chips::set_periods(std::chrono::milliseconds refresh, std::chrono::milliseconds poll) {
    for (const auto& keeper : keepers_) {
        keeper->set_periods(refresh, poll);
    }
}

void Chips::show(const chip::Picture& picture, std::uint64_t serial) {
    std::ptrdiff_t first = 0;
    for (const auto& keeper : keepers_) {
        const std::ptrdiff_t end = first + static_cast<std::ptrdiff_t>(keeper->driver().settings().digs());
        keeper->show({{picture.digits.begin() + first, picture.digits.begin() + end},
                      {picture.blinking.begin() + first, picture.blinking.begin() + end},
                      picture.percent,
                      picture.asleep,
                      picture.last},
                     serial);
        first = end;
    }
}

std::uint64_t Chips::shown() const {
    std::uint64_t least = std::numeric_limits<std::uint64_t>::max();
    for (const auto& keeper : keepers_) {
        least = std::min(least, keeper->shown());
    }
    return least;
}

void Chips::finish() {
    for (const auto& keeper : keepers_) {
        keeper->finish();
    }
}

Chips::Place Chips::find(unsigned index) const {
    unsigned first = 0;
    for (unsigned entry = 0; entry < keepers_.size(); ++entry) {
        const unsigned chain = keepers_[entry]->driver().settings().chain;
        if (index - first < chain) {
            return {entry, index - first};
        }
        first += chain;
    }
    throw no_such_chip(index, first);
}

void Chips::write(unsigned index, std::string_view command) {
    const Place place = find(index);
    keepers_[place.entry]->use([&](chip::Driver& driver) { driver.write_directly(place.member, command); });
}

Byte Chips::read(unsigned index, std::string_view what, const std::function<void(unsigned)>& check_secrecy) {
    const Place place = find(index);
    Byte data = 0;
    keepers_[place.entry]->use([&](chip::Driver& driver) {
        const chip::Read read = chip::parse_read(what, driver.settings(), place.member);
        if (read.tells_of_keys) {
            check_secrecy(place.entry);
        }
        data = driver.read_directly(read);
    });
    return data;
}

void Chips::resume() {
    for (const auto& keeper : keepers_) {
        keeper->driver().resume();
    }
}

Chips::ManualStates Chips::manual() const {
    ManualStates all;
    for (const auto& keeper : keepers_) {
        all.emplace_back(keeper->driver().settings(), keeper->driver().manual());
    }
    return all;
}

void Chips::set_manual(const ManualStates& saved) {
    for (const auto& keeper : keepers_) {
        for (const auto& [settings, manual] : saved) {
            if (settings == keeper->driver().settings()) {
                keeper->driver().set_manual(manual);
            }
        }
    }
}

Bytes Chips::lit_by(Bytes digits) const {
    auto next = digits.begin();
    for (const auto& keeper : keepers_) {
        for (unsigned dig = 0, digs = keeper->driver().settings().digs(); dig < digs; ++dig, ++next) {
            *next = keeper->driver().shows(dig, *next);
        }
    }
    return digits;
}

State Chips::state() const {
    State worst = State::Ok;
    for (const auto& keeper : keepers_) {
        worst = std::max(worst, keeper->state());
    }
    return worst;
}

std::string Chips::problem() const {
    const auto found =
        std::ranges::find_if(keepers_, [](const auto& keeper) { return !keeper->problem().empty(); });
    return found == keepers_.end() ? "" : (*found)->problem();
}

Strings Chips::warnings() const {
    Strings all = taken_over();
    for (const auto& keeper : keepers_) {
        if (!keeper->warning().empty()) {
            all.push_back(keeper->warning());
        }
    }
    return all;
}

Strings Chips::taken_over() const {
    Strings all;
    unsigned index = 0;
    for (const auto& keeper : keepers_) {
        for (unsigned member = 0; member < keeper->driver().settings().chain; ++member, ++index) {
            if (keeper->driver().is_manual(member)) {
                all.push_back(fmt::format(
                    "chip {} follows chip commands, and not the panel; `ch45xctl chip resume` gives it back",
                    index));
            }
        }
    }
    return all;
}

std::vector<ChipReport> Chips::reports() const {
    std::vector<ChipReport> all;
    for (const auto& keeper : keepers_) {
        const chip::Link* link = keeper->state() != State::Offline ? keeper->driver().link() : nullptr;
        all.push_back({keeper->state(), link != nullptr ? link->acknowledges() : std::nullopt,
                       keeper->driver().frames(), keeper->faults()});
    }
    return all;
}

}  // namespace ch45x::panel
