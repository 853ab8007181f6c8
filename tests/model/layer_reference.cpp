// Which layer a write means, and how long its content lasts.

#include "tests/model/layer_reference.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

namespace ch45x::test {
namespace {

constexpr std::ptrdiff_t layer_limit = 128;

}  // namespace

RawOptions ModelWrite::options() const {
    RawOptions all;
    const auto add_if = [&](bool given, const char* key, RawValue value) {
        if (given) {
            all[key] = std::move(value);
        }
    };
    add_if(!layer.empty(), "layer", layer);
    add_if(priority.has_value(), "priority", std::int64_t{priority.value_or(0)});
    add_if(tied, "tied", true);
    add_if(!field.empty(), "field", field);
    add_if(lifetime != 0, "for_ms", std::int64_t{lifetime} * 1000);
    add_if(queue, "queue", true);
    add_if(turn != 0, "turn_ms", std::int64_t{turn} * 1000);
    add_if(brightness.has_value(), "brightness", std::int64_t{brightness.value_or(0)});
    add_if(wait.has_value(), "wait", true);
    return all;
}

// All clients of a test are in one process, so their pipes have the same name.
LayerReference::Layer LayerReference::new_layer(const ModelClient& client, const ModelWrite& write) {
    const std::string suffix = write.field.empty() ? "" : "@" + write.field;
    if (write.is_message()) {
        return {.kind = Kind::Message, .owner = client.user, .priority = INT32_MAX};
    }
    if (write.layer == "base" || (write.layer.empty() && !write.tied && !write.priority)) {
        return {Kind::Base, "base", write.field};
    }
    if (!write.layer.empty()) {
        return {Kind::Named, write.layer, write.layer, client.user, 1};
    }
    if (write.tied) {
        return {Kind::Pipe, fmt::format("pipe-{}{}", getpid(), suffix),
                fmt::format("{}{}", client.number, suffix), client.user, 1};
    }
    const std::string name =
        fmt::format("priority-{}{}{}", *write.priority,
                    client.user == 0 ? "" : fmt::format("-user-{}", client.user), suffix);
    return {Kind::Priority, name, name, client.user};
}

std::optional<unsigned> LayerReference::find(Kind kind, const std::string& key) const {
    for (const auto& [id, layer] : layers_) {
        if (layer.kind == kind && layer.key == key && kind != Kind::Message) {
            return id;
        }
    }
    return std::nullopt;
}

// The caller's own layers come first, and then for root the others. Before both, a clear looks for content.
std::optional<unsigned> LayerReference::find_by_name(const ModelClient& client,
                                                     const ModelWrite& write) const {
    std::vector<unsigned> candidates = ranked();
    for (const auto& [id, layer] : layers_) {
        if (!layer.content) {
            candidates.push_back(id);
        }
    }
    std::erase_if(candidates, [&](unsigned id) {
        const Layer& layer = layers_.at(id);
        return layer.name != write.layer ||
               (layer.owner != client.user && (client.user != 0 || !layer.is_in_use()));
    });
    std::ranges::stable_partition(candidates,
                                  [&](unsigned id) { return layers_.at(id).owner == client.user; });
    if (!write.text) {
        std::ranges::stable_partition(candidates,
                                      [&](unsigned id) { return layers_.at(id).content.has_value(); });
    }
    return candidates.empty() ? std::nullopt : std::optional(candidates.front());
}

std::optional<unsigned> LayerReference::find_layer_for(const ModelClient& client,
                                                       const ModelWrite& write) const {
    const Layer wanted = new_layer(client, write);
    if (wanted.kind == Kind::Named) {
        return find_by_name(client, write);
    }
    if (const std::optional<unsigned> id = find(wanted.kind, wanted.key);
        id || wanted.kind != Kind::Priority) {
        return id;
    }
    const std::optional<unsigned> named = find(Kind::Named, wanted.name);
    return named && layers_.at(*named).owner == client.user ? named : std::nullopt;
}

bool LayerReference::is_at_limit(uid_t user) const {
    return std::ranges::count_if(layers_, [&](const auto& item) {
               return item.second.owner == user && item.second.kind != Kind::Base && item.first != echo;
           }) >= layer_limit;
}

std::optional<unsigned> LayerReference::first_to_evict(uid_t user) const {
    const auto is_running_message = [&](const Layer& layer) {
        return layer.owner == user && layer.kind == Kind::Message && layer.is_running();
    };
    const auto can_never_show = [&](const Layer& layer) {
        return is_running_message(layer) && std::ranges::any_of(layers_, [&](const auto& item) {
                   const Layer& above = item.second;
                   return is_running_message(above) && above.rank() > layer.rank() &&
                          above.time_left() >= layer.time_left() &&
                          (above.content->write.field.empty() ||
                           above.content->write.field == layer.content->write.field);
               });
    };
    for (const auto& [id, layer] : layers_) {
        if (layer.owner == user && layer.kind != Kind::Base && id != echo &&
            (!layer.content || (can_never_show(layer) && !layer.content->waiting_client))) {
            return id;
        }
    }
    return std::nullopt;
}

std::string LayerReference::error_of_write(const ModelClient& client, const ModelWrite& write) const {
    const Kind kind = new_layer(client, write).kind;
    if (kind == Kind::Base) {
        const bool has_layer_flag =
            write.priority.value_or(0) != 0 || write.tied || write.lifetime != 0 || write.turn != 0;
        return has_layer_flag ? "InvalidArgument" : "";
    }
    if (find_layer_for(client, write)) {
        return "";
    }
    if (const auto taken = find(Kind::Named, write.layer); taken && layers_.at(*taken).is_in_use()) {
        return "AccessDenied";
    }
    return is_at_limit(client.user) && !first_to_evict(client.user) ? "LimitExceeded" : "";
}

std::string LayerReference::write(const ModelClient& client, const ModelWrite& write) {
    if (std::string error = error_of_write(client, write); !error.empty()) {
        return error;
    }
    std::optional<unsigned> id = find_layer_for(client, write);
    if (!id) {
        const Layer layer = new_layer(client, write);
        if (layer.kind != Kind::Base && is_at_limit(client.user)) {
            remove(*first_to_evict(client.user));
        }
        if (const std::optional<unsigned> unused = find(Kind::Named, write.layer)) {
            remove(*unused);
        }
        id = layers_.emplace(++serial_, layer).first->first;
    }
    set_content(last_layer = *id, client, write);
    return "";
}

std::string LayerReference::write_by_path(const ModelClient& client, unsigned layer,
                                          const std::string& text) {
    if (!layers_.contains(layer)) {
        return "UnknownObject";
    }
    if (client.user != 0 && client.user != layers_.at(layer).owner) {
        return "AccessDenied";
    }
    set_content(layer, client, {text});
    return "";
}

void LayerReference::set_content(unsigned id, const ModelClient& client, const ModelWrite& write) {
    Layer& layer = layers_.at(id);
    const ModelWrite old = layer.content ? layer.content->write : ModelWrite{};
    const bool is_same = old.text == write.text && write.text != ModelWrite::stopwatch &&
                         (!write.text || (old.field == write.field && old.brightness == write.brightness));
    const bool was_uncovered = is_uncovered(id, top_layers());
    end_content(id, "Replaced");
    layer.priority = write.priority.value_or(layer.priority);
    layer.turn = write.turn != 0 || !write.text ? write.turn : layer.turn;
    if (write.tied) {
        layer.tied_clients.insert(client.number);
    }
    if (write.text) {
        ++serial_;
        layer.content = {write, serial_,     serial_,
                         0,     write.queue, write.wait ? std::optional(client.number) : std::nullopt};
    }
    start_queued_messages();
    lights_the_panel = lights_the_panel || !is_same || (!was_uncovered && is_uncovered(id, top_layers()));
}

void LayerReference::end_content(unsigned id, const std::string& error_of_wait) {
    if (const auto content = std::exchange(layers_.at(id).content, std::nullopt);
        content && content->write.wait) {
        ended_waits[*content->write.wait] = error_of_wait;
    }
}

void LayerReference::remove(unsigned id) {
    end_content(id, "Replaced");
    layers_.erase(id);
}

void LayerReference::start_queued_messages() {
    for (auto& [id, layer] : layers_) {
        const auto is_before_it = [&queued = layer](const auto& item) {
            const Layer& other = item.second;
            const auto overlaps = [](const std::string& a, const std::string& b) {
                return a.empty() || b.empty() || a == b;
            };
            return other.kind == Kind::Message && other.content->written < queued.content->written &&
                   other.priority >= queued.priority &&
                   overlaps(other.content->write.field, queued.content->write.field);
        };
        if (layer.content && layer.content->queued && std::ranges::none_of(layers_, is_before_it)) {
            layer.content->queued = false;
            layer.content->order = ++serial_;
            lights_the_panel = true;
        }
    }
}

void LayerReference::clear_several(const ModelClient& client, bool only_messages) {
    for (const auto& [id, layer] : std::map(layers_)) {
        const bool may_clear = layer.kind == Kind::Base || layer.owner == client.user || client.user == 0;
        if (may_clear && id != echo && (!only_messages || layer.kind == Kind::Message)) {
            lights_the_panel = lights_the_panel || layer.content;
            layers_.at(id).turn = 0;
            layer.kind == Kind::Message ? remove(id) : end_content(id, "Replaced");
        }
    }
    start_queued_messages();
}

void LayerReference::set_echo(const std::optional<std::string>& text, uid_t user, const std::string& field) {
    Layer& layer = layers_.at(echo);
    layer.owner = user;
    layer.content = text ? std::optional(Content{.write = {.text = text, .field = field}, .order = ++serial_})
                         : std::nullopt;
}

void LayerReference::disconnect(unsigned client) {
    for (const auto& [id, copy] : std::map(layers_)) {
        Layer& layer = layers_.at(id);
        if (layer.content && layer.content->waiting_client == client) {
            layer.content->waiting_client.reset();
        }
        if (layer.tied_clients.erase(client) > 0 && layer.tied_clients.empty()) {
            remove(id);
        }
    }
    start_queued_messages();
}

void LayerReference::restart() {
    std::erase_if(layers_,
                  [](const auto& item) { return item.second.kind != Kind::Base && item.first != echo; });
}

void LayerReference::pass_one_second() {
    turns_.pass_one_second();
    for (const auto& [id, layer] : std::map(layers_)) {
        if (layer.is_running() && ++layers_.at(id).content->age == layer.content->write.lifetime) {
            end_content(id, "");
            if (layer.kind == Kind::Message) {
                remove(id);
            }
        }
    }
    start_queued_messages();
}

}  // namespace ch45x::test
