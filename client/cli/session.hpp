#pragma once

#include "client/bus/daemon.hpp"
#include "client/cli/invocation.hpp"

namespace ch45x::client {

/// One run of a verb: its arguments, and the panel that they mean. It connects only when asked to, so that
/// wrong usage is told before a missing daemon.
class Session {
public:
    explicit Session(Invocation invocation) : invocation_(std::move(invocation)) {}

    [[nodiscard]] const Verb& verb() const { return *invocation_.verb; }
    [[nodiscard]] const Strings& words() const { return invocation_.words; }
    [[nodiscard]] bool has(std::string_view flag) const { return invocation_.has(flag); }
    [[nodiscard]] std::string value(std::string_view flag) const { return invocation_.value(flag); }

    /// A flag's duration in milliseconds, at least 1; or 0 if it was not given.
    [[nodiscard]] std::uint32_t milliseconds(std::string_view flag) const;

    /// Those of these flags that were given, checked.
    [[nodiscard]] Flags flags(const std::vector<const Flag*>& known) const;

    Daemon& daemon();

    /// The object path of the panel that was named, or of the only one.
    const std::string& panel();
    Json call(const char* interface, const char* member, const std::vector<Argument>& arguments = {});
    Json get(const char* interface, const char* property);

    /// A write, which is one call. The first warns if it cannot be seen.
    void show(ContentKind kind, const RawValue& value, const RawOptions& options);

    /// Prints one or the other, as --json says.
    void print(std::string_view text, const Json& json) const;

private:
    void warn_if_hidden();

    Invocation invocation_;
    std::optional<Daemon> daemon_;
    std::string panel_;
    bool asked_if_hidden_ = false;
};

bool is_simulated(Daemon& daemon, const std::string& panel);

/// Why there is no panel, and how to get one, from the Manager's properties.
std::string why_no_panel(const Json& manager);

}  // namespace ch45x::client
