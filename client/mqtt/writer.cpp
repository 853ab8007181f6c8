#include "client/mqtt/writer.hpp"

#include <algorithm>

#include "common/protocol/flags.hpp"
#include "common/system/loop.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::mqtt {
namespace {

// This is more than one, so that a burst still ends with a valid value if the daemon rejects the last one.
constexpr std::ptrdiff_t max_jobs_per_slot = 4;
constexpr std::size_t max_jobs = 256;

const RawValue not_a_number = "nan";

std::string slot_of(const Command& command) {
    if (const auto* show = std::get_if<Show>(&command)) {
        const auto* digit = std::get_if<DigitValue>(&show->value);
        return show->layer() + (digit != nullptr ? fmt::format(" {}", digit->position) : "");
    }
    if (const auto* led = std::get_if<SetLed>(&command)) {
        return "led " + led->name;
    }
    return std::holds_alternative<SetOn>(command) ? "on" : "brightness";
}

// A layer keeps its priority and its turn from one write to the next. So a write that replaces an older one
// must carry them too.
void inherit_layer_options(Show& newer, const Show& older) {
    for (const std::string& key : {flag::priority.key(), flag::turn.key()}) {
        const auto found = older.options.find(key);
        if (found != older.options.end() && (newer.kind != ContentKind::Clear || key != flag::turn.key())) {
            newer.options.insert(*found);
        }
    }
}

// Subtracts the time that has passed since the command arrived from its lifetime and its countdown.
Show with_time_left(Show show, std::chrono::milliseconds elapsed) {
    const auto shorten = [&](RawValue& time, std::int64_t min) {
        time = std::max(std::get<std::int64_t>(time) - elapsed.count(), min);
    };
    if (const auto found = show.options.find(flag::lifetime.key()); found != show.options.end()) {
        shorten(found->second, 1);
    }
    if (show.kind == ContentKind::Countdown) {
        shorten(show.value, 0);
    }
    return show;
}

}  // namespace

bool Writer::Job::has_expired() const {
    const auto found = show()->options.find(flag::lifetime.key());
    return found != show()->options.end() &&
           received_at + 1ms * std::get<std::int64_t>(found->second) <= loop::now();
}

Writer::Writer(client::DaemonClient& daemon, std::string path, Callbacks callbacks)
    : daemon_(daemon), path_(std::move(path)), callbacks_(std::move(callbacks)) {}

void Writer::add(Command command) {
    std::string slot = slot_of(command);
    Job job{std::move(command), slot, loop::now(), ++last_serial_};
    if (paused_ && job.show() != nullptr && job.show()->passing) {
        callbacks_.on_error("the panel is away, and a passing message is not kept; see `ch45xctl status`");
        return;
    }
    queue_.push_back(std::move(job));
    enforce_queue_limits(slot);
    send_next();
}

void Writer::enforce_queue_limits(const std::string& slot) {
    const auto first_unsent = queue_.begin() + (pending_call_ ? 1 : 0);
    const auto in_slot = [&](const Job& job) { return job.slot == slot; };
    if (!slot.empty() && std::count_if(first_unsent, queue_.end(), in_slot) > max_jobs_per_slot) {
        const auto oldest = std::find_if(first_unsent, queue_.end(), in_slot);
        if (const Show* show = oldest->show()) {
            inherit_layer_options(std::get<Show>(std::find_if(oldest + 1, queue_.end(), in_slot)->command),
                                  *show);
        }
        queue_.erase(oldest);
    } else if (queue_.size() > max_jobs) {
        queue_.erase(first_unsent);
        callbacks_.on_error(
            fmt::format("{} commands are waiting, and the oldest is dropped; send fewer", max_jobs));
    }
}

