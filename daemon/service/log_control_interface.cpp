#include "common/system/log.hpp"
#include "dbus/org.freedesktop.LogControl1_adaptor.h"
#include "service/bus/object.hpp"

namespace ch45x::service {
namespace {

class LogControlInterface : public Object<org::freedesktop::LogControl1_adaptor> {
public:
    explicit LogControlInterface(Bus& bus) : Object(bus, "/org/freedesktop/LogControl1") {}

private:
    std::string SyslogIdentifier() override { return log::program(); }
    std::string LogLevel() override { return name_of(log::level(), log::levels); }
    std::string LogTarget() override { return name_of(log::target(), log::targets); }

    void LogLevel(const std::string& level) override {
        log::set_level(with_bus_errors([&] { return parse_enum("the log level", level, log::levels); }));
    }

    void LogTarget(const std::string& target) override {
        log::set_target(with_bus_errors([&] { return parse_enum("the log target", target, log::targets); }));
    }
};

}  // namespace

std::unique_ptr<Exported> export_log_control(Bus& bus) {
    return std::make_unique<Registered<LogControlInterface>>(bus);
}

}  // namespace ch45x::service
