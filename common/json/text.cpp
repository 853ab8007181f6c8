#include <nlohmann/json.hpp>

#include "common/error.hpp"
#include "common/json/value.hpp"
#include "common/text/utf8.hpp"

// NOLINTBEGIN(misc-no-recursion): `parse` and D-Bus bound the depth.
namespace ch45x {
namespace {

using Document = nlohmann::json;

Json from_document(const Document& document) {
    if (document.is_structured()) {
        Json all = document.is_array() ? Json::array() : Json::object();
        for (auto part = document.begin(); part != document.end(); ++part) {
            if (document.is_array()) {
                all.push_back(from_document(*part));
            } else {
                all[part.key()] = from_document(*part);
            }
        }
        return all;
    }
    if (document.is_number()) {
        const bool too_large = document.is_number_unsigned() && document.get<std::int64_t>() < 0;
        return document.is_number_float() || too_large ? Json(document.get<double>())
                                                       : Json(document.get<std::int64_t>());
    }
    if (document.is_string()) {
        return document.get<std::string>();
    }
    return document.is_boolean() ? Json(document.get<bool>()) : Json();
}

Document to_document(const Json& value) {
    Document document;
    switch (value.type()) {
        case Json::Type::Boolean:
            return value.truth();
        case Json::Type::Whole:
            return value.whole();
        case Json::Type::Real:
            return value.real();
        case Json::Type::Text:
            return value.text();
        case Json::Type::Array:
            document = Document::value_t::array;
            for (const Json& item : value) {
                document.push_back(to_document(item));
            }
            break;
        case Json::Type::Object:
            document = Document::value_t::object;
            for (const auto& [name, member] : value.members()) {
                document[name] = to_document(member);
            }
            break;
        case Json::Type::Null:
            break;
    }
    return document;
}

}  // namespace

Json Json::parse(std::string_view text, unsigned depth) {
    const auto check_depth = [&](int within, Document::parse_event_t /*event*/, Document& /*parsed*/) {
        if (within > static_cast<int>(depth)) {
            throw Error(Cause::LimitExceeded, "it is nested too deeply");
        }
        return true;
    };
    try {
        return from_document(Document::parse(text, check_depth));
    } catch (const Document::exception& problem) {
        throw Error(Cause::BadFile, "{}", printable(std::string_view(problem.what()).substr(0, 200)));
    }
}

std::string Json::dump(bool only_ascii) const {
    return to_document(*this).dump(-1, ' ', only_ascii, Document::error_handler_t::replace);
}

}  // namespace ch45x
// NOLINTEND(misc-no-recursion)
