#pragma once

#include "common/error.hpp"
#include "common/text/strings.hpp"

namespace ch45x::config {

/// A value in a TOML file. Reading it as the wrong type throws an error with the file and line.
struct Value {
    enum class Type { Boolean, Integer, Text, List, Table, Other };

    Type type = Type::Table;
    std::string key{};
    std::string place{};  ///< "front.toml:4"
    std::string written{};
    std::vector<Value> items{};  ///< The elements of a list or table, in file order.

    [[nodiscard]] bool boolean() const;
    [[nodiscard]] unsigned number(unsigned min, unsigned max) const;
    [[nodiscard]] const std::string& text() const;
    [[nodiscard]] std::size_t choice(const Strings& choices) const;
    [[nodiscard]] const std::vector<Value>& list() const;
    [[nodiscard]] const std::vector<Value>& table() const;

    /// A number of milliseconds, or 0 if `may_be_zero`.
    [[nodiscard]] std::chrono::milliseconds milliseconds(unsigned min, bool may_be_zero,
                                                         std::chrono::milliseconds max = 1h) const;

    /// The number of one of `digs` DIGs.
    [[nodiscard]] unsigned dig(unsigned digs) const;

    /// `[dig, seg]`
    [[nodiscard]] Crossing crossing(unsigned digs) const;

    /// Throws unless this is a table that has only `known` keys.
    void allow_only(const Strings& known) const;

    /// Null if the table has no such key.
    [[nodiscard]] const Value* find(std::string_view name) const;
    [[nodiscard]] const Value& require(std::string_view name, std::string_view example) const;

    [[nodiscard]] Error error(std::string_view message) const;
    [[nodiscard]] Error expected_error(std::string_view wanted) const;

    /// Runs `check`, and adds this value's file and line to any error that it throws.
    template <typename Check>
    void with_location(const Check& check) const {
        try {
            check();
        } catch (const Error& failure) {
            throw error(failure.what());
        }
    }
};

/// `manual` is the man page that describes such files.
Value parse_toml(std::string_view bytes, const std::string& file, std::string_view manual);

}  // namespace ch45x::config
