#include "common/protocol/bus_names.hpp"

#include <array>

#include "common/text/strings.hpp"

namespace ch45x::bus {
namespace {

struct ErrorName {
    Cause cause;
    std::string_view name;
};

// If several causes share a name, a client maps the name to the first of them.
constexpr auto error_names = std::to_array<ErrorName>({
    {Cause::Failed, "org.ch45x1.Error.Failed"},
    {Cause::InvalidArgument, "org.ch45x1.Error.InvalidArgument"},
    {Cause::Usage, "org.ch45x1.Error.Usage"},
    {Cause::Unsupported, "org.ch45x1.Error.Unsupported"},
    {Cause::LimitExceeded, "org.ch45x1.Error.LimitExceeded"},
    {Cause::AccessDenied, "org.ch45x1.Error.AccessDenied"},
    {Cause::Busy, "org.ch45x1.Error.Busy"},
    {Cause::BadFile, "org.ch45x1.Error.BadFile"},
    {Cause::Offline, "org.ch45x1.Error.Offline"},
    {Cause::NoAnswer, "org.ch45x1.Error.Offline"},
    {Cause::Device, "org.ch45x1.Error.Offline"},
    {Cause::Forbidden, "org.ch45x1.Error.Offline"},
    {Cause::TimedOut, "org.ch45x1.Error.TimedOut"},
    {Cause::Cancelled, "org.ch45x1.Error.Cancelled"},
    {Cause::Replaced, "org.ch45x1.Error.Replaced"},
});

std::string path_element(std::string_view name) {
    std::string element;
    for (const char c : name) {
        if (is_letter(c) || is_digit(c) || c == '_') {
            element += c;
        } else {
            element += fmt::format("_{:02x}", static_cast<unsigned char>(c));
        }
    }
    return element;
}

}  // namespace

std::string error_name(Cause cause) {
    for (const ErrorName& row : error_names) {
        if (row.cause == cause) {
            return std::string(row.name);
        }
    }
    return std::string(error_names.front().name);
}

Cause cause_of(std::string_view name) {
    for (const ErrorName& row : error_names) {
        if (row.name == name) {
            return row.cause;
        }
    }
    return Cause::Failed;
}

std::string panel_path(std::string_view name) {
    return fmt::format("{}/panels/{}", root_path, path_element(name));
}

std::string field_path(std::string_view panel_object, std::string_view name) {
    return fmt::format("{}/fields/{}", panel_object, path_element(name));
}

}  // namespace ch45x::bus
