#pragma once

#include <functional>
#include <list>
#include <set>

#include "common/error.hpp"
#include "common/protocol/caller.hpp"
#include "keypad/gestures.hpp"

namespace ch45x::keypad {

/// A ReadKey call that waits for the next event of some keys.
struct Reader {
    Strings keys;  ///< Names, so that they survive a reload. Empty means any key.
    std::set<Action> actions;
    std::optional<Instant> deadline;
    std::function<void(const Outcome<Event>&)> done;
};

/// The pending readers. Each is answered once, unless its connection closes first.
class Readers {
public:
    void add(Reader reader, const Caller& caller, const Layout& layout);

    void notify(const Event& event);

    /// Looks up each reader's keys in a new layout, and cancels the readers whose keys are gone.
    void bind_keys(const Layout& layout);

    void fail_all(const Error& error);
    void remove_client(const std::string& connection);

    void expire(Instant now);
    [[nodiscard]] std::optional<Instant> next_deadline() const;

private:
    struct PendingReader {
        Reader reader;
        std::string connection;
        std::uint32_t user = 0;
        std::set<Crossing> crossings;
    };

    /// Answers and removes each reader for which `outcome_of` returns an outcome.
    void answer_where(const std::function<std::optional<Outcome<Event>>(PendingReader&)>& outcome_of);

    std::list<PendingReader> pending_;
};

}  // namespace ch45x::keypad
