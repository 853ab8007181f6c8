#include "service/panel_rows.hpp"

#include <algorithm>

#include "common/text/utf8.hpp"

namespace ch45x::service {
namespace {

constexpr std::size_t preview_length = 32;

std::string text_preview(const RawValue& value) {
    if (const auto* text = std::get_if<std::string>(&value)) {
        return valid_utf8(encode_utf8(decode_utf8(*text).substr(0, preview_length)));
    }
    return std::holds_alternative<double>(value) ? fmt::format("{}", std::get<double>(value)) : "";
}

LayerRow layer_row(const display::Layer* layer) {
    const display::Content& content = layer->drawing->content();
    const auto left =
        layer->expires
            ? std::max(std::chrono::ceil<std::chrono::milliseconds>(*layer->expires - loop::now()), 0ms)
            : layer->queued_for.value_or(-1ms);
    return LayerRow{layer->name,
                    layer->owner,
                    layer->rank.first,
                    left.count(),
                    name_of(kind_of(content), content_kinds),
                    text_preview(value_of(content))};
}

std::string state_of(const display::Layer& layer, const std::vector<const display::Layer*>& showing) {
    for (const display::Layer* shown : showing) {
        if (shown == &layer || display::TurnScheduler::in_same_round(*shown, layer)) {
            return shown == &layer ? "showing" : "waiting";
        }
    }
    return layer.may_show() ? "hidden" : "queued";
}

ChipRow chip_row(const chip::Settings& chip, const panel::ChipReport& report) {
    const char* answer = report.acknowledges == true ? "yes" : "no";
    return ChipRow{describe(chip), name_of(report.state, panel::state_names), chip.chain,
                   report.acknowledges ? answer : ""};
}

}  // namespace

Strings darkness_reasons(const panel::Panel& panel) {
    Strings words;
    for (const Darkness reason : panel.light().dark) {
        words.push_back(name_of(reason, darkness_names));
    }
    return words;
}

IdleRow idle_row(const panel::Panel& panel) {
    const display::Layer& idle = panel.layers().idle();
    if (!idle.drawing) {
        return IdleRow{"", "", ""};
    }
    const display::Content& content = idle.drawing->content();
    return IdleRow{name_of(kind_of(content), content_kinds), text_preview(value_of(content)),
                   state_of(idle, panel.layers().showing())};
}

std::vector<ColonRow> colon_rows(const panel::Panel& panel) {
    const std::set<unsigned> lit = panel.output().frame().colons;
    const std::set<unsigned> blinking = panel.output().blinking().colons;
    std::vector<ColonRow> rows;
    for (const unsigned after : panel.config().geometry.colons) {
        using enum display::LedState;
        const display::LedState if_lit = blinking.contains(after) ? Blink : On;
        rows.emplace_back(after, name_of(lit.contains(after) ? if_lit : Off, display::led_states));
    }
    return rows;
}

std::vector<FieldRow> field_rows(const panel::Panel& panel) {
    std::vector<FieldRow> rows;
    for (const auto& [name, span] : panel.config().geometry.fields) {
        rows.emplace_back(name, span.first, span.count);
    }
    return rows;
}

std::map<std::string, std::string> led_rows(const panel::Panel& panel) {
    std::map<std::string, std::string> leds;
    for (const std::string& name : display::led_names(panel.config().map)) {
        leds[name] = name_of(display::LedState::Off, display::led_states);
    }
    for (const auto& [name, state] : panel.indicators().leds) {
        if (state != display::LedState::Off) {
            leds[name] = name_of(state, display::led_states);
        }
    }
    return leds;
}

std::vector<ChipRow> chip_rows(const panel::Panel& panel) {
    std::vector<ChipRow> rows;
    std::ranges::transform(panel.config().chips, panel.output().reports(), std::back_inserter(rows),
                           chip_row);
    return rows;
}

std::vector<LayerRow> layer_rows(const panel::Panel& panel) {
    std::vector<LayerRow> rows;
    std::ranges::transform(panel.layers().ranked(), std::back_inserter(rows), layer_row);
    return rows;
}

std::vector<PlaceRow> place_rows(const panel::Panel& panel) {
    const std::vector<const display::Layer*> showing = panel.layers().showing();
    std::vector<PlaceRow> rows;
    for (const display::Layer* layer : panel.layers().ranked()) {
        rows.emplace_back(layer->field, state_of(*layer, showing));
    }
    return rows;
}

}  // namespace ch45x::service
