#pragma once

#include <concepts>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace ch45x {

/// A JSON value, which is also how the clients hold what the daemon answers. nlohmann/json reads and writes
/// its text, in one file: its header costs each file that includes it seconds, and 150 MB.
///
/// Asking for what a value does not hold throws an `Error`.
class Json {
public:
    enum class Type { Null, Boolean, Whole, Real, Text, Array, Object };
    using Items = std::vector<Json>;
    using Members = std::map<std::string, Json, std::less<>>;

    Json() = default;
    Json(std::nullptr_t) {}
    Json(bool truth) : type_(Type::Boolean), held_{.whole = truth ? 1 : 0} {}
    Json(double number) : type_(Type::Real), held_{.real = number} {}
    Json(std::string text);
    Json(std::string_view text);
    Json(const char* text);

    template <std::integral T>
    Json(T number) : type_(Type::Whole), held_{.whole = static_cast<std::int64_t>(number)} {}

    /// An array, from a vector or a set.
    template <typename List, typename = typename List::allocator_type, typename = typename List::value_type>
    Json(const List& list) : Json(Type::Array) {
        for (const auto& item : list) {
            push_back(item);
        }
    }

    /// An object if each item is a name and a value, and otherwise an array.
    Json(std::initializer_list<Json> items);
    static Json array(std::initializer_list<Json> items = {});
    static Json object();

    Json(const Json& other);
    Json(Json&& other) noexcept;
    Json& operator=(Json other) noexcept;
    ~Json();

    /// Throws `LimitExceeded` at what lies within more than `depth` others, and `BadFile` at what is no JSON.
    static Json parse(std::string_view text, unsigned depth = 16);

    /// On one line. Bytes that are not UTF-8 become U+FFFD.
    [[nodiscard]] std::string dump(bool only_ascii = false) const;

    [[nodiscard]] Type type() const { return type_; }
    [[nodiscard]] bool is_null() const { return type_ == Type::Null; }
    [[nodiscard]] bool is_boolean() const { return type_ == Type::Boolean; }
    [[nodiscard]] bool is_number() const { return type_ == Type::Whole || type_ == Type::Real; }
    [[nodiscard]] bool is_string() const { return type_ == Type::Text; }
    [[nodiscard]] bool is_array() const { return type_ == Type::Array; }
    [[nodiscard]] bool is_object() const { return type_ == Type::Object; }

    [[nodiscard]] bool truth() const;
    [[nodiscard]] std::int64_t whole() const;
    [[nodiscard]] unsigned number() const { return static_cast<unsigned>(whole()); }
    [[nodiscard]] double real() const;
    [[nodiscard]] const std::string& text() const;
    [[nodiscard]] std::vector<std::string> texts() const;
    [[nodiscard]] std::vector<std::uint8_t> bytes() const;
    [[nodiscard]] std::vector<unsigned> numbers() const;
    [[nodiscard]] std::map<std::string, std::string> named_texts() const;

    /// Of an array or an object.
    [[nodiscard]] std::size_t size() const;
    [[nodiscard]] bool empty() const { return size() == 0; }

    [[nodiscard]] const Json& at(std::size_t index) const;
    [[nodiscard]] const Json* begin() const;
    [[nodiscard]] const Json* end() const;
    void push_back(Json item);

    [[nodiscard]] const Members& members() const;
    [[nodiscard]] bool contains(std::string_view name) const;
    [[nodiscard]] const Json& at(std::string_view name) const;
    [[nodiscard]] Json value(std::string_view name, Json otherwise) const;
    Json& operator[](std::string_view name);
    void update(const Json& more);

    /// Removes a member, and gives it. Null if there is none.
    Json take(std::string_view name);

    bool operator==(const Json& other) const;

private:
    struct Parts;

    explicit Json(Type type);
    [[nodiscard]] bool has_parts() const { return type_ >= Type::Text; }
    void need(Type type) const;

    Type type_ = Type::Null;
    union {
        std::int64_t whole;
        double real;
        Parts* parts;
    } held_{};
};

}  // namespace ch45x
