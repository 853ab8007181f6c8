#include "client/mqtt/writer.hpp"

#include <algorithm>

#include "client/bus/readings.hpp"
#include "common/system/loop.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::mqtt {
namespace {

// This is more than one, so that a burst still ends with a valid value if the daemon rejects the last one.
constexpr std::ptrdiff_t max_jobs_per_slot = 4;
constexpr std::size_t max_jobs = 256;

}  // namespace

Writer::Writer(client::DaemonClient& daemon, std::string path, Callbacks callbacks)
    : daemon_(daemon), path_(std::move(path)), callbacks_(std::move(callbacks)) {}

void Writer::add(Command command) {
    Job job(std::move(command), loop::now(), ++last_serial_);
    const std::string slot = job.slot;
    if (paused_ && job.show() != nullptr && job.show()->passing) {
        callbacks_.on_error(
            "the panel is not available, so the passing message is dropped; see `ch45xctl status`");
        return;
    }
    queue_.push_back(std::move(job));
    enforce_queue_limits(slot);
    send_next();
}

void Writer::restore(Show show) {
    Job job(std::move(show), loop::now(), ++last_serial_);
    record_.add(job, loop::now());
    if (!paused_) {
        queue_.push_back(std::move(job));
        send_next();
    }
}

void Writer::enforce_queue_limits(const std::string& slot) {
    const auto first_unsent = queue_.begin() + (pending_call_ ? 1 : 0);
    const auto in_slot = [&](const Job& job) { return job.slot == slot; };
    if (!slot.empty() && std::count_if(first_unsent, queue_.end(), in_slot) > max_jobs_per_slot) {
        const auto oldest = std::find_if(first_unsent, queue_.end(), in_slot);
        if (const Show* show = oldest->show()) {
            inherit_layer_options(std::get<Show>(std::find_if(oldest + 1, queue_.end(), in_slot)->command),
                                  show->options);
        }
        queue_.erase(oldest);
    } else if (queue_.size() > max_jobs) {
        queue_.erase(first_unsent);
        callbacks_.on_error(fmt::format(
            "{} commands are waiting, so the oldest is dropped; send commands less often", max_jobs));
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
    Show show = *job.show();
    record_.add_layer_options(show);
    const Instant now = loop::now();
    return daemon_.make_call(path_, bus::panel, "Show", name_of(show.kind, content_kinds),
                             bus::to_variant(job.age.value_at(show.kind, show.value, now)),
                             bus::to_variant_map(job.age.options_at(show.options, now)));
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
    if (error != nullptr && client::may_be_bad_reading(*error) && show != nullptr &&
        show->kind == ContentKind::Number && show->value != RawValue(client::no_reading)) {
        show->value = client::no_reading;
    } else {
        Job job = std::move(queue_.front());
        queue_.pop_front();
        record_.forget(job.serial);
        // The daemon stores the content even if the chip is offline.
        if (error == nullptr || failed_with(Cause::Offline)) {
            record_.add(std::move(job), loop::now());
        } else {
            callbacks_.on_error(error->what());
        }
        callbacks_.on_written();
    }
    send_next();
}

void Writer::pause() {
    paused_ = true;
    pending_call_.reset();
    std::erase_if(queue_, [&](const Job& job) {
        return (job.show() != nullptr && job.show()->passing) || record_.contains(job.serial);
    });
}

void Writer::resume(const Strings& fields) {
    record_.keep_only_fields(fields);
    if (std::exchange(paused_, false)) {
        const std::deque<Job> writes = record_.writes(loop::now());
        queue_.insert(queue_.begin(), writes.begin(), writes.end());
        send_next();
    }
}

}  // namespace ch45x::mqtt
