#include "client/mqtt/pin_reader.hpp"

#include "common/protocol/prompt_flags.hpp"

namespace ch45x::mqtt {
namespace {

// Digits that somebody left behind must not begin the next person's PIN.
constexpr std::chrono::milliseconds time_between_digits = 10s;

}  // namespace

PinReader::PinReader(client::Daemon& daemon, std::string panel, Listeners listeners)
    : daemon_(daemon), panel_(std::move(panel)), listeners_(std::move(listeners)) {}

void PinReader::prompt() {
    retry_at_.reset();
    if (!question_) {
        const RawOptions options{{prompt_flag::secret.key(), true},
                                 {prompt_flag::loop.key(), true},
                                 {prompt_flag::idle.key(), std::int64_t{time_between_digits.count()}}};
        question_ = daemon_.ask(bus::panel_path(panel_), bus::keypad, "PromptWith", {options},
                                [this](const Outcome<Json>& outcome) { take_answer(outcome); });
    }
}

void PinReader::take_answer(const Outcome<Json>& outcome) {
    question_.reset();
    const auto* problem = std::get_if<Error>(&outcome);
    if (problem == nullptr) {
        news_.forget();
        listeners_.on_entry(std::get<Json>(outcome).at(0).text());
        prompt();
        return;
    }
    if (problem->cause() == Cause::NoDaemon) {
        return;
    }
    const bool lacks_ok = problem->cause() == Cause::Unsupported;
    const std::string reason = fmt::format(
        "no PIN can be read: {}",
        lacks_ok ? "no key is called ok, to end it; name one so under [keys.map]" : problem->what());
    if (news_.tell(panel_ + ": " + reason)) {
        listeners_.on_refused(reason);
    }
    // No signal tells of the end of somebody else's grab. A reload does tell of itself.
    if (!lacks_ok) {
        retry_at_ = client::now() + 1s;
    }
}

}  // namespace ch45x::mqtt
