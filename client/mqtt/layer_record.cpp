#include "client/mqtt/layer_record.hpp"

#include <algorithm>

#include "common/protocol/flags.hpp"

namespace ch45x::mqtt {
namespace {

constexpr std::size_t max_recorded_writes = 256;

// This is more than the writes, so that there is always a layer without content to forget.
constexpr std::size_t max_recorded_layers = 2 * max_recorded_writes;

bool is_message(const Job& job) {
    return job.show()->layer().empty();
}

bool is_expired(const Job& job, Instant now) {
    return job.age.has_expired(job.show()->options, now);
}

bool replaces(const Job& newer, const Job& older) {
    const bool fills_layer = !is_message(newer) && newer.show()->kind != ContentKind::SetDigit;
    return older.serial < newer.serial &&
           (older.slot == newer.slot || (fills_layer && older.show()->layer() == newer.show()->layer()));
}

}  // namespace

void inherit_layer_options(Show& newer, const RawOptions& older) {
    for (const Flag* flag : std::initializer_list<const Flag*>{&flag::priority, &flag::turn}) {
        const auto found = older.find(flag->key());
        if (found != older.end() && flag->info().kinds.has(newer.kind)) {
            newer.options.insert(*found);
        }
    }
}

void LayerRecord::add(Job job, Instant now) {
    auto* show = std::get_if<Show>(&job.command);
    if (show == nullptr) {
        return;
    }
    if (show->has(flag::messages) || show->has(flag::all)) {
        clear_several(job);
        return;
    }
    if (controls_timer(show->kind)) {
        if (const auto timer = std::ranges::find(writes_, show->layer(), &Job::slot);
            timer != writes_.end()) {
            timer->age.set_paused(show->kind == ContentKind::Pause, now);
        }
        return;
    }
    if (!is_message(job)) {
        take_layer_options(*show);
    }
    std::erase_if(writes_, [&](const Job& older) { return is_expired(older, now) || replaces(job, older); });
    if (show->kind != ContentKind::Clear && client::can_send_again(show->options)) {
        const auto place = std::ranges::upper_bound(writes_, job.serial, {}, &Job::serial);
        writes_.insert(place, std::move(job));
    }
    enforce_limits();
}

void LayerRecord::take_layer_options(Show& show) {
    add_layer_options(show);
    LayerOptions taken{show.layer(), {}};
    taken.options.insert(show.options.extract(flag::priority.key()));
    taken.options.insert(show.options.extract(flag::turn.key()));
    std::erase_if(layer_options_, [&](const LayerOptions& each) { return each.layer == taken.layer; });
    layer_options_.push_back(std::move(taken));
}

void LayerRecord::add_layer_options(Show& show) const {
    if (const auto found = std::ranges::find(layer_options_, show.layer(), &LayerOptions::layer);
        found != layer_options_.end()) {
        inherit_layer_options(show, found->options);
    }
}

void LayerRecord::clear_several(const Job& job) {
    const bool clears_all = job.show()->has(flag::all);
    const auto field = job.show()->option<std::string>(flag::field);
    const auto is_cleared = [&](const Job& write) {
        return (clears_all || is_message(write)) &&
               (field.empty() || write.show()->option<std::string>(flag::field) == field);
    };
    for (LayerOptions& each : layer_options_) {
        const auto is_cleared_here = [&](const Job& write) {
            return write.show()->layer() == each.layer && is_cleared(write);
        };
        if (clears_all && (field.empty() || std::ranges::any_of(writes_, is_cleared_here))) {
            each.options.erase(flag::turn.key());
        }
    }
    std::erase_if(writes_, is_cleared);
}

void LayerRecord::enforce_limits() {
    if (writes_.size() > max_recorded_writes) {
        const auto message = std::ranges::find_if(writes_, is_message);
        writes_.erase(message != writes_.end() ? message : writes_.begin());
    }
    if (layer_options_.size() > max_recorded_layers) {
        layer_options_.erase(std::ranges::find_if(layer_options_, [&](const LayerOptions& each) {
            return std::ranges::none_of(
                writes_, [&](const Job& write) { return write.show()->layer() == each.layer; });
        }));
    }
}

void LayerRecord::keep_only_fields(const Strings& fields) {
    std::erase_if(writes_, [&](const Job& write) {
        return write.show()->has(flag::field) &&
               std::ranges::count(fields, write.show()->option<std::string>(flag::field)) == 0;
    });
}

void LayerRecord::forget(std::uint64_t serial) {
    std::erase_if(writes_, [&](const Job& write) { return write.serial == serial; });
}

bool LayerRecord::contains(std::uint64_t serial) const {
    return std::ranges::count(writes_, serial, &Job::serial) > 0;
}

std::deque<Job> LayerRecord::writes(Instant now) const {
    std::deque<Job> current;
    for (const Job& write : writes_) {
        if (is_expired(write, now)) {
            continue;
        }
        current.push_back(write);
        if (write.age.is_paused()) {
            const RawOptions layer{{flag::layer.key(), write.show()->layer()}, {flag::own.key(), true}};
            current.emplace_back(Show{ContentKind::Pause, "", layer}, now, 0);
        }
    }
    return current;
}

std::string LayerRecord::text(const std::string& field) const {
    const auto found = std::ranges::find(writes_, text_command(field, "").layer(), &Job::slot);
    return found != writes_.end() && found->show()->kind == ContentKind::Text
               ? std::get<std::string>(found->show()->value)
               : "";
}

}  // namespace ch45x::mqtt
