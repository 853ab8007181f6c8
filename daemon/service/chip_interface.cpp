#include "dbus/org.ch45x1.Chip_adaptor.h"
#include "service/bus/object.hpp"

namespace ch45x::service {
namespace {

class ChipInterface : public Object<org::ch45x1::Chip_adaptor> {
public:
    explicit ChipInterface(const ObjectContext& context)
        : Object(context.bus, context.path), panel_(context.panel) {}

private:
    void Write(sdbus::Result<>&& result, std::uint32_t index, std::string command) override {
        answer(std::move(result),
               [=, this](const Caller& /*caller*/) { panel_.chips().write(index, command); });
    }

    void Read(sdbus::Result<Byte>&& result, std::uint32_t index, std::string what) override {
        answer(std::move(result),
               [=, this](const Caller& caller) { return panel_.read_chip(index, what, caller); });
    }

    void Resume(sdbus::Result<>&& result) override {
        change(panel_, std::move(result), [this] { panel_.chips().resume(); });
    }

    panel::Panel& panel_;
};

}  // namespace

std::unique_ptr<Exported> export_chip(const ObjectContext& context) {
    return std::make_unique<Registered<ChipInterface>>(context);
}

}  // namespace ch45x::service
