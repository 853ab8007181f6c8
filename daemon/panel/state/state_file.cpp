#include "panel/state/state_file.hpp"

#include <sys/stat.h>

#include <cstdio>

#include "common/error.hpp"
#include "common/limits.hpp"
#include "common/system/file.hpp"
#include "common/system/log.hpp"

namespace ch45x::panel {
namespace {

constexpr auto saving_delay = 500ms;

// If this fails, the write tells why.
void make_folders_for(const std::string& path) {
    for (std::size_t end = path.find('/', 1); end != std::string::npos; end = path.find('/', end + 1)) {
        mkdir(path.substr(0, end).c_str(), 0700);
    }
}

}  // namespace

StateFile::StateFile(loop::Loop& loop, Terms terms)
    : loop_(loop), terms_(std::move(terms)), timer_(loop, [this] { save(); }) {}

void StateFile::load(const std::function<void(std::string_view)>& restore) {
    // To say what holds with no file, none is needed.
    written_ = terms_.content();
    try {
        if (exists(terms_.path)) {
            std::string content = read_file(terms_.path, limits::state_bytes);
            restore(content);
            written_ = std::move(content);
        }
    } catch (const Error& problem) {
        const std::string aside = terms_.path + ".damaged";
        const bool moved = std::rename(terms_.path.c_str(), aside.c_str()) == 0;
        log::warning(
            fmt::format("{} is damaged, or cannot be shown ({}); {}the panel starts afresh", terms_.path,
                        problem.what(), moved ? fmt::format("it is set aside as {}, and ", aside) : ""),
            {terms_.panel});
    }
}

void StateFile::save_soon() {
    if (!timer_.running()) {
        timer_.set(std::max(loop_.now() + saving_delay, soonest_));
    }
}

void StateFile::save() {
    try {
        if (std::string content = terms_.content(); content != written_) {
            soonest_ = loop_.now() + terms_.least_between_writes;
            make_folders_for(terms_.path);
            replace_file(terms_.path, content);
            written_ = std::move(content);
        }
        report("");
    } catch (const Error& problem) {
        report(problem.what());
        timer_.set(std::max(loop_.now() + loop::retry_period, soonest_));
    }
}

void StateFile::report(const std::string& warning) {
    if (std::exchange(failing_, !warning.empty()) == !warning.empty()) {
        return;
    }
    if (failing_) {
        log::warning(warning, {terms_.panel});
    }
    if (terms_.on_health) {
        terms_.on_health(warning);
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
    report("");
    if (exists(terms_.path) && std::remove(terms_.path.c_str()) != 0) {
        log::warning(fmt::format("cannot remove {}: {}", terms_.path, errno_text(errno)), {terms_.panel});
    }
}

}  // namespace ch45x::panel
