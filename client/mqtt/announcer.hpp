#pragma once

#include "client/mqtt/discovery.hpp"
#include "client/mqtt/retained.hpp"

namespace ch45x::mqtt {

/// Decides the discovery config of each panel, and remembers what has to be removed from Home Assistant.
///
/// Home Assistant may be down at the time of a removal. After its restart, it ignores the removal of an
/// entity that it has not loaded since. So when it starts, each removed entity is announced once more,
/// removed again, and only then forgotten.
class Announcer {
public:
    /// `id` marks the configs of this bridge. `on_change` is called when `payloads` changes, other than by
    /// `announce` or `withdraw`.
    Announcer(loop::Loop& loop, const Topics& topics, std::string id, loop::Callback on_change);

    void announce(const Device& device);
    void withdraw(const std::string& panel);

    enum class StoredConfig { Current, Withdrawn, Foreign };

    /// Takes a config that the broker has retained, and removes what this bridge announced in an earlier run
    /// and no longer has. A config that another board announced is `Foreign`.
    StoredConfig reconcile(const std::string& panel, std::string_view stored);

    void on_home_assistant_status(bool online);

    /// The payload of a withdrawn panel is empty.
    [[nodiscard]] Payloads payloads() const;

private:
    enum class Phase { Idle, BeforeReload, Reloading, Removing };

    struct Announcement {
        std::optional<Device> device;  ///< Empty for a withdrawn panel.
        Components current;
        Components removed;

        /// Marks those of the components that are not current as removed.
        void remove(const Components& components);
    };

    void next_phase();

    const Topics& topics_;
    std::string id_;
    loop::Callback on_change_;
    std::map<std::string, Announcement> panels_;
    Phase phase_ = Phase::Idle;
    loop::Timer phase_timer_;
};

}  // namespace ch45x::mqtt
