#include "common/bus/variants.hpp"
#include "common/protocol/layer_choice.hpp"
#include "common/protocol/led_flags.hpp"
#include "common/protocol/special_names.hpp"
#include "dbus/org.ch45x1.Panel_adaptor.h"
#include "panel/examination.hpp"
#include "service/bus/object.hpp"
#include "service/objects.hpp"
#include "service/panel_changes.hpp"
#include "service/panel_rows.hpp"

namespace ch45x::service {
namespace {

using FindingRows = std::vector<sdbus::Struct<std::string, std::string>>;

class PanelInterface : public Object<org::ch45x1::Panel_adaptor> {
public:
    explicit PanelInterface(const ObjectContext& context)
        : Object(context.bus, context.path),
          panel_(context.panel),
          layers_(context),
          changes_(context.bus.loop(), panel_,
                   [this](const Strings& names) { emit_changes(bus::panel, names); }) {
        panel_.listeners.on_change = [this] {
            layers_.prune();
            changes_.check_soon();
        };
        panel_.listeners.on_fields_change = [this] { layers_.publish_fields(); };
        layers_.publish_fields();
    }
    PanelInterface(const PanelInterface&) = delete;
    PanelInterface& operator=(const PanelInterface&) = delete;
    ~PanelInterface() override {
        panel_.listeners.on_change = nullptr;
        panel_.listeners.on_fields_change = nullptr;
    }

private:
    void Show(sdbus::Result<>&& result, std::string kind, sdbus::Variant value,
              bus::VariantMap options) override {
        with_bus_errors([&] {
            const ContentKind content_kind = parse_enum("the kind", kind, content_kinds);
            const Flags flags(content_kind, bus::to_raw_options(options));
            const RawValue raw_value = bus::to_raw_value("the value", value);
            answer_when_done(
                std::move(result),
                [&](const Caller& caller, panel::Output::Done done) {
                    panel_.show(content_kind, raw_value, flags, caller, std::move(done));
                },
                selects_base_layer(flags) ? Credentials::NotNeeded : Credentials::Needed);
        });
    }

    void OpenLayer(sdbus::Result<sdbus::ObjectPath>&& result, std::string name, std::int32_t priority,
                   std::uint32_t lifetime_ms, bool tied) override {
        open(std::move(result), name, {.priority = priority, .lifetime = 1ms * lifetime_ms, .tied = tied});
    }

    void UseLayer(sdbus::Result<sdbus::ObjectPath>&& result, std::string name, std::uint32_t lifetime_ms,
                  bool tied) override {
        open(std::move(result), name, {.lifetime = 1ms * lifetime_ms, .tied = tied});
    }

    void open(sdbus::Result<sdbus::ObjectPath>&& result, const std::string& name,
              display::LayerOptions options) {
        answer(
            std::move(result),
            [&](const Caller& caller) {
                options.identity = display::identity_to_open(name, options.tied, caller);
                return sdbus::ObjectPath(layers_.path_of(panel_.open_layer(options, caller)));
            },
            name == base_layer_name ? Credentials::NotNeeded : Credentials::Needed);
    }

    void SetBrightness(sdbus::Result<>&& result, std::uint32_t percent) override {
        change(panel_, std::move(result), [=, this] { panel_.set_brightness(percent); });
    }

    void AdjustBrightness(sdbus::Result<>&& result, std::int32_t percent) override {
        change(panel_, std::move(result), [=, this] { panel_.adjust_brightness(percent); });
    }

    void StepBrightness(sdbus::Result<>&& result, std::int32_t steps) override {
        change(panel_, std::move(result), [=, this] { panel_.step_brightness(steps); });
    }

    void SetLed(sdbus::Result<>&& result, std::string name, std::string state) override {
        SetLedWith(std::move(result), std::move(name), std::move(state), {});
    }

