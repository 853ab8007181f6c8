#include "service/interfaces.hpp"
#include "service/object.hpp"

namespace ch45x::service {
namespace {

class Announcement final : public Exported {
public:
    Announcement(Bus& bus, const std::string& path)
        : object_(sdbus::createObject(bus.connection(), sdbus::ObjectPath(path))) {
        try_to_send([&] { object_->emitInterfacesAddedSignal(); });
    }
    Announcement(const Announcement&) = delete;
    Announcement& operator=(const Announcement&) = delete;

    ~Announcement() override {
        try_to_send([&] { object_->emitInterfacesRemovedSignal(); });
    }

private:
    std::unique_ptr<sdbus::IObject> object_;
};

}  // namespace

std::unique_ptr<Exported> announce(Bus& bus, const std::string& path) {
    return std::make_unique<Announcement>(bus, path);
}

}  // namespace ch45x::service
