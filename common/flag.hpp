#pragma once

#include "common/content_kinds.hpp"
#include "common/datum.hpp"
#include "common/duration.hpp"

/// What a flag of content or of a prompt is, and a checked set of them. `flags.hpp` declares them.
namespace ch45x {

/// A set of kinds of content.
class Kinds {
public:
    constexpr Kinds(std::initializer_list<ContentKind> kinds = {}) {
        for (const ContentKind kind : kinds) {
            bits_ |= 1U << static_cast<unsigned>(kind);
        }
    }

    [[nodiscard]] constexpr bool has(ContentKind kind) const {
        return has_bit(bits_, static_cast<unsigned>(kind));
    }

    /// Every kind but these.
    constexpr Kinds operator~() const {
        Kinds others;
        others.bits_ = ~bits_;
        return others;
    }

private:
    unsigned bits_ = 0;
};

/// Making one adds it to `Flag::all`, which is how parsers, help, completion and saved state learn of it.
class Flag {
public:
    struct About {
        std::string_view name;   ///< Without its dashes.
        std::string_view value;  ///< What help calls its value; empty for a switch.
        std::string_view help;
        Kinds kinds;  ///< Those that take it.
    };

    enum class Type { Switch, Whole, Duration, Choice, Name, Text };

    Flag(const Flag&) = delete;
    Flag& operator=(const Flag&) = delete;

    /// Those of one kind, in the order of their declarations.
    static std::vector<const Flag*> all(ContentKind kind);

    [[nodiscard]] const About& about() const { return about_; }
    [[nodiscard]] Type type() const { return type_; }

    /// Its name on the bus and in files: `_` for `-`, and `_ms` after a duration.
    [[nodiscard]] const std::string& key() const { return key_; }

    /// Empty unless it takes one of a few words.
    [[nodiscard]] Strings choices() const;

protected:
    Flag(const About& about, Type type);

    /// Of a number, or of a duration in milliseconds. Text has at most `most_` bytes.
    std::int64_t least_ = 1;
    std::int64_t most_ = longest_duration.count();
    std::vector<Word<std::int64_t>> words_;

private:
    friend class Flags;

    About about_;
    Type type_;
    std::string key_;
};

/// A flag whose value is a `T`: `bool`, a duration, a name, text, a whole number or an enum.
template <typename T>
class FlagOf : public Flag {
public:
    explicit FlagOf(const About& about) : Flag(about, plain_type()) {}

    FlagOf(const About& about, T least, T most)
        : Flag(about, std::is_integral_v<T> ? Type::Whole : Type::Duration) {
        least_ = static_cast<std::int64_t>(least / T{1});
        most_ = static_cast<std::int64_t>(most / T{1});
    }

    /// Text, which unlike a name may be empty.
    FlagOf(const About& about, std::size_t most_bytes) : Flag(about, Type::Text) {
        most_ = static_cast<std::int64_t>(most_bytes);
    }

    FlagOf(const About& about, std::span<const Word<T>> words) : Flag(about, Type::Choice) {
        for (const Word<T>& word : words) {
            words_.push_back({static_cast<std::int64_t>(word.value), word.name});
        }
    }

private:
    static constexpr Type plain_type() {
        if constexpr (std::is_same_v<T, bool>) {
            return Type::Switch;
        } else if constexpr (std::is_same_v<T, std::string>) {
            return Type::Name;
        } else {
            static_assert(std::is_same_v<T, std::chrono::milliseconds>, "give its range, or its words");
            return Type::Duration;
        }
    }
};

/// The flags that were given, each with a value that has been checked.
class Flags {
public:
    Flags() = default;

    /// Throws at a flag that `kind` does not take, and at a wrong type or value.
    Flags(ContentKind kind, const NamedData& given);

    /// The same for a `verb` that takes the `known` flags.
    Flags(std::string_view verb, const std::vector<const Flag*>& known, const NamedData& given);

    /// `what` is the flag's name as the caller spelt it.
    void set(const Flag& flag, const std::string& what, const Datum& datum);

    /// Sets a flag from a word as people type it. A switch ignores the word.
    void parse(const Flag& flag, std::string_view word);

    /// What the constructor would take.
    [[nodiscard]] NamedData data() const;

    [[nodiscard]] bool has(const Flag& flag) const { return values_.contains(&flag); }

    template <typename T>
    [[nodiscard]] std::optional<T> operator[](const FlagOf<T>& flag) const {
        using Kept = std::conditional_t<std::is_same_v<T, std::string>, std::string, std::int64_t>;
        return has(flag) ? std::optional(static_cast<T>(std::get<Kept>(values_.at(&flag)))) : std::nullopt;
    }

    /// Gives a flag's value, and removes the flag.
    template <typename T>
    std::optional<T> take(const FlagOf<T>& flag) {
        std::optional<T> value = (*this)[flag];
        values_.erase(&flag);
        return value;
    }

    bool operator==(const Flags&) const = default;

private:
    std::map<const Flag*, std::variant<std::int64_t, std::string>> values_;
};

}  // namespace ch45x
