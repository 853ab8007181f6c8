#include "service/arguments.hpp"

#include "org.ch45x1.Panel.hpp"
#include "panel/examination.hpp"
#include "panel/panel.hpp"
#include "service/object.hpp"
#include "service/objects.hpp"
#include "service/panel_changes.hpp"
#include "service/panel_rows.hpp"

namespace ch45x::service {
namespace {

using FindingRows = std::vector<sdbus::Struct<std::string, std::string>>;

class PanelInterface : public Object<org::ch45x1::Panel_adaptor> {
public:
    explicit PanelInterface(const Site& site)
        : Object(site.bus, site.path),
          panel_(site.panel),
          layers_(site),
          changes_(site.bus.loop(), panel_,
                   [this](const Strings& names) { announce_changes(bus::panel, names); }) {
        panel_.listeners.on_change = [this] {
            layers_.prune();
            changes_.look_soon();
        };
        panel_.listeners.on_fields = [this] { layers_.publish_fields(); };
        layers_.publish_fields();
    }
    PanelInterface(const PanelInterface&) = delete;
    PanelInterface& operator=(const PanelInterface&) = delete;
    ~PanelInterface() override {
        panel_.listeners.on_change = nullptr;
        panel_.listeners.on_fields = nullptr;
    }

private:
    void Show(sdbus::Result<>&& result, std::string kind, Boxed value, Options options) override {
        write(panel_, std::move(result),
              [kind, value = std::move(value.datum), options = data_of(options)](const Caller& caller) {
                  const ContentKind which = enum_for("the kind", kind, content_kinds);
                  return display::parse_write(which, value, Flags(which, options), caller);
              });
    }

    void OpenLayer(sdbus::Result<sdbus::ObjectPath>&& result, std::string name, std::int32_t priority,
                   std::uint32_t lifetime_ms, bool tied) override {
        open(std::move(result), {name, priority, std::chrono::milliseconds(lifetime_ms), tied});
    }

    void UseLayer(sdbus::Result<sdbus::ObjectPath>&& result, std::string name, std::uint32_t lifetime_ms,
                  bool tied) override {
        open(std::move(result), {name, std::nullopt, std::chrono::milliseconds(lifetime_ms), tied});
    }

    void open(sdbus::Result<sdbus::ObjectPath>&& result, const display::LayerTerms& terms) {
        answer(std::move(result), [terms, this](const Caller& caller) {
            return sdbus::ObjectPath(layers_.path_of(panel_.open_layer(terms, caller)));
        });
    }

    void SetBrightness(sdbus::Result<>&& result, std::uint32_t percent) override {
        change(panel_, std::move(result), [=, this] { panel_.set_brightness(percent); });
    }

    void AdjustBrightness(sdbus::Result<>&& result, std::int32_t percent) override {
        change(panel_, std::move(result), [=, this] { panel_.adjust_brightness(percent); });
    }

    void SetLed(sdbus::Result<>&& result, std::string name, std::string state) override {
        change(panel_, std::move(result),
               [=, this] { panel_.set_led(name, enum_for("an LED", state, display::led_states)); });
    }

    void SetBlinking(sdbus::Result<>&& result, std::vector<std::uint32_t> positions) override {
        change(panel_, std::move(result), [=, this] { panel_.set_blinking(positions); });
    }

    void SetOn(sdbus::Result<>&& result, bool on) override {
        change(panel_, std::move(result), [=, this] { panel_.set_on(on); });
    }

    void Sleep(sdbus::Result<>&& result) override {
        change(panel_, std::move(result), [this] { panel_.set_asleep(true); });
    }

    void Wake(sdbus::Result<>&& result) override {
        change(panel_, std::move(result), [this] { panel_.set_asleep(false); });
    }

    void Examine(sdbus::Result<FindingRows>&& result) override {
        answer_later(std::move(result), [this](const Caller& /*caller*/, const Reply<FindingRows>& reply) {
            panel::examine(panel_, [reply](const std::vector<panel::Finding>& findings) {
                FindingRows rows;
                for (const panel::Finding& found : findings) {
                    rows.emplace_back(word_for(found.verdict, verdicts), valid_utf8(found.text));
                }
                reply.give(rows);
            });
        });
    }

    std::uint32_t Brightness() override { return panel_.switches().brightness; }
    bool On() override { return panel_.switches().on; }
    bool Asleep() override { return panel_.switches().asleep; }
    std::uint32_t Light() override { return panel_.light().seen(); }

    Strings DarkBecause() override {
        return guarded([&] { return reasons_for_dark(panel_); });
    }
    IdleRow Idle() override {
        return guarded([&] { return idle_row(panel_); });
    }

    std::int32_t ColonAfter() override {
        const std::set<unsigned>& colons = panel_.config().face.colons;
        return colons.empty() ? -1 : static_cast<std::int32_t>(*colons.begin());
    }

    std::vector<ColonRow> Colons() override {
        return guarded([&] { return colon_rows(panel_); });
    }
    std::vector<FieldRow> Fields() override {
        return guarded([&] { return field_rows(panel_); });
    }
    std::string Name() override {
        return guarded([&] { return panel_.config().name; });
    }
    Bytes Frame() override {
        return guarded([&] { return panel_.output().shown().frame; });
    }
    bool Colon() override {
        return guarded([&] { return !panel_.output().shown().colons.empty(); });
    }
    Bytes BlinkingSegments() override {
        return guarded([&] { return panel_.output().blinking().frame; });
    }
    std::string HiddenBy() override {
        return guarded([&] { return panel_.output().hidden_by(); });
    }
    std::string State() override {
        return guarded([&] { return word_for(panel_.output().state(), panel::states); });
    }
    std::string Problem() override {
        return guarded([&] { return valid_utf8(panel_.output().problem()); });
    }
    Strings Warnings() override {
        return guarded([&] { return valid_lines(panel_.warnings()); });
    }
    Bytes Segments() override {
        return guarded([&] { return panel_.config().face.segments; });
    }
    std::vector<std::vector<std::uint32_t>> Dots() override {
        return guarded([&] { return panel_.config().face.dots(); });
    }
    std::map<std::string, std::uint64_t> Counters() override {
        return guarded([&] { return panel_.counters(); });
    }

    std::vector<std::uint32_t> Blinking() override {
        return guarded(
            [&] { return std::vector(panel_.look().blinking.begin(), panel_.look().blinking.end()); });
    }

    std::map<std::string, std::string> Leds() override {
        return guarded([&] { return led_rows(panel_); });
    }
    std::vector<ChipRow> Chips() override {
        return guarded([&] { return chip_rows(panel_); });
    }
    std::vector<LayerRow> Layers() override {
        return guarded([&] { return layer_rows(panel_); });
    }
    std::vector<PlaceRow> LayerPlaces() override {
        return guarded([&] { return place_rows(panel_); });
    }

    panel::Panel& panel_;
    LayerObjects layers_;
    PanelChanges changes_;
};

}  // namespace

std::unique_ptr<Exported> export_panel(const Site& site) {
    return std::make_unique<Registered<PanelInterface>>(site);
}

}  // namespace ch45x::service
