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
    grabbed_for_dialog_ = false;
    return "";
}

void Reference::ungrab(unsigned client) {
    if (grabber_ == client) {
        grabbed_for_dialog_ = true;
        end_dialog({"Cancelled"});
    }
}

std::string Reference::error_of_keys(const Dialog& dialog) const {
    if (dialog.shares_bell && !has_key(keys, "bell")) {
        return "InvalidArgument";
    }
    return has_key(keys, "ok") && (dialog.choices.empty() || has_key(keys, "up")) ? "" : "Unsupported";
}

void Reference::open_dialog(const Dialog& dialog) {
    const unsigned client = dialog.call.client.number;
    std::string error = keypad_error().empty() ? error_of_keys(dialog) : keypad_error();
    if (error.empty() && (dialog_ || grabber_.value_or(client) != client)) {
        error = "Busy";
    }
    if (!error.empty()) {
        expected_replies.emplace_back(dialog.call, Peer::Reply{error});
        return;
    }
    grabbed_for_dialog_ = !grabber_;
    grabber_ = client;
    dialog_ = dialog;
    show_echo();
    asleep_ = false;
}

void Reference::show_echo() {
    const std::string dashes = (std::string(dialog_->typed.size(), '-') + "_").substr(0, 4);
    layers_.set_echo(dialog_->choices.empty() ? dashes : dialog_->choices[dialog_->index],
                     dialog_->call.client.user);
}

void Reference::end_dialog(const Peer::Reply& reply) {
    if (const std::optional<Dialog> ended = std::exchange(dialog_, std::nullopt)) {
        expected_replies.emplace_back(ended->call, reply);
        if (!ended->choices.empty() && !reply.error.empty()) {
            expected_values[ended->call.client.number].push_back(ended->choices.front());
        }
    }
    layers_.set_echo(std::nullopt, 0);
    if (std::exchange(grabbed_for_dialog_, false)) {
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
    const bool is_public = !grabber_ || (dialog_ && dialog_->shares_bell && key == "bell");
    for (const Client& client : everyone) {
        if (is_public || (grabber_ == client.number && !dialog_)) {
            expected_keys[client.number] = {key + " press", key + " release"};
        }
    }
    if (trial_client) {
        return;
    }
    asleep_ = false;
    last_key_ = is_public ? LastKey::Public : LastKey::FromCurrentGrab;
    if (is_public) {
        end_readers([&](const PendingCall& pending) { return pending.key == key; },
                    {"", json::array({key, "press"})});
    } else if (dialog_) {
        enter_dialog_key(key);
    }
}

void Reference::enter_dialog_key(const std::string& key) {
    Dialog& dialog = *dialog_;
    if (key == "ok" || key == "cancel") {
        const std::string answer = dialog.choices.empty() ? dialog.typed : dialog.choices[dialog.index];
        end_dialog(key == "ok" ? Peer::Reply{"", json::array({answer})} : Peer::Reply{"Cancelled"});
        return;
    }
    if (key == "up" && !dialog.choices.empty()) {
        dialog.index = (dialog.index + 1) % dialog.choices.size();
        expected_values[dialog.call.client.number].push_back(dialog.choices[dialog.index]);
    }
    dialog.typed += is_digit(key.front()) ? key : "";
    show_echo();
}

void Reference::reload(const Strings& new_keys) {
    chip_mode_ = chip_mode_ && new_keys.empty() == keys.empty();
    keys = new_keys;
    trial_client.reset();
    end_readers([&](const PendingCall& pending) { return !has_key(keys, pending.key); }, {"Cancelled"});
    if (dialog_ && !error_of_keys(*dialog_).empty()) {
        end_dialog({"Cancelled"});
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
