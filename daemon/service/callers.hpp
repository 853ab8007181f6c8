#pragma once

#include <functional>
#include <map>
#include <vector>

#include "common/caller.hpp"

namespace ch45x::service {

/// Runs each connection's calls in their order. A call that needs to know its caller waits, with those behind
/// it, while the bus is asked; other connections go on meanwhile.
class Callers {
public:
    struct Call {
        std::string member;
        std::function<void(const Caller&)> run;
        std::function<void(const Error&)> refuse;
    };

    /// `ask` must lead to one call of `learn`. `on_left` comes after a connection's last call has run.
    using OnConnection = std::function<void(const std::string& connection)>;
    Callers(OnConnection ask, OnConnection on_left) : ask_(std::move(ask)), on_left_(std::move(on_left)) {}

    void take(const std::string& connection, Call call);

    /// With no identity, the bus could not tell.
    void learn(const std::string& connection, std::optional<Caller::Identity> identity);
    void part_with(const std::string& connection);

private:
    struct Stranger {
        std::vector<Call> calls;
        bool left = false;
    };

    OnConnection ask_;
    OnConnection on_left_;
    std::map<std::string, Caller::Identity> known_;
    std::map<std::string, Stranger> strangers_;
};

}  // namespace ch45x::service
