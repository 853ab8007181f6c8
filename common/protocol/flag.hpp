#pragma once

#include <set>

#include "common/protocol/content_kinds.hpp"
#include "common/protocol/raw_value.hpp"
#include "common/text/duration.hpp"

/// Flag definitions and validated sets of flags. The `*flags.hpp` headers declare the flags.
namespace ch45x {

/// A set of kinds of content.
class KindSet {
public:
    constexpr KindSet(std::initializer_list<ContentKind> kinds = {}) {
        for (const ContentKind kind : kinds) {
            bits_ |= 1U << static_cast<unsigned>(kind);
        }
    }

    [[nodiscard]] constexpr bool has(ContentKind kind) const {
        return has_bit(bits_, static_cast<unsigned>(kind));
    }

    /// The complement of this set.
    constexpr KindSet operator~() const {
        KindSet others;
        others.bits_ = ~bits_;
        return others;
    }

private:
    unsigned bits_ = 0;
};

/// Positions of a panel or a field, counted from 0.
using Positions = std::set<unsigned>;

/// A number as it was written, which may have decimals.
struct NumberText {
    explicit NumberText(std::string written) : text(std::move(written)) {}

    std::string text;
};

/// The definition of a flag. The constructor registers it in `Flag::all`, which the parsers, help, completion
/// and saved state use.
class Flag {
public:
    struct Info {
        std::string_view name;   ///< Without its dashes.
        std::string_view value;  ///< The value's placeholder in help; empty for a switch.
        std::string_view help;
        KindSet kinds;  ///< The kinds of content that accept the flag.
    };

    enum class Type { Switch, Integer, Duration, Choice, Name, Text, Number, PositionList, NameList };

    Flag(const Flag&) = delete;
    Flag& operator=(const Flag&) = delete;

    /// The flags that `kind` accepts, in the order of their declarations.
    static std::vector<const Flag*> all(ContentKind kind);

    [[nodiscard]] const Info& info() const { return info_; }
    [[nodiscard]] Type type() const { return type_; }

    /// The name used on D-Bus and in files: `-` becomes `_`, and a duration gets the suffix `_ms`.
    [[nodiscard]] const std::string& key() const { return key_; }

    /// The allowed values of a `Choice` flag; empty for other types.
    [[nodiscard]] Strings choices() const;

protected:
    Flag(const Info& about, Type type);

    /// The range of an integer, or of a duration in milliseconds. For text, `max_` is the maximum size in
    /// bytes.
    std::int64_t min_ = 1;
    std::int64_t max_ = longest_duration.count();
    std::vector<EnumName<std::int64_t>> words_;

private:
    friend class Flags;

    Info info_;
    Type type_;
    std::string key_;
};

/// A flag whose value is a `T`: `bool`, a duration, a name, text, a number, a list or an enum.
template <typename T>
class TypedFlag : public Flag {
public:
    explicit TypedFlag(const Info& about) : Flag(about, plain_type()) {}

    TypedFlag(const Info& about, T min, T max)
        : Flag(about, std::is_integral_v<T> ? Type::Integer : Type::Duration) {
        min_ = static_cast<std::int64_t>(min / T{1});
        max_ = static_cast<std::int64_t>(max / T{1});
    }

    /// A `Text` flag. Unlike a `Name` flag, it may be empty.
    TypedFlag(const Info& about, std::size_t max_bytes) : Flag(about, Type::Text) {
        max_ = static_cast<std::int64_t>(max_bytes);
    }

    TypedFlag(const Info& about, std::span<const EnumName<T>> words) : Flag(about, Type::Choice) {
        for (const EnumName<T>& word : words) {
            words_.push_back({static_cast<std::int64_t>(word.value), word.name});
        }
    }

private:
    static constexpr Type plain_type() {
        if constexpr (std::is_same_v<T, bool>) {
            return Type::Switch;
        } else if constexpr (std::is_same_v<T, std::string>) {
            return Type::Name;
        } else if constexpr (std::is_same_v<T, Positions>) {
            return Type::PositionList;
        } else if constexpr (std::is_same_v<T, NumberText>) {
            return Type::Number;
        } else if constexpr (std::is_same_v<T, Strings>) {
            return Type::NameList;
        } else {
            static_assert(std::is_same_v<T, std::chrono::milliseconds>, "give its range, or its words");
            return Type::Duration;
        }
    }
};

/// The flags of one command, with validated values.
class Flags {
public:
    Flags() = default;

    /// Throws if `kind` does not accept one of the flags, or if a type or value is wrong.
    Flags(ContentKind kind, const RawOptions& given);

    /// Like the above, for a `verb` that accepts the `known` flags.
    Flags(std::string_view verb, const std::vector<const Flag*>& known, const RawOptions& given);

    /// `what` is the flag's name in error messages.
    void set(const Flag& flag, const std::string& what, const RawValue& raw_value);

    /// Sets a flag from a command-line argument. A switch ignores the argument.
    void parse(const Flag& flag, std::string_view word);

    /// Converts back to the form that the constructor takes.
    [[nodiscard]] RawOptions data() const;

    [[nodiscard]] bool has(const Flag& flag) const { return values_.contains(&flag); }

    template <typename T>
    [[nodiscard]] std::optional<T> operator[](const TypedFlag<T>& flag) const {
        constexpr bool is_list = std::is_same_v<T, Positions> || std::is_same_v<T, Strings>;
        constexpr bool is_text = std::is_same_v<T, std::string> || std::is_same_v<T, NumberText>;
        using Stored = std::conditional_t<is_list, T, std::conditional_t<is_text, std::string, std::int64_t>>;
        return has(flag) ? std::optional(static_cast<T>(std::get<Stored>(values_.at(&flag)))) : std::nullopt;
    }

    /// Removes a flag and returns its value.
    template <typename T>
    std::optional<T> take(const TypedFlag<T>& flag) {
        std::optional<T> value = (*this)[flag];
        values_.erase(&flag);
        return value;
    }

    bool operator==(const Flags&) const = default;

private:
    std::map<const Flag*, std::variant<std::int64_t, std::string, Positions, Strings>> values_;
};

}  // namespace ch45x
