#pragma once

#include "common/words.hpp"

/// Each message is one line, whatever it quotes.
namespace ch45x::log {

/// Syslog's, with its numbers.
enum class Level {
    Emergency = 0,
    Alert = 1,
    Critical = 2,
    Error = 3,
    Warning = 4,
    Notice = 5,
    Info = 6,
    Debug = 7
};

inline constexpr auto levels = std::to_array<Word<Level>>({{Level::Emergency, "emerg"},
                                                           {Level::Alert, "alert"},
                                                           {Level::Critical, "crit"},
                                                           {Level::Error, "err"},
                                                           {Level::Warning, "warning"},
                                                           {Level::Notice, "notice"},
                                                           {Level::Info, "info"},
                                                           {Level::Debug, "debug"}});

enum class Target { Console, Journal };

inline constexpr auto targets =
    std::to_array<Word<Target>>({{Target::Console, "console"}, {Target::Journal, "journal"}});

inline constexpr const char* identifier = "ch45xd";

/// Programs look for these in the journal, so they never change.
inline constexpr const char* offline_id = "b996afe389e74c38a9aff122c610b6ea";
inline constexpr const char* back_id = "059b3fccda24440d8b1dd1eae9a97994";

/// A journal entry's PANEL, CHIP and MESSAGE_ID. Those that are empty are left out.
struct Fields {
    std::string panel{};
    std::string chip{};
    std::string_view id{};
};

struct Settings {
    Level level = Level::Info;
    Target target = Target::Console;
};

/// They may be changed at any time.
Settings& settings();

/// The journal under systemd, and standard error elsewhere.
Target usual_target();

inline bool debugging() {
    return settings().level >= Level::Debug;
}

void debug(std::string_view message, const Fields& fields = {});
void info(std::string_view message, const Fields& fields = {});
void warning(std::string_view message, const Fields& fields = {});
void error(std::string_view message, const Fields& fields = {});

}  // namespace ch45x::log
