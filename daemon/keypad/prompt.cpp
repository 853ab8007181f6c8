#include "keypad/prompt.hpp"

#include <algorithm>

#include "common/protocol/prompt_flags.hpp"
#include "common/protocol/special_names.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::keypad {

Prompt::Prompt(Flags flags, const Layout& layout, std::uint32_t user, Instant now)
    : flags_(std::move(flags)), user_(user), began_(now), last_key_(now) {
    follow(layout);
}

// A key that a flag names has that job alone. A job that no flag gives goes to the keys of its name.
void Prompt::follow(const Layout& layout) {
    layout.require_keypad();
    const std::array<std::pair<Job, const TypedFlag<std::string>*>, 3> jobs{
        {{Job::Ok, &prompt_flag::ok}, {Job::Back, &prompt_flag::back}, {Job::Cancel, &prompt_flag::cancel}}};
    jobs_.clear();
    for (const auto& [job, flag] : jobs) {
        if (const auto name = flags_[*flag]; name && !jobs_.emplace(layout.find(*name).at, job).second) {
            throw Error(Cause::InvalidArgument, "the key {} is given two jobs; choose another for --{}",
                        quote(*name), flag->info().name);
        }
    }
    for (const auto& [job, flag] : jobs) {
        for (const Key& key : layout.keys) {
            if (!flags_.has(*flag) && lower(key.name) == flag->info().name) {
                jobs_.emplace(key.at, job);
            }
        }
    }
    if (!flags_.has(prompt_flag::length) &&
        std::ranges::none_of(jobs_, [](const auto& entry) { return entry.second == Job::Ok; })) {
        throw Error(Cause::Unsupported,
                    "a prompt needs a key called ok to end it; name it, and 0 to 9, under [keys.map], or use "
                    "--ok or --length");
    }
}

bool Prompt::loops() const {
    return flags_.has(prompt_flag::loop);
}

bool Prompt::can_go_on_as(const Flags& flags) const {
    return loops() && flags == flags_ && !done_;
}

void Prompt::await(Done done) {
    done_ = std::move(done);
    if (!unread_.empty()) {
        answer(unread_.front());
        unread_.pop_front();
    }
}

void Prompt::answer(const Outcome<std::string>& outcome) {
    if (const Done done = std::exchange(done_, nullptr)) {
        done(outcome);
    }
}

std::optional<Outcome<std::string>> Prompt::press(const Key& key, Instant now) {
    began_ = between_entries() ? now : began_;
    last_key_ = now;
    const auto job = jobs_.find(key.at);
    if (job == jobs_.end()) {
        if (is_digit_key(key.name) && typed_.size() < limits::prompt_digits) {
            typed_ += key.name;
        }
        return flags_[prompt_flag::length] == typed_.size() ? end_entry(typed_) : std::nullopt;
    }
    if (job->second == Job::Back) {
        typed_.resize(typed_.empty() ? 0 : typed_.size() - 1);
        return std::nullopt;
    }
    return job->second == Job::Ok ? end_entry(typed_)
                                  : end_entry(Error(Cause::Cancelled, "cancelled at the keypad"));
}

std::optional<Outcome<std::string>> Prompt::time_out() {
    return end_entry(
        Error(Cause::TimedOut, "{} in time",
              flags_.has(prompt_flag::length) ? "the digits did not come" : "ok was not pressed"));
}

// People press ok after the last digit of --length too, so a loop takes an empty entry for none.
std::optional<Outcome<std::string>> Prompt::end_entry(Outcome<std::string> outcome) {
    typed_.clear();
    if (!loops()) {
        return outcome;
    }
    if (const auto* digits = std::get_if<std::string>(&outcome); digits != nullptr && !digits->empty()) {
        if (done_) {
            answer(outcome);
        } else if (unread_.size() < limits::unread_entries) {
            unread_.push_back(*digits);
        }
    }
    return std::nullopt;
}

std::optional<Instant> Prompt::deadline() const {
    const auto after = [](Instant start, std::optional<std::chrono::milliseconds> time) {
        return time ? std::optional(start + *time) : std::nullopt;
    };
    return between_entries() ? std::nullopt
                             : earlier(after(began_, flags_[prompt_flag::timeout]),
                                       after(last_key_, flags_[prompt_flag::idle]));
}

std::optional<std::string> Prompt::echo(std::size_t positions) const {
    if (between_entries()) {
        return std::nullopt;
    }
    const std::string all = flags_.has(prompt_flag::secret) ? std::string(typed_.size(), '-') : typed_;
    return all.size() < positions ? all + "_" : all.substr(all.size() - positions);
}

}  // namespace ch45x::keypad
