#include "common/arguments.hpp"
#include "display/graphics.hpp"
#include "org.ch45x1.Panel.hpp"
#include "service/interfaces.hpp"
#include "service/object.hpp"

namespace ch45x::service {
namespace {

// A signal for every write of a flood would cost the bus more than the writes do.
constexpr auto least_between_signals = 20ms;
constexpr std::size_t text_shown_in_status = 32;

class PanelInterface : public Object<org::ch45x1::Panel_adaptor> {
public:
    explicit PanelInterface(const Site& site)
        : Object(site.bus, site.path),
          site_(site),
          panel_(site.panel),
          told_(look()),
          next_signal_(site.bus.loop(), [this] { signal(); }) {
        panel_.listeners.on_layer_removed = [this](display::LayerId id) { layers_.erase(id); };
        panel_.listeners.on_change = [this] { on_change(); };
    }
    PanelInterface(const PanelInterface&) = delete;
    PanelInterface& operator=(const PanelInterface&) = delete;

    ~PanelInterface() override {
        panel_.listeners.on_layer_removed = nullptr;
        panel_.listeners.on_change = nullptr;
    }

private:
    struct LayerObject {
        std::unique_ptr<Exported> display;
        std::unique_ptr<Exported> announcement;
        Bus::Tie tie;
    };

    /// The properties whose changes are signalled.
    struct Appearance {
        display::Shown shown;
        panel::State state;
        std::string problem;
        Strings warnings;
        display::Look look;
        bool asleep;
    };

    sdbus::ObjectPath OpenLayer(const std::string& name, const std::int32_t& priority,
                                const std::uint32_t& lifetime_ms, const bool& tied) override {
        return guarded([&] {
            return sdbus::ObjectPath(open({name, priority, std::chrono::milliseconds(lifetime_ms), tied}));
        });
    }

    sdbus::ObjectPath UseLayer(const std::string& name, const std::uint32_t& lifetime_ms,
                               const bool& tied) override {
        return guarded([&] {
            return sdbus::ObjectPath(
                open({name, std::nullopt, std::chrono::milliseconds(lifetime_ms), tied}));
        });
    }

    std::string open(display::LayerTerms terms) {
        terms.owner = site_.bus.caller(getObject());
        // The tie comes first, so that no layer is left behind by a client that has gone already.
        const auto id = std::make_shared<display::LayerId>();
        Bus::Tie tie =
            terms.tied ? site_.bus.tie(getObject(), [this, id] { panel_.close_layer(*id); }) : nullptr;
        *id = panel_.open_layer(std::move(terms));
        if (*id == display::base_layer) {
            return site_.path;
        }
        std::string path = fmt::format("{}/layers/{}", site_.path, *id);
        LayerObject& layer = layers_[*id];
        if (!layer.display) {
            layer.display = export_display({site_.bus, panel_, path}, *id);
            layer.announcement = announce(site_.bus, path);
        }
        if (tie) {
            layer.tie = std::move(tie);
        }
        return path;
    }

    void SetBrightness(sdbus::Result<>&& result, std::uint32_t percent) override {
        change_and_reply(panel_, std::move(result), [&] { panel_.set_brightness(percent); });
    }

    void SetLed(sdbus::Result<>&& result, std::string name, std::string state) override {
        change_and_reply(panel_, std::move(result), [&] { panel_.set_led(name, state); });
    }

    void SetBlinking(sdbus::Result<>&& result, std::vector<std::uint32_t> positions) override {
        change_and_reply(panel_, std::move(result), [&] { panel_.set_blinking(positions); });
    }

    void Sleep(sdbus::Result<>&& result) override {
        change_and_reply(panel_, std::move(result), [&] { panel_.set_asleep(true); });
    }

    void Wake(sdbus::Result<>&& result) override {
        change_and_reply(panel_, std::move(result), [&] { panel_.set_asleep(false); });
    }

