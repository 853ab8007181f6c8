#include "keypad/prompt.hpp"

#include <algorithm>

#include "common/protocol/prompt_flags.hpp"
#include "common/protocol/special_names.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::keypad {

Prompt::Prompt(Flags flags, const Layout& layout, std::uint32_t user, Instant now)
    : flags_(std::move(flags)), user_(user), entry_start_(now), last_key_time_(now) {
    bind_keys(layout);
}

// A key that a flag names has only that role. Without the flag, the role goes to the keys named after it.
void Prompt::bind_keys(const Layout& layout) {
    layout.require_keypad();
    const std::array<std::pair<Role, const TypedFlag<std::string>*>, 3> roles{
        {{Role::Ok, &prompt_flag::ok},
         {Role::Back, &prompt_flag::back},
         {Role::Cancel, &prompt_flag::cancel}}};
    roles_.clear();
    for (const auto& [role, flag] : roles) {
        if (const auto name = flags_[*flag]; name && !roles_.emplace(layout.find(*name).at, role).second) {
            throw Error(Cause::InvalidArgument, "the key {} is given two jobs; choose another for --{}",
                        quote(*name), flag->info().name);
        }
    }
    for (const auto& [role, flag] : roles) {
        for (const Key& key : layout.keys) {
            if (!flags_.has(*flag) && lower(key.name) == flag->info().name) {
                roles_.emplace(key.at, role);
            }
        }
    }
    if (!flags_.has(prompt_flag::length) &&
        std::ranges::none_of(roles_, [](const auto& entry) { return entry.second == Role::Ok; })) {
        throw Error(Cause::Unsupported,
                    "a prompt needs a key called ok to end it; name it, and 0 to 9, under [keys.map], or use "
                    "--ok or --length");
    }
}

bool Prompt::loops() const {
    return flags_.has(prompt_flag::loop);
}

bool Prompt::can_resume_with(const Flags& flags) const {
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
    entry_start_ = between_entries() ? now : entry_start_;
    last_key_time_ = now;
    const auto role = roles_.find(key.at);
    if (role == roles_.end()) {
        if (is_digit_key(key.name) && typed_.size() < limits::prompt_digits) {
            typed_ += key.name;
        }
        return flags_[prompt_flag::length] == typed_.size() ? end_entry(typed_) : std::nullopt;
    }
    if (role->second == Role::Back) {
        typed_.resize(typed_.empty() ? 0 : typed_.size() - 1);
        return std::nullopt;
    }
    return role->second == Role::Ok ? end_entry(typed_)
                                    : end_entry(Error(Cause::Cancelled, "cancelled at the keypad"));
}

std::optional<Outcome<std::string>> Prompt::time_out() {
    return end_entry(
        Error(Cause::TimedOut, "{} in time",
              flags_.has(prompt_flag::length) ? "the digits did not come" : "ok was not pressed"));
}

// A loop ignores empty entries, because people often press ok after the last digit even with --length.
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
                             : earlier(after(entry_start_, flags_[prompt_flag::timeout]),
                                       after(last_key_time_, flags_[prompt_flag::idle]));
}

std::optional<std::string> Prompt::echo(std::size_t positions) const {
    if (between_entries()) {
        return std::nullopt;
    }
    const std::string all = flags_.has(prompt_flag::secret) ? std::string(typed_.size(), '-') : typed_;
    return all.size() < positions ? all + "_" : all.substr(all.size() - positions);
}

}  // namespace ch45x::keypad
