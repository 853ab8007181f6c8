#include "keypad/readers.hpp"

#include <algorithm>

#include "common/limits.hpp"

namespace ch45x::keypad {
namespace {

using Answer = std::optional<Outcome<Event>>;

std::set<Crossing> key_crossings(const Strings& keys, const Layout& layout) {
    layout.require_keypad();
    std::set<Crossing> crossings;
    for (const std::string& key : keys) {
        crossings.insert(layout.find(key).at);
    }
    return crossings;
}

}  // namespace

void Readers::add(Reader reader, const Caller& caller, const Layout& layout) {
    std::set<Crossing> crossings = key_crossings(reader.keys, layout);
    const std::uint32_t user = caller.user;
    if (std::ranges::count(pending_, user, &PendingReader::user) >=
        std::ptrdiff_t{limits::key_readers_per_user}) {
        throw Error(Cause::LimitExceeded,
                    "one user can have at most {} ReadKey calls waiting; listen to the Key signal instead",
                    limits::key_readers_per_user);
    }
    pending_.push_back({std::move(reader), caller.connection, user, std::move(crossings)});
}

void Readers::answer_where(const std::function<Answer(PendingReader&)>& outcome_of) {
    pending_.remove_if([&](PendingReader& pending) {
        const Answer outcome = outcome_of(pending);
        if (outcome) {
            pending.reader.done(*outcome);
        }
        return outcome.has_value();
    });
}

void Readers::notify(const Event& event) {
    answer_where([&](const PendingReader& pending) {
        const bool wanted = pending.reader.actions.contains(event.action) &&
                            (pending.crossings.empty() || pending.crossings.contains(event.key.at));
        return wanted ? Answer(event) : std::nullopt;
    });
}

void Readers::bind_keys(const Layout& layout) {
    answer_where([&](PendingReader& pending) -> Answer {
        try {
            pending.crossings = key_crossings(pending.reader.keys, layout);
            return std::nullopt;
        } catch (const Error& error) {
            return Error(Cause::Cancelled, "a reload cancelled the wait for a key: {}", error.what());
        }
    });
}

void Readers::fail_all(const Error& error) {
    answer_where([&](const PendingReader& /*any*/) { return Answer(error); });
}

void Readers::remove_client(const std::string& connection) {
    pending_.remove_if([&](const PendingReader& pending) { return pending.connection == connection; });
}

void Readers::expire(Instant now) {
    answer_where([&](const PendingReader& pending) {
        const bool expired = pending.reader.deadline && *pending.reader.deadline <= now;
        return expired ? Answer(Error(Cause::TimedOut, "no key was pressed in time")) : std::nullopt;
    });
}

std::optional<Instant> Readers::next_deadline() const {
    std::optional<Instant> next;
    for (const PendingReader& pending : pending_) {
        next = earlier(next, pending.reader.deadline);
    }
    return next;
}

}  // namespace ch45x::keypad
