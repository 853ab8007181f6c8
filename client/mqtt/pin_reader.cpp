#include "client/mqtt/pin_reader.hpp"

#include "common/protocol/prompt_flags.hpp"

namespace ch45x::mqtt {
namespace {

// Digits that one person typed and abandoned must not become the start of the next person's PIN.
constexpr std::chrono::milliseconds digit_timeout = 10s;

}  // namespace

PinReader::PinReader(loop::Loop& loop, client::DaemonClient& daemon, std::string panel, Callbacks callbacks)
    : daemon_(daemon),
      panel_(std::move(panel)),
      callbacks_(std::move(callbacks)),
      retry_timer_(loop, [this] { prompt(); }) {}

void PinReader::prompt() {
    retry_timer_.stop();
    if (!pending_call_) {
        const RawOptions options{{prompt_flag::secret.key(), true},
                                 {prompt_flag::loop.key(), true},
                                 {prompt_flag::idle.key(), std::int64_t{digit_timeout.count()}}};
        pending_call_ =
            daemon_.call_async(daemon_.make_call(bus::panel_path(panel_), bus::keypad, "PromptWith",
                                                 bus::to_variant_map(options)),
                               [this](Outcome<sdbus::MethodReply> outcome) { on_reply(std::move(outcome)); });
    }
}

void PinReader::on_reply(Outcome<sdbus::MethodReply> outcome) {
    pending_call_.reset();
    if (auto* reply = std::get_if<sdbus::MethodReply>(&outcome)) {
        std::string pin;
        *reply >> pin;
        log_ = {};
        callbacks_.on_pin(pin);
        prompt();
        return;
    }
    const Error& error = std::get<Error>(outcome);
    if (error.cause() == Cause::NoDaemon) {
        return;
    }
    const bool lacks_ok_key = error.cause() == Cause::Unsupported;
    const std::string reason = fmt::format(
        "no PIN can be read: {}",
        lacks_ok_key ? "a key named ok is required to finish a PIN; add one under [keys.map]" : error.what());
    if (log_.write(log::warning, panel_ + ": " + reason)) {
        callbacks_.on_error(reason);
    }
    // No signal announces the end of another client's grab, so poll for it. A missing key can only be added
    // by a reload, which causes a new prompt anyway.
    if (!lacks_ok_key) {
        retry_timer_.set_in(loop::retry_period);
    }
}

}  // namespace ch45x::mqtt
