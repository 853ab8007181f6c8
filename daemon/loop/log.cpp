#include "loop/log.hpp"

#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/sinks/systemd_sink.h>
#include <spdlog/spdlog.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>

#include "common/utf8.hpp"

namespace ch45x::log {
namespace {

// The variable is inherited, so it counts only while it still describes our standard error.
bool stderr_is_the_journal() {
    const char* stream = std::getenv("JOURNAL_STREAM");
    struct stat file {};
    return stream != nullptr && fstat(STDERR_FILENO, &file) == 0 &&
           stream == fmt::format("{}:{}", file.st_dev, file.st_ino);
}

void write(spdlog::level::level_enum level, std::string_view message) {
    spdlog::log(level, "{}", printable(message));
}

}  // namespace

void open(bool verbose) {
    if (stderr_is_the_journal()) {
        spdlog::set_default_logger(spdlog::systemd_logger_st("ch45xd"));
    } else {
        spdlog::set_default_logger(spdlog::stderr_logger_st("ch45xd"));
        spdlog::set_pattern("%n: %l: %v");
    }
    spdlog::set_level(verbose ? spdlog::level::debug : spdlog::level::info);
}

void silence() {
    spdlog::set_level(spdlog::level::off);
}

void debug(std::string_view message) {
    write(spdlog::level::debug, message);
}

void info(std::string_view message) {
    write(spdlog::level::info, message);
}

void warning(std::string_view message) {
    write(spdlog::level::warn, message);
}

void error(std::string_view message) {
    write(spdlog::level::err, message);
}

}  // namespace ch45x::log
