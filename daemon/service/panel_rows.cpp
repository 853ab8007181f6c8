#include "service/panel_rows.hpp"

#include <algorithm>

#include "common/text/utf8.hpp"

namespace ch45x::service {
namespace {

constexpr std::size_t preview_length = 32;

// The longest UTF-8 sequence has four bytes.
constexpr std::size_t preview_bytes = preview_length * 4;

std::string text_preview(const display::Content& content) {
    const RawValue value = kind_of(content) == ContentKind::Image ? RawValue() : value_of(content);
    if (const auto* text = std::get_if<std::string>(&value)) {
        return valid_utf8(encode_utf8(decode_utf8(text->substr(0, preview_bytes)).substr(0, preview_length)));
    }
    return std::holds_alternative<double>(value) ? fmt::format("{}", std::get<double>(value)) : "";
}

LayerRow layer_row(const display::Layer& layer, Instant now) {
    const display::Content& content = layer.entry->drawing.content();
    const auto left = layer.expires
                          ? std::max(std::chrono::ceil<std::chrono::milliseconds>(*layer.expires - now), 0ms)
                          : layer.entry->queued_for.value_or(-1ms);
    return LayerRow{printed_name(layer.identity),
                    layer.owner,
                    layer.entry->rank.first,
                    left.count(),
                    name_of(kind_of(content), content_kinds),
                    text_preview(content)};
}

std::string state_of(const display::Layer& layer, const display::LayerList& showing) {
    for (const display::Layer* shown : showing) {
        if (shown == &layer || display::TurnScheduler::in_same_round(*shown, layer)) {
            return shown == &layer ? "showing" : "waiting";
        }
    }
    return layer.is_active() ? "hidden" : "queued";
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

TopLayerRow top_layer_row(const panel::Panel& panel) {
    const display::Layer* top = panel.layers().top();
    if (top == nullptr) {
        return TopLayerRow{"", "", ""};
    }
    const display::Content& content = top->entry->drawing.content();
    return TopLayerRow{top == &panel.layers().idle() ? "idle" : printed_name(top->identity),
                       name_of(kind_of(content), content_kinds), text_preview(content)};
}

IdleRow idle_row(const panel::Panel& panel) {
    const display::Layer& idle = panel.layers().idle();
    if (!idle.entry) {
        return IdleRow{"", "", ""};
    }
    const display::Content& content = idle.entry->drawing.content();
    return IdleRow{name_of(kind_of(content), content_kinds), text_preview(content),
                   state_of(idle, panel.layers().showing())};
}

std::vector<ColonRow> colon_rows(const panel::Panel& panel) {
    const std::set<unsigned> lit = panel.frame().colons;
    const std::set<unsigned> blinking = panel.blinking_frame().colons;
    std::vector<ColonRow> rows;
    for (const unsigned after : panel.config().geometry.colons) {
        using enum LedState;
        const LedState if_lit = blinking.contains(after) ? Blink : On;
        rows.emplace_back(after, name_of(lit.contains(after) ? if_lit : Off, led_states));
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
        leds[name] = name_of(LedState::Off, led_states);
    }
    for (const auto& [name, state] : panel.indicators().leds) {
        if (state != LedState::Off) {
            leds[name] = name_of(state, led_states);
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
    for (const display::Layer* layer : panel.layers().ranked()) {
        rows.push_back(layer_row(*layer, panel.now()));
    }
    return rows;
}

std::vector<PlaceRow> place_rows(const panel::Panel& panel) {
    const display::LayerList showing = panel.layers().showing();
    std::vector<PlaceRow> rows;
    for (const display::Layer* layer : panel.layers().ranked()) {
        rows.emplace_back(layer->entry->field, state_of(*layer, showing));
    }
    return rows;
}

std::vector<bool> paused_rows(const panel::Panel& panel) {
    std::vector<bool> rows;
    for (const display::Layer* layer : panel.layers().ranked()) {
        rows.push_back(layer->entry->drawing.paused_at().has_value());
    }
    return rows;
}

}  // namespace ch45x::service
