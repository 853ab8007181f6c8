#include "loop/log.hpp"
#include "org.freedesktop.LogControl1.hpp"
#include "service/object.hpp"

namespace ch45x::service {
namespace {

class LogControlInterface : public Object<org::freedesktop::LogControl1_adaptor> {
public:
    explicit LogControlInterface(Bus& bus) : Object(bus, "/org/freedesktop/LogControl1") {}

private:
    std::string SyslogIdentifier() override { return log::identifier; }
    std::string LogLevel() override { return word_for(log::settings().level, log::levels); }
    std::string LogTarget() override { return word_for(log::settings().target, log::targets); }

    void LogLevel(const std::string& level) override {
        log::settings().level = guarded([&] { return enum_for("the log's level", level, log::levels); });
    }

    void LogTarget(const std::string& target) override {
        log::settings().target = guarded([&] { return enum_for("the log's target", target, log::targets); });
    }
};

}  // namespace

std::unique_ptr<Exported> export_log_control(Bus& bus) {
    return std::make_unique<Registered<LogControlInterface>>(bus);
}

}  // namespace ch45x::service
