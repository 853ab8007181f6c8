#pragma once

#include <functional>
#include <list>
#include <set>

#include "common/protocol/caller.hpp"
#include "keypad/gestures.hpp"

namespace ch45x::keypad {

/// A wait for the next event of some keys.
struct Reader {
    Strings keys;  ///< As they were named, so that each follows its key through a reload. With none, any key.
    std::set<Action> actions;
    std::optional<Instant> deadline;
    std::function<void(const Outcome<Event>&)> done;
};

/// The readers who wait. Each is answered once, unless its connection goes first.
class Readers {
public:
    void add(Reader reader, const Caller& caller, const Layout& layout);

    void tell(const Event& event);

    /// Ends the waits for keys that `layout` lacks.
    void follow(const Layout& layout);

    void end_all(const Error& why);
    void remove_client(const std::string& connection);

    void expire(Instant now);
    [[nodiscard]] std::optional<Instant> next_deadline() const;

private:
    struct Waiting {
        Reader reader;
        std::string connection;
        std::uint32_t user = 0;
        std::set<Crossing> crossings;
    };

    /// Answers those for whom there is an outcome.
    void answer(const std::function<std::optional<Outcome<Event>>(Waiting&)>& outcome_of);

    std::list<Waiting> waiting_;
};

}  // namespace ch45x::keypad
