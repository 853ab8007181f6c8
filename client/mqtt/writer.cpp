#include "client/mqtt/writer.hpp"

#include "common/protocol/flags.hpp"

namespace ch45x::mqtt {
namespace {

// More than one, so that a burst whose last value is refused still ends on a good one.
constexpr std::ptrdiff_t jobs_in_a_slot = 4;
constexpr std::size_t most_jobs = 256;

const RawValue no_number = "nan";

struct Call {
    const char* member;
    std::vector<client::Argument> arguments;
};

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

// A layer keeps these from one write to the next, so a write that stands for both needs them too.
void inherit(Show& newer, const Show& older) {
    for (const std::string& key : {flag::priority.key(), flag::turn.key()}) {
        const auto found = older.options.find(key);
        if (found != older.options.end() && (newer.kind != ContentKind::Clear || key != flag::turn.key())) {
            newer.options.insert(*found);
        }
    }
}

// What runs out gets the time that it has left.
Call call_for(Show show, std::chrono::milliseconds late) {
    const auto shorten = [&](RawValue& time, std::int64_t least) {
        time = std::max(std::get<std::int64_t>(time) - late.count(), least);
    };
    if (const auto found = show.options.find(flag::lifetime.key()); found != show.options.end()) {
        shorten(found->second, 1);
    }
    if (show.kind == ContentKind::Countdown) {
        shorten(show.value, 0);
    }
    return {
        "Show",
        {name_of(show.kind, content_kinds), client::Boxed{std::move(show.value)}, std::move(show.options)}};
}

Call call_for(const SetOn& set, std::chrono::milliseconds /*late*/) {
    return {"SetOn", {set.on}};
}

Call call_for(const SetBrightness& set, std::chrono::milliseconds /*late*/) {
    return {"SetBrightness", {set.percent}};
}

Call call_for(const SetLed& set, std::chrono::milliseconds /*late*/) {
    return {"SetLed", {set.name, std::string(set.on ? "on" : "off")}};
}

}  // namespace

bool Writer::Job::has_ended() const {
    const auto found = show()->options.find(flag::lifetime.key());
    return found != show()->options.end() &&
           came + 1ms * std::get<std::int64_t>(found->second) <= client::now();
}

Writer::Writer(client::Daemon& daemon, std::string path, Listeners listeners)
    : daemon_(daemon), path_(std::move(path)), listeners_(std::move(listeners)) {}

void Writer::add(Command command) {
    std::string slot = slot_of(command);
    Job job{std::move(command), slot, client::now(), ++last_serial_};
    if (paused_ && job.show() != nullptr && job.show()->passing) {
        listeners_.on_refused("the panel is away, and a passing message is not kept; see `ch45xctl status`");
        return;
    }
    waiting_.push_back(std::move(job));
    make_room(slot);
    send_next();
}

void Writer::make_room(const std::string& slot) {
    const auto unsent = waiting_.begin() + (question_ ? 1 : 0);
    const auto in_slot = [&](const Job& job) { return job.slot == slot; };
    if (!slot.empty() && std::count_if(unsent, waiting_.end(), in_slot) > jobs_in_a_slot) {
        const auto oldest = std::find_if(unsent, waiting_.end(), in_slot);
        if (const Show* show = oldest->show()) {
            inherit(std::get<Show>(std::find_if(oldest + 1, waiting_.end(), in_slot)->command), *show);
        }
        waiting_.erase(oldest);
    } else if (waiting_.size() > most_jobs) {
        waiting_.erase(unsent);
        listeners_.on_refused(
            fmt::format("{} commands are waiting, and the oldest is dropped; send fewer", most_jobs));
    }
}

void Writer::send_next() {
    if (paused_ || question_ || waiting_.empty()) {
        return;
    }
    const Job& job = waiting_.front();
    const auto late = std::chrono::floor<std::chrono::milliseconds>(client::now() - job.came);
    const Call call = std::visit([&](const auto& command) { return call_for(command, late); }, job.command);
    question_ = daemon_.ask(path_, bus::panel, call.member, call.arguments,
                            [this](const Outcome<Json>& outcome) { take_answer(outcome); });
}

void Writer::take_answer(const Outcome<Json>& outcome) {
    question_.reset();
    const auto* problem = std::get_if<Error>(&outcome);
    const auto is = [&](Cause cause) { return problem != nullptr && problem->cause() == cause; };
    if (is(Cause::NoDaemon)) {
        pause();
        return;
    }
    auto* show = std::get_if<Show>(&waiting_.front().command);
    if (is(Cause::InvalidArgument) && show != nullptr && show->kind == ContentKind::Number &&
        show->value != no_number) {
        // If the dashes are refused too, the fault was not the reading's.
        show->value = no_number;
    } else {
        Job job = std::move(waiting_.front());
        waiting_.pop_front();
        std::erase_if(kept_, [&](const Job& kept) { return kept.serial == job.serial; });
        // The daemon keeps what an offline chip could not be sent.
        if (problem == nullptr || is(Cause::Offline)) {
            keep(std::move(job));
        } else {
            listeners_.on_refused(problem->what());
        }
        listeners_.on_written();
    }
    send_next();
}

// The daemon itself restores the light and the LEDs, which others may have changed since.
void Writer::keep(Job job) {
    auto* show = std::get_if<Show>(&job.command);
    if (show == nullptr) {
        return;
    }
    const std::string layer = show->layer();
    const auto is_older = [&](const Job& kept) {
        return kept.serial < job.serial && kept.show()->layer() == layer;
    };
    if (const auto last = std::find_if(kept_.rbegin(), kept_.rend(), is_older); last != kept_.rend()) {
        inherit(*show, *last->show());
    }
    std::erase_if(kept_, [&](const Job& kept) {
        return kept.has_ended() ||
               (is_older(kept) && (show->kind != ContentKind::SetDigit || kept.slot == job.slot));
    });
    // Nobody knows what is left of a message that is queued, or that goes by passes.
    if (show->kind != ContentKind::Clear && !layer.empty() && !show->options.contains(flag::passes.key())) {
        kept_.insert(std::ranges::upper_bound(kept_, job.serial, {}, &Job::serial), std::move(job));
    }
    if (kept_.size() > most_jobs) {
        kept_.pop_front();
    }
}

void Writer::pause() {
    paused_ = true;
    question_.reset();
    std::erase_if(waiting_, [&](const Job& job) {
        return (job.show() != nullptr && job.show()->passing) ||
               std::ranges::count(kept_, job.serial, &Job::serial) > 0;
    });
}

void Writer::resume() {
    if (std::exchange(paused_, false)) {
        std::erase_if(kept_, [](const Job& kept) { return kept.has_ended(); });
        waiting_.insert(waiting_.begin(), kept_.begin(), kept_.end());
        send_next();
    }
}

std::string Writer::text() const {
    const auto found = std::ranges::find(kept_, own_layer, &Job::slot);
    return found != kept_.end() && found->show()->kind == ContentKind::Text
               ? std::get<std::string>(found->show()->value)
               : "";
}

}  // namespace ch45x::mqtt
