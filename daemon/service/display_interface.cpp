#include "org.ch45x1.Display.hpp"
#include "service/interfaces.hpp"
#include "service/object.hpp"

namespace ch45x::service {
namespace {

using Kind = display::Content::Kind;

class DisplayInterface : public Object<org::ch45x1::Display_adaptor> {
public:
    DisplayInterface(const Site& site, display::LayerId layer)
        : Object(site.bus, site.path), bus_(site.bus), panel_(site.panel), layer_(layer) {}

private:
    void SetText(sdbus::Result<>&& result, std::string text) override {
        write(std::move(result), {Kind::Text, std::move(text)});
    }

    void SetAlignedText(sdbus::Result<>&& result, std::string text, std::string align) override {
        write(std::move(result), {Kind::Text, std::move(text), std::move(align)});
    }

    void SetDigit(sdbus::Result<>&& result, std::uint32_t position, std::string character) override {
        change(std::move(result), [&] { panel_.set_digit(layer_, position, character); });
    }

    void SetNumber(sdbus::Result<>&& result, std::string value, std::string format) override {
        write(std::move(result), {Kind::Number, std::move(value), std::move(format)});
    }

    void SetSegments(sdbus::Result<>&& result, Bytes segments) override {
        write(std::move(result), {.kind = Kind::Segments, .bytes = std::move(segments)});
    }

    void SetClock(sdbus::Result<>&& result, std::string format) override {
        write(std::move(result), {Kind::Clock, format.empty() ? "%H:%M" : std::move(format)});
    }

    void SetBar(sdbus::Result<>&& result, double percent) override {
        write(std::move(result), {Kind::Bar, fmt::format("{}", percent)});
    }

    void SetImage(sdbus::Result<>&& result, Bytes pbm) override {
        write(std::move(result), {.kind = Kind::Image, .bytes = std::move(pbm)});
    }

    void Clear(sdbus::Result<>&& result) override {
        change(std::move(result), [&] { panel_.clear(layer_); });
    }

    void write(sdbus::Result<>&& result, display::Content content) {
        change(std::move(result), [&] { panel_.write(layer_, std::move(content)); });
    }

    void change(sdbus::Result<>&& result, const std::function<void()>& act) {
        change_and_reply(panel_, std::move(result), [&] {
            // The base layer is everybody's, which saves asking the bus who called.
            if (layer_ != display::base_layer) {
                panel_.layers().check_access(layer_, bus_.caller(getObject()));
            }
            act();
        });
    }

    Bus& bus_;
    panel::Panel& panel_;
    display::LayerId layer_;
};

}  // namespace

std::unique_ptr<Exported> export_display(const Site& site, display::LayerId layer) {
    return std::make_unique<Registered<DisplayInterface>>(site, layer);
}

}  // namespace ch45x::service
