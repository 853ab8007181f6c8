#include "tests/model/reference.hpp"

#include <algorithm>
#include <utility>

namespace ch45x::test {
namespace {

constexpr std::int32_t top = 2147483647;

Bytes frame_of(const std::string& text) {
    const Bytes figures{0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f};
    Bytes frame(4);
    std::ranges::transform(text, frame.begin(), [&](char c) -> Byte {
        if (is_digit(c)) {
            return figures.at(static_cast<std::size_t>(c - '0'));
        }
        return c == '-' ? 0x40 : 0x08;
    });
    return frame;
}

bool has(const Strings& keys, const std::string& key) {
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

std::string Reference::refusal_of(const Client& client, const Terms& terms) const {
    if (terms.name == "base") {
        return terms.priority.value_or(0) != 0 || terms.tied ? "InvalidArgument" : "";
    }
    const std::optional<unsigned> id = find(terms.name);
    const bool in_use = id && (layers_.at(*id).text || !layers_.at(*id).ties.empty());
    return in_use && layers_.at(*id).owner != client.user && client.user != 0 ? "AccessDenied" : "";
}

std::string Reference::write(const Client& client, const Terms& terms,
                             const std::optional<std::string>& text) {
    if (std::string refusal = refusal_of(client, terms); !refusal.empty()) {
        return refusal;
    }
    std::optional<unsigned> id = find(terms.name);
    if (const Layer* old = id.value_or(0) != 0 ? &layers_.at(*id) : nullptr;
        old != nullptr && old->owner != client.user && !old->text && old->ties.empty()) {
        layers_.erase(*std::exchange(id, std::nullopt));
    }
    if (!id) {
        id = ++serial_;
        layers_[*id] = {terms.name, client.user, terms.passing ? top : 1};
    }
    Layer& layer = layers_.at(last_layer = *id);
    layer.priority = terms.priority.value_or(layer.priority);
    if (terms.tied) {
        layer.ties.insert(client.number);
    }
    fill(layer, text);
    return on_the_wire();
}

std::string Reference::write(const Client& client, unsigned layer, const std::string& text) {
    if (!has_layer(layer)) {
        return "UnknownObject";
    }
    if (layer != 0 && client.user != 0 && client.user != layers_.at(layer).owner) {
        return "AccessDenied";
    }
    fill(layers_.at(layer), text);
    return on_the_wire();
}

void Reference::fill(Layer& layer, const std::optional<std::string>& text) {
    layer.text = text;
    layer.turn = ++serial_;
    asleep_ = asleep_ && !text;
}

std::string Reference::set_asleep(bool asleep) {
    asleep_ = asleep;
    return on_the_wire();
}

std::string Reference::set_chip_mode(bool on) {
    chip_mode_ = trial_of ? chip_mode_ : on;
    return on_the_wire();
}

std::string Reference::read_chip_key(const Client& client) const {
    if (trial_of) {
        return "Offline";
    }
    return (holder_ && holder_ != client.number) || last_key_ == LastKey::OfAnOldGrab ? "Busy" : "";
}

std::string Reference::keypad_refusal() const {
    if (keys.empty()) {
        return "Unsupported";
    }
    return trial_of ? "Busy" : "";
}

std::string Reference::grab(const Client& client) {
    if (!keypad_refusal().empty() || holder_) {
        return keypad_refusal().empty() ? "Busy" : keypad_refusal();
    }
    holder_ = client.number;
    grabbed_for_prompt_ = false;
    return "";
}

void Reference::ungrab(unsigned client) {
    if (holder_ == client) {
        grabbed_for_prompt_ = true;
        end_prompt({"Cancelled"});
    }
}

void Reference::prompt(const Wait& wait) {
    std::string refusal = keypad_refusal();
    if (refusal.empty() && !has(keys, "ok")) {
        refusal = "Unsupported";
    } else if (refusal.empty() && (prompt_ || holder_.value_or(wait.client.number) != wait.client.number)) {
        refusal = "Busy";
    }
    if (!refusal.empty()) {
        answered.emplace_back(wait, Peer::Reply{refusal});
        return;
    }
    grabbed_for_prompt_ = !holder_;
    holder_ = wait.client.number;
    prompt_ = wait;
    typed_.clear();
    echo_ = {"", wait.client.user, top};
    fill(echo_, "_");
}

void Reference::end_prompt(const Peer::Reply& answer) {
    if (prompt_) {
        answered.emplace_back(*std::exchange(prompt_, std::nullopt), answer);
    }
    echo_.text.reset();
    if (std::exchange(grabbed_for_prompt_, false)) {
        holder_.reset();
        last_key_ = last_key_ == LastKey::Public ? LastKey::Public : LastKey::OfAnOldGrab;
    }
}

void Reference::read_key(const Wait& wait) {
    if (keypad_refusal().empty() && has(keys, wait.key)) {
        readers_.push_back(wait);
    } else {
        answered.emplace_back(wait,
                              Peer::Reply{keypad_refusal().empty() ? "InvalidArgument" : keypad_refusal()});
    }
}

void Reference::end_readers(const std::function<bool(const Wait&)>& ends, const Peer::Reply& answer) {
    std::erase_if(readers_, [&](const Wait& wait) {
        if (ends(wait)) {
            answered.emplace_back(wait, answer);
        }
        return ends(wait);
    });
}

void Reference::tap(const std::string& key, const std::vector<Client>& everyone) {
    for (const Client& client : everyone) {
        if (!holder_ || (holder_ == client.number && !prompt_)) {
            heard[client.number] = {key + " press", key + " release"};
        }
    }
    if (trial_of) {
        return;
    }
    asleep_ = false;
    last_key_ = holder_ ? LastKey::OfThisGrab : LastKey::Public;
    if (prompt_) {
        type(key);
    } else if (!holder_) {
        end_readers([&](const Wait& wait) { return wait.key == key; }, {"", json::array({key, "press"})});
    }
}

void Reference::type(const std::string& key) {
    if (key == "ok" || key == "cancel") {
        end_prompt(key == "ok" ? Peer::Reply{"", json::array({typed_})} : Peer::Reply{"Cancelled"});
    } else {
        typed_ += key;
        fill(echo_, (std::string(typed_.size(), '-') + "_").substr(0, 4));
    }
}

void Reference::reload(const Strings& new_keys) {
    chip_mode_ = chip_mode_ && new_keys.empty() == keys.empty();
    keys = new_keys;
    trial_of.reset();
    end_readers([&](const Wait& wait) { return !has(keys, wait.key); }, {"Cancelled"});
    if (!has(keys, "ok")) {
        end_prompt({"Cancelled"});
    }
}

std::string Reference::begin_trial(const Client& client) {
    if (holder_) {
        return "Busy";
    }
    trial_of = client.number;
    end_readers([](const Wait& /*any*/) { return true; }, {"Cancelled"});
    return "";
}

void Reference::leave(unsigned client) {
    ungrab(client);
    std::erase_if(readers_, [&](const Wait& wait) { return wait.client.number == client; });
    std::erase_if(answered, [&](const auto& answer) { return answer.first.client.number == client; });
    for (auto entry = layers_.begin(); entry != layers_.end();) {
        const bool was_the_last = entry->second.ties.erase(client) > 0 && entry->second.ties.empty();
        entry = was_the_last ? layers_.erase(entry) : std::next(entry);
    }
    if (trial_of == client) {
        trial_of.reset();
    }
}

void Reference::restart() {
    if (holder_) {
        ungrab(*holder_);
    }
    end_readers([](const Wait& /*any*/) { return true; }, {"Cancelled"});
    layers_.erase(std::next(layers_.begin()), layers_.end());
    trial_of.reset();
    chip_mode_ = false;
}

json Reference::appearance() const {
    std::vector<Layer> ranked{echo_};
    for (const auto& [id, layer] : layers_) {
        ranked.push_back(layer);
    }
    std::erase_if(ranked, [](const Layer& layer) { return !layer.text; });
    std::ranges::sort(ranked, std::greater(),
                      [](const Layer& layer) { return std::pair(layer.priority, layer.turn); });
    json layers = json::array();
    for (const Layer& layer : ranked) {
        layers.push_back({layer.name, layer.owner, layer.priority, *layer.text});
    }
    const bool manual = chip_mode_ && !trial_of;
    return {{"layers", layers},
            {"frame", manual ? Bytes() : frame_of(ranked.empty() ? "" : *ranked.front().text)},
            {"asleep", asleep_},
            {"chip mode", manual},
            {"state", trial_of ? "offline" : "ok"}};
}

}  // namespace ch45x::test
