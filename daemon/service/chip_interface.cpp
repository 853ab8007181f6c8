#include "org.ch45x1.Chip.hpp"
#include "service/interfaces.hpp"
#include "service/object.hpp"

namespace ch45x::service {
namespace {

class ChipInterface : public Object<org::ch45x1::Chip_adaptor> {
public:
    explicit ChipInterface(const Site& site) : Object(site.bus, site.path), panel_(site.panel) {}

private:
    void Write(const std::uint32_t& index, const std::string& command) override {
        guarded([&] { panel_.chips().write(index, command); });
    }

    Byte Read(const std::uint32_t& index, const std::string& what) override {
        return guarded([&] { return panel_.chips().read(index, what); });
    }

    void Resume(sdbus::Result<>&& result) override {
        change_and_reply(panel_, std::move(result), [&] { panel_.chips().resume(); });
    }

    panel::Panel& panel_;
};

}  // namespace

std::unique_ptr<Exported> export_chip(const Site& site) {
    return std::make_unique<Registered<ChipInterface>>(site);
}

}  // namespace ch45x::service
