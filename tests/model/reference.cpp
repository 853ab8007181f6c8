#include "tests/model/reference.hpp"

#include <algorithm>
#include <utility>

namespace ch45x::test {
namespace {

constexpr std::int32_t max_priority = 2147483647;

Bytes frame_of(const std::string& text) {
    const Bytes digit_segments{0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f};
    Bytes frame(4);
    std::ranges::transform(text, frame.begin(), [&](char c) -> Byte {
        if (is_digit(c)) {
            return digit_segments.at(static_cast<std::size_t>(c - '0'));
        }
        return c == '-' ? 0x40 : 0x08;
    });
    return frame;
}

bool has_key(const Strings& keys, const std::string& key) {
    return std::ranges::count(keys, key) > 0;
}

}  // namespace

std::optional<unsigned> Reference::find(const std::string& name) const {
    for (const auto& [id, layer] : layers_) {
        if (!name.empty() && layer.name == name) {
            return id;
        }
    }
    return std::nullopt;
}

std::string Reference::layer_error(const Client& client, const LayerTarget& target) const {
    if (target.name == "base") {
        return target.priority.value_or(0) != 0 || target.tied ? "InvalidArgument" : "";
    }
    const std::optional<unsigned> id = find(target.name);
    const bool in_use = id && (layers_.at(*id).text || !layers_.at(*id).tied_clients.empty());
    return in_use && layers_.at(*id).owner != client.user && client.user != 0 ? "AccessDenied" : "";
}

std::string Reference::write(const Client& client, const LayerTarget& target,
                             const std::optional<std::string>& text) {
    if (std::string error = layer_error(client, target); !error.empty()) {
        return error;
    }
    std::optional<unsigned> id = find(target.name);
    if (const Layer* old = id.value_or(0) != 0 ? &layers_.at(*id) : nullptr;
        old != nullptr && old->owner != client.user && !old->text && old->tied_clients.empty()) {
        layers_.erase(*std::exchange(id, std::nullopt));
    }
    if (!id) {
        id = ++serial_;
        layers_[*id] = {target.name, client.user, target.is_passing_message ? max_priority : 1};
    }
    Layer& layer = layers_.at(last_layer = *id);
    layer.priority = target.priority.value_or(layer.priority);
    if (target.tied) {
        layer.tied_clients.insert(client.number);
    }
    set_text(layer, text);
    return output_error();
}

std::string Reference::write(const Client& client, unsigned layer, const std::string& text) {
    if (!layers_.contains(layer)) {
        return "UnknownObject";
    }
    if (layer != 0 && client.user != 0 && client.user != layers_.at(layer).owner) {
        return "AccessDenied";
    }
    set_text(layers_.at(layer), text);
    return output_error();
}

void Reference::set_text(Layer& layer, const std::optional<std::string>& text) {
    layer.text = text;
    layer.write_order = ++serial_;
    asleep_ = asleep_ && !text;
}

std::string Reference::set_asleep(bool asleep) {
    asleep_ = asleep;
    return output_error();
}

std::string Reference::set_chip_mode(bool on) {
    chip_mode_ = trial_client ? chip_mode_ : on;
    return output_error();
}

std::string Reference::read_chip_key(const Client& client) const {
    if (trial_client) {
        return "Offline";
    }
    return (grabber_ && grabber_ != client.number) || last_key_ == LastKey::FromEarlierGrab ? "Busy" : "";
}

std::string Reference::keypad_error() const {
    if (keys.empty()) {
        return "Unsupported";
    }
    return trial_client ? "Busy" : "";
}

std::string Reference::grab(const Client& client) {
    if (!keypad_error().empty() || grabber_) {
        return keypad_error().empty() ? "Busy" : keypad_error();
    }
    grabber_ = client.number;
    grabbed_for_prompt_ = false;
    return "";
}

void Reference::ungrab(unsigned client) {
    if (grabber_ == client) {
        grabbed_for_prompt_ = true;
        end_prompt({"Cancelled"});
    }
}

void Reference::prompt(const PendingCall& pending) {
    std::string error = keypad_error();
    if (error.empty() && !has_key(keys, "ok")) {
        error = "Unsupported";
    } else if (error.empty() &&
               (prompt_ || grabber_.value_or(pending.client.number) != pending.client.number)) {
        error = "Busy";
    }
    if (!error.empty()) {
        expected_replies.emplace_back(pending, Peer::Reply{error});
        return;
    }
    grabbed_for_prompt_ = !grabber_;
    grabber_ = pending.client.number;
    prompt_ = pending;
    typed_.clear();
    echo_ = {"", pending.client.user, max_priority};
    set_text(echo_, "_");
}

void Reference::end_prompt(const Peer::Reply& reply) {
    if (prompt_) {
        expected_replies.emplace_back(*std::exchange(prompt_, std::nullopt), reply);
    }
    echo_.text.reset();
    if (std::exchange(grabbed_for_prompt_, false)) {
        grabber_.reset();
        last_key_ = last_key_ == LastKey::Public ? LastKey::Public : LastKey::FromEarlierGrab;
    }
}

void Reference::read_key(const PendingCall& pending) {
    if (keypad_error().empty() && has_key(keys, pending.key)) {
        readers_.push_back(pending);
    } else {
        expected_replies.emplace_back(
            pending, Peer::Reply{keypad_error().empty() ? "InvalidArgument" : keypad_error()});
    }
}

void Reference::end_readers(const std::function<bool(const PendingCall&)>& should_end,
                            const Peer::Reply& reply) {
    std::erase_if(readers_, [&](const PendingCall& pending) {
        if (should_end(pending)) {
            expected_replies.emplace_back(pending, reply);
        }
        return should_end(pending);
    });
}

void Reference::tap(const std::string& key, const std::vector<Client>& everyone) {
    for (const Client& client : everyone) {
        if (!grabber_ || (grabber_ == client.number && !prompt_)) {
            expected_keys[client.number] = {key + " press", key + " release"};
        }
    }
    if (trial_client) {
        return;
    }
    asleep_ = false;
    last_key_ = grabber_ ? LastKey::FromCurrentGrab : LastKey::Public;
    if (prompt_) {
        enter_prompt_key(key);
    } else if (!grabber_) {
        end_readers([&](const PendingCall& pending) { return pending.key == key; },
                    {"", json::array({key, "press"})});
    }
}

void Reference::enter_prompt_key(const std::string& key) {
    if (key == "ok" || key == "cancel") {
        end_prompt(key == "ok" ? Peer::Reply{"", json::array({typed_})} : Peer::Reply{"Cancelled"});
    } else {
        typed_ += key;
        set_text(echo_, (std::string(typed_.size(), '-') + "_").substr(0, 4));
    }
}

void Reference::reload(const Strings& new_keys) {
    chip_mode_ = chip_mode_ && new_keys.empty() == keys.empty();
    keys = new_keys;
    trial_client.reset();
    end_readers([&](const PendingCall& pending) { return !has_key(keys, pending.key); }, {"Cancelled"});
    if (!has_key(keys, "ok")) {
        end_prompt({"Cancelled"});
    }
}

std::string Reference::begin_trial(const Client& client) {
    if (grabber_) {
        return "Busy";
    }
    trial_client = client.number;
    end_readers([](const PendingCall& /*any*/) { return true; }, {"Cancelled"});
    return "";
}

void Reference::disconnect(unsigned client) {
    ungrab(client);
    std::erase_if(readers_, [&](const PendingCall& pending) { return pending.client.number == client; });
    std::erase_if(expected_replies, [&](const auto& reply) { return reply.first.client.number == client; });
    for (auto entry = layers_.begin(); entry != layers_.end();) {
        const bool was_last_tie =
            entry->second.tied_clients.erase(client) > 0 && entry->second.tied_clients.empty();
        entry = was_last_tie ? layers_.erase(entry) : std::next(entry);
    }
    if (trial_client == client) {
        trial_client.reset();
    }
}

void Reference::restart() {
    if (grabber_) {
        ungrab(*grabber_);
    }
    end_readers([](const PendingCall& /*any*/) { return true; }, {"Cancelled"});
    layers_.erase(std::next(layers_.begin()), layers_.end());
    trial_client.reset();
    chip_mode_ = false;
}

json Reference::expected_properties() const {
    std::vector<Layer> ranked{echo_};
    for (const auto& [id, layer] : layers_) {
        ranked.push_back(layer);
    }
    std::erase_if(ranked, [](const Layer& layer) { return !layer.text; });
    std::ranges::sort(ranked, std::greater(),
                      [](const Layer& layer) { return std::pair(layer.priority, layer.write_order); });
    json layers = json::array();
    for (const Layer& layer : ranked) {
        layers.push_back({layer.name, layer.owner, layer.priority, *layer.text});
    }
    const bool chip_mode = chip_mode_ && !trial_client;
    return {{"layers", layers},
            {"frame", chip_mode ? Bytes() : frame_of(ranked.empty() ? "" : *ranked.front().text)},
            {"asleep", asleep_},
            {"chip mode", chip_mode},
            {"state", trial_client ? "offline" : "ok"}};
}

}  // namespace ch45x::test
