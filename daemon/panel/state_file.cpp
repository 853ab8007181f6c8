#include "panel/state_file.hpp"

#include <cstdio>

#include "common/limits.hpp"
#include "loop/log.hpp"

namespace ch45x::panel {
namespace {

constexpr auto saving_delay = 500ms;

}  // namespace

StateFile::StateFile(loop::Loop& loop, Panel& panel, const std::string& folder)
    : panel_(panel),
      path_(fmt::format("{}/{}.json", folder, panel.config().name)),
      timer_(loop, [this] { save(); }) {
    try {
        if (exists(path_)) {
            panel.restore(decode(read_file(path_, limits::state_bytes)));
        }
    } catch (const Error& problem) {
        const std::string aside = path_ + ".damaged";
        const bool moved = std::rename(path_.c_str(), aside.c_str()) == 0;
        log::warning(
            fmt::format("{} is damaged, or cannot be shown ({}); {}the panel starts afresh", path_,
                        problem.what(), moved ? fmt::format("it is set aside as {}, and ", aside) : ""),
            {panel.config().name});
    }
    panel.listeners.on_unsaved = [this] {
        if (!timer_.running()) {
            timer_.set_in(saving_delay);
        }
    };
}

StateFile::~StateFile() {
    panel_.listeners.on_unsaved = nullptr;
}

void StateFile::save() {
    try {
        replace_file(path_, encode(panel_.save()));
        complained_ = false;
    } catch (const Error& problem) {
        if (!std::exchange(complained_, true)) {
            log::warning(problem.what(), {panel_.config().name});
        }
        timer_.set_in(loop::retry_period);
    }
}

void StateFile::close() {
    if (timer_.running()) {
        save();
    }
    timer_.stop();
    panel_.listeners.on_unsaved = nullptr;
}

void StateFile::discard() {
    timer_.stop();
    panel_.listeners.on_unsaved = nullptr;
    if (exists(path_) && std::remove(path_.c_str()) != 0) {
        log::warning(fmt::format("cannot remove {}: {}", path_, errno_text(errno)), {panel_.config().name});
    }
}

}  // namespace ch45x::panel
