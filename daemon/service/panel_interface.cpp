#include "service/variants.hpp"

#include "org.ch45x1.Panel.hpp"
#include "panel/examination.hpp"
#include "service/object.hpp"
#include "service/objects.hpp"
#include "service/panel_changes.hpp"

namespace ch45x::service {
namespace {

using FindingRows = std::vector<sdbus::Struct<std::string, std::string>>;
using ChipRow = sdbus::Struct<std::string, std::string, std::uint32_t, std::string>;
using FieldRow = sdbus::Struct<std::string, std::uint32_t, std::uint32_t>;
using ColonRow = sdbus::Struct<std::uint32_t, std::string>;
using PlaceRow = sdbus::Struct<std::string, std::string>;
using IdleRow = sdbus::Struct<std::string, std::string, std::string>;
using LayerRow =
    sdbus::Struct<std::string, std::uint32_t, std::int32_t, std::int64_t, std::string, std::string>;

constexpr std::size_t text_shown_in_status = 32;

std::string start_of(const Datum& value) {
    if (const auto* text = std::get_if<std::string>(&value)) {
        return valid_utf8(encode_utf8(decode_utf8(*text).substr(0, text_shown_in_status)));
    }
    return std::holds_alternative<double>(value) ? fmt::format("{}", std::get<double>(value)) : "";
}

LayerRow row_of(const display::Layer* layer) {
    const display::Content& content = layer->drawing->content();
    const auto left =
        layer->expires
            ? std::max(std::chrono::ceil<std::chrono::milliseconds>(*layer->expires - loop::now()), 0ms)
            : layer->queued_for.value_or(-1ms);
    return LayerRow{layer->name,
                    layer->owner,
                    layer->rank.first,
                    left.count(),
                    word_for(kind_of(content), content_kinds),
                    start_of(value_of(content))};
}

std::string state_of(const display::Layer& layer, const std::vector<const display::Layer*>& showing) {
    for (const display::Layer* shown : showing) {
        if (shown == &layer || display::Rounds::in_one_round(*shown, layer)) {
            return shown == &layer ? "showing" : "waiting";
        }
    }
    return layer.may_show() ? "hidden" : "queued";
}

ChipRow row_of_chip(const chip::Settings& chip, const panel::ChipReport& report) {
    const char* answer = report.acknowledges == true ? "yes" : "no";
    return ChipRow{describe(chip), word_for(report.state, panel::states), chip.chain,
                   report.acknowledges ? answer : ""};
}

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
    void Show(sdbus::Result<>&& result, std::string kind, sdbus::Variant value, Options options) override {
        write(panel_, std::move(result), [=](const Caller& caller) {
            const ContentKind which = enum_for("the kind", kind, content_kinds);
            const Flags flags(which, data_of(options));
            return display::parse_write(which, datum_of("the value", value), flags, caller);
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
        return guarded([&] {
            Strings words;
            for (const Darkness reason : panel_.light().dark) {
                words.push_back(word_for(reason, darknesses));
            }
            return words;
        });
    }

    IdleRow Idle() override {
        return guarded([&] {
            const display::Layer& idle = panel_.layers().idle();
            if (!idle.drawing) {
                return IdleRow{"", "", ""};
            }
            const display::Content& content = idle.drawing->content();
            return IdleRow{word_for(kind_of(content), content_kinds), start_of(value_of(content)),
                           state_of(idle, panel_.layers().showing())};
        });
    }

    std::int32_t ColonAfter() override {
        const std::set<unsigned>& colons = panel_.config().face.colons;
        return colons.empty() ? -1 : static_cast<std::int32_t>(*colons.begin());
    }

    std::vector<ColonRow> Colons() override {
        return guarded([&] {
            const std::set<unsigned> lit = panel_.output().shown().colons;
            const std::set<unsigned> blinking = panel_.output().blinking().colons;
            std::vector<ColonRow> rows;
            for (const unsigned after : panel_.config().face.colons) {
                using enum display::LedState;
                const display::LedState if_lit = blinking.contains(after) ? Blink : On;
                rows.emplace_back(after, word_for(lit.contains(after) ? if_lit : Off, display::led_states));
            }
            return rows;
        });
    }

    std::vector<FieldRow> Fields() override {
        return guarded([&] {
            std::vector<FieldRow> rows;
            for (const auto& [name, span] : panel_.config().face.fields) {
                rows.emplace_back(name, span.first, span.count);
            }
            return rows;
        });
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
        return guarded([&] {
            std::map<std::string, std::string> leds;
            for (const std::string& name : display::led_names(panel_.config().map)) {
                leds[name] = word_for(display::LedState::Off, display::led_states);
            }
            for (const auto& [name, state] : panel_.look().leds) {
                if (state != display::LedState::Off) {
                    leds[name] = word_for(state, display::led_states);
                }
            }
            return leds;
        });
    }

    std::vector<ChipRow> Chips() override {
        return guarded([&] {
            std::vector<ChipRow> rows;
            std::ranges::transform(panel_.config().chips, panel_.output().reports(), std::back_inserter(rows),
                                   row_of_chip);
            return rows;
        });
    }

    std::vector<LayerRow> Layers() override {
        return guarded([&] {
            std::vector<LayerRow> rows;
            std::ranges::transform(panel_.layers().ranked(), std::back_inserter(rows), row_of);
            return rows;
        });
    }

    std::vector<PlaceRow> LayerPlaces() override {
        return guarded([&] {
            const std::vector<const display::Layer*> showing = panel_.layers().showing();
            std::vector<PlaceRow> rows;
            for (const display::Layer* layer : panel_.layers().ranked()) {
                rows.emplace_back(layer->field, state_of(*layer, showing));
            }
            return rows;
        });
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