    std::string Name() override { return panel_.config().name; }
    Bytes Frame() override { return panel_.shown().frame; }
    bool Colon() override { return panel_.shown().colon; }
    std::string State() override { return name_of(panel_.state()); }
    std::string Problem() override { return valid_utf8(panel_.problem()); }
    Strings Warnings() override { return panel_.warnings(); }
    std::uint32_t Brightness() override { return panel_.look().brightness; }
    std::vector<std::uint32_t> Blinking() override {
        return {panel_.look().blinking.begin(), panel_.look().blinking.end()};
    }
    bool Asleep() override { return panel_.asleep(); }
    Bytes Segments() override { return panel_.config().face.segments; }
    std::vector<std::vector<std::uint32_t>> Dots() override { return display::dots_of(panel_.config().face); }
    std::map<std::string, std::uint64_t> Counters() override { return panel_.counters(); }

    std::int32_t ColonAfter() override {
        const auto& after = panel_.config().face.colon_after;
        return after ? static_cast<std::int32_t>(*after) : -1;
    }

    std::map<std::string, std::string> Leds() override {
        std::map<std::string, std::string> leds;
        for (const std::string& name : display::led_names(panel_.config().map)) {
            leds[name] = word_for(panel_.look().state_of(name), display::led_states);
        }
        return leds;
    }

    std::vector<sdbus::Struct<std::string, std::string, std::uint32_t, std::string>> Chips() override {
        decltype(Chips()) chips;
        for (std::size_t i = 0; i < panel_.config().chips.size(); ++i) {
            const chip::Settings& chip = panel_.config().chips[i];
            const panel::Keeper* keeper = panel_.running() ? panel_.chips().keepers().at(i).get() : nullptr;
            const panel::State state = keeper != nullptr ? keeper->state() : panel::State::Offline;
            const chip::Link* link = state != panel::State::Offline ? keeper->driver().link() : nullptr;
            std::string acknowledges;
            if (link != nullptr && link->acknowledges()) {
                acknowledges = link->acknowledges() == true ? "yes" : "no";
            }
            chips.emplace_back(describe(chip), name_of(state), chip.chain, acknowledges);
        }
        return chips;
    }

    std::vector<
        sdbus::Struct<std::string, std::uint32_t, std::int32_t, std::int64_t, std::string, std::string>>
    Layers() override {
        decltype(Layers()) layers;
        for (const display::Layer* layer : panel_.layers().ranked()) {
            const display::Content& content = layer->rendering->content();
            const auto left =
                layer->expires
                    ? std::max(std::chrono::ceil<std::chrono::milliseconds>(*layer->expires - loop::now()),
                               0ms)
                    : -1ms;
            layers.emplace_back(
                layer->terms.name, layer->terms.owner, layer->priority, left.count(),
                word_for(content.kind, display::content_kinds),
                valid_utf8(encode_utf8(decode_utf8(content.text).substr(0, text_shown_in_status))));
        }
        return layers;
    }

    [[nodiscard]] Appearance look() const {
        return {panel_.shown(),    panel_.state(), panel_.problem(),
                panel_.warnings(), panel_.look(),  panel_.asleep()};
    }

    void on_change() {
        if (next_signal_.running()) {
            return;
        }
        if (const Instant due = signalled_at_ + least_between_signals; due > loop::now()) {
            next_signal_.set(due);
        } else {
            signal();
        }
    }

    void signal() {
        const Appearance old = std::exchange(told_, look());
        Strings names;
        for (const auto& [name, same] : std::initializer_list<std::pair<const char*, bool>>{
                 {"Frame", old.shown.frame == told_.shown.frame},
                 {"Colon", old.shown.colon == told_.shown.colon},
                 {"State", old.state == told_.state},
                 {"Problem", old.problem == told_.problem},
                 {"Warnings", old.warnings == told_.warnings},
                 {"Brightness", old.look.brightness == told_.look.brightness},
                 {"Blinking", old.look.blinking == told_.look.blinking},
                 {"Leds", old.look.leds == told_.look.leds},
                 {"Asleep", old.asleep == told_.asleep}}) {
            if (!same) {
                names.emplace_back(name);
            }
        }
        if (!names.empty()) {
            signalled_at_ = loop::now();
            announce_changes(bus::panel, names);
        }
    }

    Site site_;
    panel::Panel& panel_;
    std::map<display::LayerId, LayerObject> layers_;
    Appearance told_;
    Instant signalled_at_;
    loop::Timer next_signal_;
};

}  // namespace

std::unique_ptr<Exported> export_panel(const Site& site) {
    return std::make_unique<Registered<PanelInterface>>(site);
}

}  // namespace ch45x::service
