#include "keypad/readers.hpp"

#include "common/limits.hpp"

namespace ch45x::keypad {
namespace {

using Answer = std::optional<Outcome<Event>>;

std::set<Crossing> crossings_of(const Strings& keys, const Layout& layout) {
    layout.require_keypad();
    std::set<Crossing> crossings;
    for (const std::string& key : keys) {
        crossings.insert(layout.find(key).at);
    }
    return crossings;
}

}  // namespace

void Readers::add(Reader reader, const Caller& caller, const Layout& layout) {
    std::set<Crossing> crossings = crossings_of(reader.keys, layout);
    const std::uint32_t user = caller.user;
    if (std::ranges::count(waiting_, user, &Waiting::user) >= std::ptrdiff_t{limits::key_readers_per_user}) {
        throw Error(Cause::LimitExceeded,
                    "one user can have {} ReadKey calls waiting; listen to the Key signal",
                    limits::key_readers_per_user);
    }
    waiting_.push_back({std::move(reader), caller.connection, user, std::move(crossings)});
}

void Readers::answer(const std::function<Answer(Waiting&)>& outcome_of) {
    waiting_.remove_if([&](Waiting& waiting) {
        const Answer outcome = outcome_of(waiting);
        if (outcome) {
            waiting.reader.done(*outcome);
        }
        return outcome.has_value();
    });
}

void Readers::tell(const Event& event) {
    answer([&](const Waiting& waiting) {
        const bool wanted = waiting.reader.actions.contains(event.action) &&
                            (waiting.crossings.empty() || waiting.crossings.contains(event.key.at));
        return wanted ? Answer(event) : std::nullopt;
    });
}

void Readers::follow(const Layout& layout) {
    answer([&](Waiting& waiting) -> Answer {
        try {
            waiting.crossings = crossings_of(waiting.reader.keys, layout);
            return std::nullopt;
        } catch (const Error& problem) {
            return Error(Cause::Cancelled, "a reload has ended the wait: {}", problem.what());
        }
    });
}

void Readers::end_all(const Error& why) {
    answer([&](const Waiting& /*any*/) { return Answer(why); });
}

void Readers::remove_client(const std::string& connection) {
    waiting_.remove_if([&](const Waiting& waiting) { return waiting.connection == connection; });
}

void Readers::expire(Instant now) {
    answer([&](const Waiting& waiting) {
        const bool over = waiting.reader.deadline && *waiting.reader.deadline <= now;
        return over ? Answer(Error(Cause::TimedOut, "no key came in time")) : std::nullopt;
    });
}

std::optional<Instant> Readers::next_deadline() const {
    std::optional<Instant> next;
    for (const Waiting& waiting : waiting_) {
        next = earlier(next, waiting.reader.deadline);
    }
    return next;
}

}  // namespace ch45x::keypad
