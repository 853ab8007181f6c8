#pragma once

#include "common/error.hpp"
#include "common/strings.hpp"

namespace ch45x::config {

/// A value of a TOML file. Asking for it as something that it is not gives an error with file and line.
struct Value {
    enum class Type { Boolean, Integer, Text, List, Table, Other };

    Type type = Type::Table;
    std::string key{};
    std::string place{};  ///< "front.toml:4"
    std::string written{};
    std::vector<Value> items{};  ///< Of a list, or of a table in the file's order.

    [[nodiscard]] bool boolean() const;
    [[nodiscard]] unsigned number(unsigned least, unsigned most) const;
    [[nodiscard]] const std::string& text() const;
    [[nodiscard]] std::size_t choice(const Strings& choices) const;
    [[nodiscard]] const std::vector<Value>& list() const;
    [[nodiscard]] const std::vector<Value>& table() const;

    /// A number of milliseconds, or 0 if `may_be_zero`.
    [[nodiscard]] std::chrono::milliseconds milliseconds(unsigned least, bool may_be_zero,
                                                         std::chrono::milliseconds most = 1h) const;

    /// `[dig, seg]`
    [[nodiscard]] Crossing crossing(unsigned digs) const;

    /// Throws unless this is a table with none but the `known` keys.
    void allow_only(const Strings& known) const;

    /// Null if the table has no such key.
    [[nodiscard]] const Value* find(std::string_view name) const;
    [[nodiscard]] const Value& need(std::string_view name, std::string_view example) const;

    [[nodiscard]] Error refusal(std::string_view problem) const;
    [[nodiscard]] Error mismatch(std::string_view wanted) const;

    /// Runs `check`, and gives its error this value's file and line.
    template <typename Check>
    void blame(const Check& check) const {
        try {
            check();
        } catch (const Error& problem) {
            throw refusal(problem.what());
        }
    }
};

/// `manual` is the man page that describes such files.
Value parse_toml(std::string_view bytes, const std::string& file, std::string_view manual);

}  // namespace ch45x::config
