#include "panel/state/state_file.hpp"

#include <cstdio>

#include "common/error.hpp"
#include "common/limits.hpp"
#include "common/system/file.hpp"
#include "common/system/log.hpp"

namespace ch45x::panel {
namespace {

constexpr auto save_delay = 500ms;

}  // namespace

StateFile::StateFile(loop::Loop& loop, Options options)
    : loop_(loop), options_(std::move(options)), timer_(loop, [this] { save(); }) {}

void StateFile::load(const std::function<void(std::string_view)>& restore) {
    // Do not create the file just to store the defaults.
    written_ = options_.content();
    try {
        if (exists(options_.path)) {
            if (!is_regular_file(options_.path)) {
                throw Error(Cause::BadFile, "it is not a regular file");
            }
            std::string content = read_file(options_.path, limits::state_bytes);
            restore(content);
            written_ = std::move(content);
        }
    } catch (const Error& error) {
        const std::string damaged_path = options_.path + ".damaged";
        const bool moved = std::rename(options_.path.c_str(), damaged_path.c_str()) == 0;
        log::warning(
            fmt::format("{} is damaged, or cannot be shown ({}); {}the panel starts without this saved state",
                        options_.path, error.what(),
                        moved ? fmt::format("it was renamed to {}, and ", damaged_path) : ""),
            {options_.panel});
    }
}

void StateFile::save_soon() {
    if (!timer_.running()) {
        timer_.set(std::max(loop_.now() + save_delay, earliest_write_));
    }
}

void StateFile::save() {
    try {
        if (std::string content = options_.content(); content != written_) {
            earliest_write_ = loop_.now() + options_.min_write_interval;
            create_parent_directories(options_.path);
            replace_file(options_.path, content);
            written_ = std::move(content);
            options_.on_written();
        }
        set_warning("");
    } catch (const Error& error) {
        set_warning(error.what());
        timer_.set(std::max(loop_.now() + loop::retry_period, earliest_write_));
    }
}

void StateFile::set_warning(const std::string& warning) {
    if (std::exchange(failing_, !warning.empty()) == !warning.empty()) {
        return;
    }
    if (failing_) {
        log::warning(warning, {options_.panel});
    }
    if (options_.on_warning) {
        options_.on_warning(warning);
    }
}

void StateFile::flush() {
    if (timer_.running()) {
        save();
    }
    timer_.stop();
}

void StateFile::discard() {
    timer_.stop();
    written_.clear();
    set_warning("");
    if (exists(options_.path) && std::remove(options_.path.c_str()) != 0) {
        log::warning(fmt::format("cannot remove {}: {}", options_.path, errno_text(errno)), {options_.panel});
    }
}

}  // namespace ch45x::panel
