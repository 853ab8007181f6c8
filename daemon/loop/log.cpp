#include "loop/log.hpp"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#define SD_JOURNAL_SUPPRESS_LOCATION
#include <systemd/sd-journal.h>

#include <cstdlib>

#include "common/file.hpp"
#include "common/utf8.hpp"

namespace ch45x::log {
namespace {

bool send_to_journal(Level level, std::string_view message, const Fields& fields) {
    Strings entry{fmt::format("PRIORITY={}", static_cast<int>(level))};
    const auto add = [&](std::string_view field, std::string_view value) {
        if (!value.empty()) {
            entry.push_back(fmt::format("{}={}", field, printable(value)));
        }
    };
    add("SYSLOG_IDENTIFIER", identifier);
    add("MESSAGE", message);
    add("MESSAGE_ID", fields.id);
    add("PANEL", fields.panel);
    add("CHIP", fields.chip);
    std::vector<iovec> parts;
    for (std::string& field : entry) {
        parts.push_back({field.data(), field.size()});
    }
    return sd_journal_sendv(parts.data(), static_cast<int>(parts.size())) >= 0;
}

// The journal's socket needs a descriptor the first time, and standard error is there without one.
void write(Level level, std::string_view label, std::string_view message, const Fields& fields) {
    if (level <= settings().level &&
        !(settings().target == Target::Journal && send_to_journal(level, message, fields))) {
        print_error(fmt::format("{}: {}: {}", identifier, label, printable(message)));
    }
}

}  // namespace

Settings& settings() {
    static Settings current;
    return current;
}

// The variable is inherited, so it counts only while it still describes our standard error.
Target usual_target() {
    const char* stream = std::getenv("JOURNAL_STREAM");
    struct stat file{};
    const bool journal = stream != nullptr && fstat(STDERR_FILENO, &file) == 0 &&
                         stream == fmt::format("{}:{}", file.st_dev, file.st_ino);
    return journal ? Target::Journal : Target::Console;
}

void debug(std::string_view message, const Fields& fields) {
    write(Level::Debug, "debug", message, fields);
}

void info(std::string_view message, const Fields& fields) {
    write(Level::Info, "info", message, fields);
}

void warning(std::string_view message, const Fields& fields) {
    write(Level::Warning, "warning", message, fields);
}

void error(std::string_view message, const Fields& fields) {
    write(Level::Error, "error", message, fields);
}

}  // namespace ch45x::log
