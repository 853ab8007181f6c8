#include "tests/model/reference.hpp"

#include <algorithm>
#include <utility>

namespace ch45x::test {
namespace {

bool has_key(const Strings& keys, const std::string& key) {
    return std::ranges::count(keys, key) > 0;
}

}  // namespace

std::string Reference::write(const Client& client, const ModelWrite& write) {
    return after_write(layers_.write(client, write), write.text.has_value());
}

std::string Reference::write_by_path(const Client& client, unsigned layer, const std::string& text) {
    return after_write(layers_.write_by_path(client, layer, text), true);
}

std::string Reference::clear_several(const Client& client, bool only_messages) {
    layers_.clear_several(client, only_messages);
    return output_error();
}

std::string Reference::after_write(const std::string& error, bool wakes) {
    asleep_ = asleep_ && !(wakes && error.empty());
    return error.empty() ? output_error() : error;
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
    layers_.set_echo("_", pending.client.user);
    asleep_ = false;
}

void Reference::end_prompt(const Peer::Reply& reply) {
    if (prompt_) {
        expected_replies.emplace_back(*std::exchange(prompt_, std::nullopt), reply);
    }
    layers_.set_echo(std::nullopt, 0);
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
        layers_.set_echo((std::string(typed_.size(), '-') + "_").substr(0, 4), prompt_->client.user);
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
    layers_.disconnect(client);
    if (trial_client == client) {
        trial_client.reset();
    }
}

void Reference::restart() {
    if (grabber_) {
        ungrab(*grabber_);
    }
    end_readers([](const PendingCall& /*any*/) { return true; }, {"Cancelled"});
    layers_.restart();
    trial_client.reset();
    chip_mode_ = false;
}

json Reference::expected_properties() const {
    // The test cannot know the time that a message has left.
    json layers = layers_.rows();
    for (json& row : layers) {
        row.erase(3);
    }
    const bool chip_mode = chip_mode_ && !trial_client;
    return {{"layers", layers},
            {"frame", chip_mode ? Bytes() : layers_.frame()},
            {"asleep", asleep_},
            {"chip mode", chip_mode},
            {"state", trial_client ? "offline" : "ok"}};
}

}  // namespace ch45x::test
