#include "panel/state/storage.hpp"

#include "common/system/log.hpp"

namespace ch45x::panel {
namespace {

// Frequent writes would wear out an SD card.
constexpr auto min_disk_write_interval = 1min;

std::string file_in(const std::string& directory, const std::string& panel) {
    return directory + "/" + panel + ".json";
}

}  // namespace

// The saved state is restored last, because it is at least as new as the remembered settings.
Storage::Storage(loop::Loop& loop, Panel& panel, const StateDirectories& directories) : panel_(panel) {
    const std::string name = panel.config().name;
    if (!directories.state.empty()) {
        const auto on_warning = [&panel](const std::string& warning) {
            panel.set_disk_warning(warning.empty() ? "" : "its settings cannot be saved: " + warning);
        };
        remembered_file_.emplace(
            loop, StateFile::Options{name, file_in(directories.state, name), min_disk_write_interval,
                                     [&panel] { return encode(panel.remembered_settings()); }, on_warning});
        if (panel.config().remember) {
            remembered_file_->load([&](std::string_view text) { panel.restore(decode_remembered(text)); });
        } else {
            remembered_file_->discard();
        }
    }
    if (!directories.runtime.empty()) {
        load_saved_state(loop, directories.runtime);
    }
    update_remembered_file();
    panel.listeners.on_needs_saving = [this] {
        if (state_file_) {
            state_file_->save_soon();
        }
        update_remembered_file();
    };
}

Storage::~Storage() {
    panel_.listeners.on_needs_saving = nullptr;
}

void Storage::load_saved_state(loop::Loop& loop, const std::string& directory) {
    const std::string& name = panel_.config().name;
    const auto content = [this] {
        pictures_->begin_save();
        return encode(panel_.saved_state(), std::bind_front(&PictureFolder::add, &*pictures_));
    };
    pictures_.emplace(directory + "/" + name + ".pictures");
    state_file_.emplace(loop, StateFile::Options{.panel = name,
                                                 .path = file_in(directory, name),
                                                 .min_write_interval = 0ms,
                                                 .content = content,
                                                 .on_written = [this] { pictures_->remove_unused(); }});
    state_file_->load([&](std::string_view text) {
        panel_.restore(decode(text, std::bind_front(&PictureFolder::read, &*pictures_)));
    });
}

void Storage::update_remembered_file() {
    const auto settings =
        panel_.config().remember ? std::optional(panel_.remembered_settings()) : std::nullopt;
    const auto before = std::exchange(last_settings_, settings);
    if (settings == before) {
        return;
    }
    if (remembered_file_) {
        settings ? remembered_file_->save_soon() : remembered_file_->discard();
    } else if (!before) {
        log::warning(
            fmt::format("{}: there is no folder to save settings in; run ch45xd as a service, or with --user",
                        panel_.config().name),
            {panel_.config().name});
    }
}

void Storage::close(bool keep_saved_state) {
    panel_.listeners.on_needs_saving = nullptr;
    if (remembered_file_) {
        remembered_file_->flush();
    }
    if (state_file_ && keep_saved_state) {
        state_file_->flush();
    } else if (state_file_) {
        state_file_->discard();
        pictures_->begin_save();
        pictures_->remove_unused();
    }
}

}  // namespace ch45x::panel
