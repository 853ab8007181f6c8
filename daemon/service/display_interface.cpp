#include "common/protocol/number_format.hpp"
#include "dbus/org.ch45x1.Display_adaptor.h"
#include "service/bus/object.hpp"

namespace ch45x::service {
namespace {

class DisplayInterface : public Object<org::ch45x1::Display_adaptor> {
public:
    DisplayInterface(const ObjectContext& context, display::LayerId layer)
        : Object(context.bus, context.path),
          panel_(context.panel),
          layer_(layer),
          credentials_(panel_.layers().all().at(layer).is<display::BaseLayer>() ? Credentials::NotNeeded
                                                                                : Credentials::Needed) {}

private:
    void SetText(sdbus::Result<>&& result, std::string text) override {
        set(std::move(result), ContentKind::Text, std::move(text));
    }

    void SetAlignedText(sdbus::Result<>&& result, std::string text, std::string align) override {
        set(std::move(result), ContentKind::Text, std::move(text),
            [=] { return Flags(ContentKind::Text, {{flag::align.key(), align}}); });
    }

    void SetDigit(sdbus::Result<>&& result, std::uint32_t position, std::string character) override {
        set(std::move(result), ContentKind::SetDigit, DigitValue{position, std::move(character)});
    }

    void SetNumber(sdbus::Result<>&& result, std::string value, std::string format) override {
        set(std::move(result), ContentKind::Number, std::move(value),
            [=] { return parse_number_format(format); });
    }

    void SetSegments(sdbus::Result<>&& result, Bytes segments) override {
        set(std::move(result), ContentKind::Segments, std::move(segments));
    }

    void SetClock(sdbus::Result<>&& result, std::string format) override {
        set(std::move(result), ContentKind::Clock, std::move(format));
    }

    void SetBar(sdbus::Result<>&& result, double percent) override {
        set(std::move(result), ContentKind::Bar, percent);
    }

    void SetImage(sdbus::Result<>&& result, Bytes pbm) override {
        set(std::move(result), ContentKind::Image, std::move(pbm));
    }

    void Clear(sdbus::Result<>&& result) override { set(std::move(result), ContentKind::Clear, {}); }

    void set(
        sdbus::Result<>&& result, ContentKind kind, const RawValue& value,
        const std::function<Flags()>& parse_flags = [] { return Flags(); }) {
        answer_when_done(
            std::move(result),
            [&](const Caller& caller, panel::Output::Done done) {
                panel_.write({display::parse_change(kind, value, parse_flags()), layer_}, caller,
                             std::move(done));
            },
            credentials_);
    }

    panel::Panel& panel_;
    display::LayerId layer_;
    Credentials credentials_;  ///< A base layer has no owner to check.
};

}  // namespace

std::unique_ptr<Exported> export_display(const ObjectContext& context, display::LayerId layer) {
    return std::make_unique<Registered<DisplayInterface>>(context, layer);
}

}  // namespace ch45x::service
