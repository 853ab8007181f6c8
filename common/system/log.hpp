#pragma once

#include "common/text/enum_names.hpp"

/// The spdlog logger of the daemon and the bridge. Control characters are escaped, so a message is one line.
namespace ch45x::log {

/// The syslog levels, which `systemctl service-log-level` uses.
enum class Level { Emergency, Alert, Critical, Error, Warning, Notice, Info, Debug };

inline constexpr auto levels = std::to_array<EnumName<Level>>({{Level::Emergency, "emerg"},
                                                               {Level::Alert, "alert"},
                                                               {Level::Critical, "crit"},
                                                               {Level::Error, "err"},
                                                               {Level::Warning, "warning"},
                                                               {Level::Notice, "notice"},
                                                               {Level::Info, "info"},
                                                               {Level::Debug, "debug"}});

enum class Target { Console, Journal };

inline constexpr auto targets =
    std::to_array<EnumName<Target>>({{Target::Console, "console"}, {Target::Journal, "journal"}});

/// Values of MESSAGE_ID. Programs search the journal for them, so they must never change.
inline constexpr const char* offline_id = "b996afe389e74c38a9aff122c610b6ea";
inline constexpr const char* online_id = "059b3fccda24440d8b1dd1eae9a97994";

/// The journal fields PANEL, CHIP and MESSAGE_ID. Empty fields are omitted.
struct Fields {
    std::string panel{};
    std::string chip{};
    std::string_view id{};
};

/// Names the program, and logs to the journal under systemd or to standard error otherwise.
void init(const std::string& program);

const std::string& program();
Level level();
void set_level(Level level);
Target target();
void set_target(Target target);

void debug(std::string_view message, const Fields& fields = {});
void info(std::string_view message, const Fields& fields = {});
void warning(std::string_view message, const Fields& fields = {});
void error(std::string_view message, const Fields& fields = {});

}  // namespace ch45x::log