    void SetLedWith(sdbus::Result<>&& result, std::string name, std::string state,
                    bus::VariantMap options) override {
        answer_when_done(std::move(result), [&](const Caller& caller, panel::Output::Done done) {
            const Flags flags("led", led_flag::all(), bus::to_raw_options(options));
            panel_.set_led(name, parse_enum("an LED", state, led_states), flags, caller);
            panel_.when_shown(std::move(done));
        });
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
                    rows.emplace_back(name_of(found.verdict, verdicts), valid_utf8(found.text));
                }
                reply.send(rows);
            });
        });
    }

    std::tuple<bool, std::string> MatchText(const std::string& text, const std::string& field) override {
        return with_bus_errors([&] {
            const display::TextMatch match = panel_.match_text(text, field);
            return std::tuple(match.matches, valid_utf8(match.shown));
        });
    }

    std::uint32_t Brightness() override { return panel_.light_controls().brightness; }
    bool On() override { return panel_.light_controls().on; }
    bool Asleep() override { return panel_.light_controls().asleep; }
    std::uint32_t Light() override { return panel_.light().effective_percent(); }
    std::int32_t ContentBrightness() override {
        return panel_.light().set_by_content ? static_cast<std::int32_t>(panel_.light().percent) : -1;
    }

    Strings DarkBecause() override { return get(darkness_reasons); }
    TopLayerRow TopLayer() override { return get(top_layer_row); }
    IdleRow Idle() override { return get(idle_row); }

    std::int32_t ColonAfter() override {
        const std::set<unsigned>& colons = panel_.config().geometry.colons;
        return colons.empty() ? -1 : static_cast<std::int32_t>(*colons.begin());
    }

    std::vector<ColonRow> Colons() override { return get(colon_rows); }
    std::vector<FieldRow> Fields() override { return get(field_rows); }
    std::string Name() override {
        return with_bus_errors([&] { return panel_.config().name; });
    }
    Bytes Frame() override {
        return with_bus_errors([&] { return panel_.frame().segments; });
    }
    bool Colon() override {
        return with_bus_errors([&] { return !panel_.frame().colons.empty(); });
    }
    Bytes BlinkingSegments() override {
        return with_bus_errors([&] { return panel_.blinking_frame().segments; });
    }
    std::string HiddenBy() override {
        return with_bus_errors([&] { return panel_.output().hidden_reason(); });
    }
    std::string State() override {
        return with_bus_errors([&] { return name_of(panel_.output().state(), panel::state_names); });
    }
    std::string Problem() override {
        return with_bus_errors([&] { return valid_utf8(panel_.output().problem()); });
    }
    Strings Warnings() override {
        return with_bus_errors([&] { return valid_utf8_lines(panel_.warnings()); });
    }
    Bytes Segments() override {
        return with_bus_errors([&] { return panel_.config().geometry.segments; });
    }
    std::vector<std::vector<std::uint32_t>> Dots() override {
        return with_bus_errors([&] { return panel_.config().geometry.dots(); });
    }
    std::map<std::string, std::uint64_t> Counters() override { return get(&panel::Panel::counters); }

    std::vector<std::uint32_t> Blinking() override {
        return with_bus_errors([&] {
            const Positions blinking = panel_.indicators().blinking;
            return std::vector(blinking.begin(), blinking.end());
        });
    }

    std::map<std::string, std::string> Leds() override { return get(led_rows); }
    std::vector<ChipRow> Chips() override { return get(chip_rows); }
    std::vector<LayerRow> Layers() override { return get(layer_rows); }
    std::vector<PlaceRow> LayerPlaces() override { return get(place_rows); }
    std::vector<bool> LayersPaused() override { return get(paused_rows); }

    template <typename Getter>
    std::invoke_result_t<Getter, panel::Panel&> get(Getter getter) {
        return with_bus_errors([&] { return std::invoke(getter, panel_); });
    }

    panel::Panel& panel_;
    LayerObjects layers_;
    PanelChanges changes_;
};

}  // namespace

std::unique_ptr<Exported> export_panel(const ObjectContext& context) {
    return std::make_unique<Registered<PanelInterface>>(context);
}

}  // namespace ch45x::service