sdbus::MethodCall Writer::make_call(const Job& job) const {
    if (const auto* set = std::get_if<SetOn>(&job.command)) {
        return daemon_.make_call(path_, bus::panel, "SetOn", set->on);
    }
    if (const auto* set = std::get_if<SetBrightness>(&job.command)) {
        return daemon_.make_call(path_, bus::panel, "SetBrightness", set->percent);
    }
    if (const auto* set = std::get_if<SetLed>(&job.command)) {
        return daemon_.make_call(path_, bus::panel, "SetLed", valid_utf8(set->name), set->on ? "on" : "off");
    }
    const Show show = with_time_left(
        *job.show(), std::chrono::floor<std::chrono::milliseconds>(loop::now() - job.received_at));
    return daemon_.make_call(path_, bus::panel, "Show", name_of(show.kind, content_kinds),
                             bus::to_variant(show.value), bus::to_variant_map(show.options));
}

void Writer::send_next() {
    if (!paused_ && !pending_call_ && !queue_.empty()) {
        pending_call_ =
            daemon_.call_async(make_call(queue_.front()),
                               [this](const Outcome<sdbus::MethodReply>& outcome) { on_reply(outcome); });
    }
}

void Writer::on_reply(const Outcome<sdbus::MethodReply>& outcome) {
    pending_call_.reset();
    const auto* error = std::get_if<Error>(&outcome);
    const auto failed_with = [&](Cause cause) { return error != nullptr && error->cause() == cause; };
    if (failed_with(Cause::NoDaemon)) {
        pause();
        return;
    }
    auto* show = std::get_if<Show>(&queue_.front().command);
    if (failed_with(Cause::InvalidArgument) && show != nullptr && show->kind == ContentKind::Number &&
        show->value != not_a_number) {
        // Retry with "nan", which shows dashes. If that is rejected too, the value was not the cause.
        show->value = not_a_number;
    } else {
        Job job = std::move(queue_.front());
        queue_.pop_front();
        std::erase_if(applied_, [&](const Job& applied) { return applied.serial == job.serial; });
        // The daemon stores the content even if the chip is offline.
        if (error == nullptr || failed_with(Cause::Offline)) {
            remember_for_replay(std::move(job));
        } else {
            callbacks_.on_error(error->what());
        }
        callbacks_.on_written();
    }
    send_next();
}

// Only layers are replayed. The daemon restores the light and the LEDs itself, and other clients may have
// changed them since.
void Writer::remember_for_replay(Job job) {
    auto* show = std::get_if<Show>(&job.command);
    if (show == nullptr) {
        return;
    }
    const std::string layer = show->layer();
    const auto is_older = [&](const Job& applied) {
        return applied.serial < job.serial && applied.show()->layer() == layer;
    };
    if (const auto last = std::find_if(applied_.rbegin(), applied_.rend(), is_older);
        last != applied_.rend()) {
        inherit_layer_options(*show, *last->show());
    }
    std::erase_if(applied_, [&](const Job& applied) {
        return applied.has_expired() ||
               (is_older(applied) && (show->kind != ContentKind::SetDigit || applied.slot == job.slot));
    });
    // Queued messages and those that end after a number of passes are not replayed, because their progress is
    // unknown.
    if (show->kind != ContentKind::Clear && !layer.empty() && !show->options.contains(flag::passes.key())) {
        applied_.insert(std::ranges::upper_bound(applied_, job.serial, {}, &Job::serial), std::move(job));
    }
    if (applied_.size() > max_jobs) {
        applied_.pop_front();
    }
}

void Writer::pause() {
    paused_ = true;
    pending_call_.reset();
    std::erase_if(queue_, [&](const Job& job) {
        return (job.show() != nullptr && job.show()->passing) ||
               std::ranges::count(applied_, job.serial, &Job::serial) > 0;
    });
}

void Writer::resume() {
    if (std::exchange(paused_, false)) {
        std::erase_if(applied_, [](const Job& applied) { return applied.has_expired(); });
        queue_.insert(queue_.begin(), applied_.begin(), applied_.end());
        send_next();
    }
}

std::string Writer::text() const {
    const auto found = std::ranges::find(applied_, bridge_layer, &Job::slot);
    return found != applied_.end() && found->show()->kind == ContentKind::Text
               ? std::get<std::string>(found->show()->value)
               : "";
}

}  // namespace ch45x::mqtt
