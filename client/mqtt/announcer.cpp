#include "client/mqtt/announcer.hpp"

#include "common/limits.hpp"

namespace ch45x::mqtt {
namespace {

// Home Assistant drops parts of a config that arrives while it is still loading the previous one. It is
// busiest just after its start.
constexpr auto delay_after_start = 10s;
constexpr auto delay_between_configs = 3s;

// Without Home Assistant nothing is ever forgotten, and the broker's configs are untrusted.
constexpr std::size_t max_removed_components = 256;
constexpr std::size_t max_announcements = 2 * limits::panels;

}  // namespace

Announcer::Announcer(loop::Loop& loop, const Topics& topics, std::string id, loop::Callback on_change)
    : topics_(topics),
      id_(std::move(id)),
      on_change_(std::move(on_change)),
      phase_timer_(loop, [this] { next_phase(); }) {}

void Announcer::Announcement::remove(const Components& components) {
    std::erase_if(removed, [&](const auto& entry) { return current.contains(entry.first); });
    if (removed.size() >= max_removed_components) {
        removed.clear();
    }
    for (const auto& component : components) {
        if (!current.contains(component.first) && removed.size() < max_removed_components) {
            removed.insert(component);
        }
    }
}

void Announcer::announce(const Device& device) {
    Announcement& announcement = panels_[device.panel];
    announcement.device = device;
    announcement.remove(std::exchange(announcement.current, components_of(device, topics_)));
}

void Announcer::withdraw(const std::string& panel) {
    const auto found = panels_.find(panel);
    if (found != panels_.end() && panels_.size() > max_announcements) {
        panels_.erase(found);
    } else if (found != panels_.end()) {
        found->second.device.reset();
        found->second.remove(std::exchange(found->second.current, {}));
    }
}

Announcer::StoredConfig Announcer::reconcile(const std::string& panel, std::string_view stored) {
    const ParsedConfig config = parse_config(stored);
    const auto found = panels_.find(panel);
    const bool is_announced = found != panels_.end() && found->second.device;
    // Version 0.2.0 did not mark its configs. Such a config is ours only if we have a panel of that name.
    const bool is_ours = config.announcer == id_ || (config.announcer.empty() && is_announced);
    if (!is_ours || (found == panels_.end() && panels_.size() >= max_announcements)) {
        return StoredConfig::Foreign;
    }
    Announcement& announcement = panels_[panel];
    const Components removed_before = announcement.removed;
    announcement.remove(config.components);
    if (!is_announced || announcement.removed != removed_before) {
        on_change_();
    }
    return is_announced ? StoredConfig::Current : StoredConfig::Withdrawn;
}

void Announcer::on_home_assistant_status(bool online) {
    const bool was_reloading = phase_ == Phase::Reloading;
    phase_ = online ? Phase::BeforeReload : Phase::Idle;
    online ? phase_timer_.set_in(delay_after_start) : phase_timer_.stop();
    if (was_reloading) {
        on_change_();
    }
}

void Announcer::next_phase() {
    if (phase_ == Phase::Removing) {
        phase_ = Phase::Idle;
        std::erase_if(panels_, [](const auto& entry) { return !entry.second.device; });
        for (auto& [name, announcement] : panels_) {
            announcement.removed.clear();
        }
    } else {
        phase_ = phase_ == Phase::BeforeReload ? Phase::Reloading : Phase::Removing;
        phase_timer_.set_in(delay_between_configs);
    }
    on_change_();
}

Payloads Announcer::payloads() const {
    const bool is_reloading = phase_ == Phase::Reloading;
    Payloads payloads;
    for (const auto& [name, announcement] : panels_) {
        Config config{announcement.device.value_or(Device{name}), id_, announcement.device.has_value()};
        (is_reloading ? config.placeholders : config.removed) = announcement.removed;
        payloads[topics_.config(name)] =
            announcement.device || is_reloading ? config_payload(config, topics_) : "";
    }
    return payloads;
}

}  // namespace ch45x::mqtt
