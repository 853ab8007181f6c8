#include "panel/state/storage.hpp"

#include "common/system/log.hpp"

namespace ch45x::panel {
namespace {

// An SD card wears out.
constexpr auto least_between_disk_writes = 1min;

}  // namespace

// The saved state is restored last, since it is never the older of the two.
Storage::Storage(loop::Loop& loop, Panel& panel, const StateDirectories& folders) : panel_(panel) {
    const std::string name = panel.config().name;
    const auto path_in = [&](const std::string& folder) { return fmt::format("{}/{}.json", folder, name); };
    if (!folders.state.empty()) {
        const auto on_health = [&panel](const std::string& warning) {
            panel.set_disk_warning(warning.empty() ? "" : "its settings are not remembered: " + warning);
        };
        remembered_.emplace(loop,
                            StateFile::Terms{name, path_in(folders.state), least_between_disk_writes,
                                             [&panel] { return encode(panel.remembered()); }, on_health});
        if (panel.config().remember) {
            remembered_->load([&](std::string_view text) { panel.restore(decode_remembered(text)); });
        } else {
            remembered_->discard();
        }
    }
    if (!folders.runtime.empty()) {
        saved_.emplace(loop, StateFile::Terms{name, path_in(folders.runtime), 0ms,
                                              [&panel] { return encode(panel.save()); }});
        saved_->load([&](std::string_view text) { panel.restore(decode(text)); });
    }
    follow_settings();
    panel.listeners.on_unsaved = [this] {
        if (saved_) {
            saved_->save_soon();
        }
        follow_settings();
    };
}

Storage::~Storage() {
    panel_.listeners.on_unsaved = nullptr;
}

void Storage::follow_settings() {
    const auto settings = panel_.config().remember ? std::optional(panel_.remembered()) : std::nullopt;
    const auto before = std::exchange(settings_, settings);
    if (settings == before) {
        return;
    }
    if (remembered_) {
        settings ? remembered_->save_soon() : remembered_->discard();
    } else if (!before) {
        log::warning(
            fmt::format("{}: there is no folder to remember in; run ch45xd as a service, or with --user",
                        panel_.config().name),
            {panel_.config().name});
    }
}

void Storage::close(bool keep_saved_state) {
    panel_.listeners.on_unsaved = nullptr;
    if (remembered_) {
        remembered_->flush();
    }
    if (saved_) {
        keep_saved_state ? saved_->flush() : saved_->discard();
    }
}

}  // namespace ch45x::panel
