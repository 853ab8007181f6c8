#pragma once

#include <poll.h>

#include <functional>
#include <list>
#include <memory>
#include <span>
#include <variant>

#include "common/json/value.hpp"
#include "common/protocol/bus_names.hpp"
#include "common/protocol/raw_value.hpp"
#include "common/text/strings.hpp"

struct sd_bus;
struct sd_bus_message;

namespace ch45x::client {

/// What travels as a D-Bus variant.
struct Boxed {
    RawValue raw_value;
};

using Argument = std::variant<std::string, std::uint32_t, std::int32_t, bool, double, Bytes,
                              std::vector<std::uint32_t>, Boxed, RawOptions>;

inline Instant now() {
    return std::chrono::steady_clock::now();
}

/// The connection to ch45xd. It uses sd-bus directly, since a process that lives for one call cannot afford
/// more.
class Daemon {
public:
    /// How long a listener waits for a daemon that has gone to come back.
    static constexpr auto grace = 15s;

    explicit Daemon(bool user);

    /// Gives the reply's values as an array.
    Json call(const std::string& path, const char* interface, const char* member,
              const std::vector<Argument>& arguments = {});

    /// For a call that takes as long as a person does.
    Json call_and_wait(const std::string& path, const char* interface, const char* member,
                       const std::vector<Argument>& arguments);

    /// A call that is not answered yet. Whoever drops it hears no more of it.
    struct Question;
    using Answered = std::function<void(const Outcome<Json>&)>;

    /// Returns at once. The answer comes in `wait`, however long it takes.
    [[nodiscard]] std::shared_ptr<Question> ask(const std::string& path, const char* interface,
                                                const char* member, const std::vector<Argument>& arguments,
                                                Answered answered);

    Json get(const std::string& path, const char* interface, const char* property);
    Json get_all(const std::string& path, const char* interface);

    /// Does not start it.
    bool is_running();

    /// Later calls go to the daemon that runs now, so that a restart between two of them cannot pass unseen,
    /// and none starts a daemon which was stopped on purpose. False if none runs.
    bool attach();

    /// Broadcasts only: anybody could send us a signal of our own.
    void listen(const std::string& path, const char* interface, const char* member,
                std::function<void(const Json&)> handler);

    /// The same from every object, with its path.
    using Heard = std::function<void(const std::string& path, const Json& values)>;
    void listen_to_all(const char* interface, const char* member, Heard handler);

    /// Tells when properties of one interface have changed.
    void watch(const std::string& path, const char* interface, const std::function<void()>& handler);

    /// Tells of the daemon's going and coming. `wait` throws if it stays away for longer than `patience`.
    void follow(std::function<void(bool running)> handler,
                std::optional<std::chrono::seconds> patience = grace);

    /// Runs `act` to its end. If the daemon goes meanwhile, this waits for the next, and runs `act` `again`.
    void outlast(const std::function<void(bool again)>& act, std::optional<std::chrono::seconds> patience);

    /// Handles one signal or answer, or else waits for one, for `until`, or for `others`, as `poll` does.
    void wait(std::optional<Instant> until, std::span<pollfd> others = {});

private:
    bool answers();
    Json send(const char* destination, const std::string& path, const char* interface, const char* member,
              const std::vector<Argument>& arguments, std::uint64_t timeout_usec = 0);
    void add_match(const std::string& rule, Heard handler);

    bool user_;
    std::string destination_ = bus::service;
    std::unique_ptr<sd_bus, sd_bus* (*)(sd_bus*)> bus_;
    std::list<std::function<void(sd_bus_message*)>> handlers_;
    std::vector<std::function<void()>> due_;
    std::optional<Instant> give_up_at_;
};

}  // namespace ch45x::client
