#include "common/json/value.hpp"

#include <algorithm>
#include <array>

#include "common/error.hpp"
#include "common/text/utf8.hpp"

// NOLINTBEGIN(misc-no-recursion): `parse` and D-Bus bound the depth.
namespace ch45x {

struct Json::Parts {
    std::string text;
    Items items;
    Members members;

    bool operator==(const Parts&) const = default;
};

Json::Json(Type type) : type_(type), held_{.parts = new Parts} {}

Json::Json(std::string text) : Json(Type::Text) {
    held_.parts->text = std::move(text);
}

Json::Json(std::string_view text) : Json(std::string(text)) {}
Json::Json(const char* text) : Json(std::string(text)) {}

Json::Json(std::initializer_list<Json> items) {
    const bool named = std::all_of(items.begin(), items.end(), [](const Json& item) {
        return item.is_array() && item.size() == 2 && item.at(0).is_string();
    });
    *this = named ? object() : array(items);
    for (const Json& item : named ? items : std::initializer_list<Json>()) {
        (*this)[item.at(0).text()] = item.at(1);
    }
}

Json Json::array(std::initializer_list<Json> items) {
    Json array(Type::Array);
    array.held_.parts->items = items;
    return array;
}

Json Json::object() {
    return Json(Type::Object);
}

Json::Json(const Json& other) : type_(other.type_), held_(other.held_) {
    if (has_parts()) {
        held_.parts = new Parts(*other.held_.parts);
    }
}

Json::Json(Json&& other) noexcept : type_(std::exchange(other.type_, Type::Null)), held_(other.held_) {}

Json& Json::operator=(Json other) noexcept {
    std::swap(type_, other.type_);
    std::swap(held_, other.held_);
    return *this;
}

Json::~Json() {
    if (has_parts()) {
        delete held_.parts;
    }
}

void Json::need(Type type) const {
    constexpr std::array names{"null",     "true or false", "a whole number", "a fraction",
                               "a string", "a list",        "an object"};
    if (type_ != type) {
        throw Error(Cause::BadFile, "{} stands where {} should", names.at(static_cast<std::size_t>(type_)),
                    names.at(static_cast<std::size_t>(type)));
    }
}

bool Json::truth() const {
    need(Type::Boolean);
    return held_.whole != 0;
}

std::int64_t Json::whole() const {
    need(Type::Whole);
    return held_.whole;
}

double Json::real() const {
    return type_ == Type::Real ? held_.real : static_cast<double>(whole());
}

const std::string& Json::text() const {
    need(Type::Text);
    return held_.parts->text;
}

std::vector<std::string> Json::texts() const {
    std::vector<std::string> all(size());
    std::transform(begin(), end(), all.begin(), [](const Json& item) { return item.text(); });
    return all;
}

std::vector<unsigned> Json::numbers() const {
    std::vector<unsigned> all(size());
    std::transform(begin(), end(), all.begin(), [](const Json& item) { return item.number(); });
    return all;
}

std::vector<std::uint8_t> Json::bytes() const {
    const std::vector<unsigned> all = numbers();
    return {all.begin(), all.end()};
}

std::map<std::string, std::string> Json::named_texts() const {
    std::map<std::string, std::string> all;
    for (const auto& [name, member] : members()) {
        all[name] = member.text();
    }
    return all;
}

std::size_t Json::size() const {
    return is_object() ? members().size() : static_cast<std::size_t>(end() - begin());
}

const Json& Json::at(std::size_t index) const {
    if (index >= size()) {
        throw Error(Cause::BadFile, "a list has no item {}", index);
    }
    return begin()[index];
}

const Json* Json::begin() const {
    need(Type::Array);
    return held_.parts->items.data();
}

const Json* Json::end() const {
    const Json* first = begin();
    return first + held_.parts->items.size();
}

void Json::push_back(Json item) {
    need(Type::Array);
    held_.parts->items.push_back(std::move(item));
}

const Json::Members& Json::members() const {
    need(Type::Object);
    return held_.parts->members;
}

bool Json::contains(std::string_view name) const {
    return is_object() && members().contains(name);
}

const Json& Json::at(std::string_view name) const {
    const auto found = members().find(name);
    if (found == members().end()) {
        throw Error(Cause::BadFile, "{} is missing", quote(name));
    }
    return found->second;
}

Json Json::value(std::string_view name, Json otherwise) const {
    return contains(name) ? Json(at(name)) : std::move(otherwise);
}

Json& Json::operator[](std::string_view name) {
    need(Type::Object);
    return held_.parts->members[std::string(name)];
}

void Json::update(const Json& more) {
    for (const auto& [name, member] : more.members()) {
        (*this)[name] = member;
    }
}

Json Json::take(std::string_view name) {
    Json member = std::move((*this)[name]);
    held_.parts->members.erase(std::string(name));
    return member;
}

bool Json::operator==(const Json& other) const {
    if (type_ == Type::Real || other.type_ == Type::Real) {
        return is_number() && other.is_number() && real() == other.real();
    }
    return type_ == other.type_ &&
           (has_parts() ? *held_.parts == *other.held_.parts : is_null() || held_.whole == other.held_.whole);
}

}  // namespace ch45x
// NOLINTEND(misc-no-recursion)
