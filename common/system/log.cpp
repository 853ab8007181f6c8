#include "common/system/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/base_sink.h>
#include <spdlog/sinks/stdout_sinks.h>
#include <sys/stat.h>
#include <syslog.h>
#include <unistd.h>

#define SD_JOURNAL_SUPPRESS_LOCATION
#include <systemd/sd-journal.h>

#include "common/text/utf8.hpp"

namespace ch45x::log {
namespace {

/// Writes to the journal. spdlog's own systemd sink cannot add fields such as PANEL.
class JournalSink final : public spdlog::sinks::base_sink<std::mutex> {
public:
    explicit JournalSink(spdlog::sink_ptr fallback) : fallback_(std::move(fallback)) {}

    /// The fields of the message that this thread is logging. A spdlog message cannot carry them.
    static inline thread_local Fields fields;

private:
    void sink_it_(const spdlog::details::log_msg& message) override {
        constexpr std::array priorities{LOG_DEBUG, LOG_DEBUG, LOG_INFO, LOG_WARNING, LOG_ERR, LOG_CRIT};
        Strings entry{fmt::format("PRIORITY={}", priorities.at(message.level)),
                      fmt::format("SYSLOG_IDENTIFIER={}", message.logger_name),
                      fmt::format("MESSAGE={}", message.payload)};
        const auto add = [&](std::string_view name, std::string_view value) {
            if (!value.empty()) {
                entry.push_back(fmt::format("{}={}", name, printable(value)));
            }
        };
        add("MESSAGE_ID", fields.id);
        add("PANEL", fields.panel);
        add("CHIP", fields.chip);
        std::vector<iovec> parts;
        for (std::string& field : entry) {
            parts.push_back({field.data(), field.size()});
        }
        // The first message opens a socket, which fails if the process is out of file descriptors.
        if (sd_journal_sendv(parts.data(), static_cast<int>(parts.size())) < 0) {
            fallback_->log(message);
        }
    }

    void flush_() override {}

    spdlog::sink_ptr fallback_;
};

spdlog::logger logger("");
Level current_level = Level::Info;
Target current_target = Target::Console;

// Child processes inherit JOURNAL_STREAM, so check that it still describes our standard error.
bool stderr_is_journal() {
    const char* stream = std::getenv("JOURNAL_STREAM");
    struct stat file{};
    return stream != nullptr && fstat(STDERR_FILENO, &file) == 0 &&
           stream == fmt::format("{}:{}", file.st_dev, file.st_ino);
}

void write_message(spdlog::level::level_enum level, std::string_view message, const Fields& fields) {
    if (logger.should_log(level)) {
        JournalSink::fields = fields;
        logger.log(level, "{}", printable(message));
    }
}

}  // namespace

void init(const std::string& program) {
    logger = spdlog::logger(program);
    set_level(Level::Info);
    set_target(stderr_is_journal() ? Target::Journal : Target::Console);
}

const std::string& program() {
    return logger.name();
}

Level level() {
    return current_level;
}

// spdlog has fewer levels than syslog. Each syslog level maps to the lowest one that it still shows.
void set_level(Level level) {
    namespace spd = spdlog::level;
    constexpr std::array thresholds{spd::off,  spd::off,  spd::critical, spd::err,
                                    spd::warn, spd::warn, spd::info,     spd::debug};
    logger.set_level(thresholds.at(static_cast<std::size_t>(level)));
    current_level = level;
}

Target target() {
    return current_target;
}

void set_target(Target target) {
    const spdlog::sink_ptr console = std::make_shared<spdlog::sinks::stderr_sink_mt>();
    console->set_pattern("%n: %l: %v");
    logger.sinks() = {target == Target::Journal ? std::make_shared<JournalSink>(console) : console};
    current_target = target;
}

void debug(std::string_view message, const Fields& fields) {
    write_message(spdlog::level::debug, message, fields);
}

void info(std::string_view message, const Fields& fields) {
    write_message(spdlog::level::info, message, fields);
}

void warning(std::string_view message, const Fields& fields) {
    write_message(spdlog::level::warn, message, fields);
}

void error(std::string_view message, const Fields& fields) {
    write_message(spdlog::level::err, message, fields);
}

}  // namespace ch45x::log
