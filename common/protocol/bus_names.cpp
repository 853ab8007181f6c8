#include "common/protocol/bus_names.hpp"

#include <algorithm>
#include <array>

#include "common/text/enum_names.hpp"

namespace ch45x::bus {
namespace {

// If several causes share a name, a client maps the name to the first of them.
constexpr auto error_names = std::to_array<EnumName<Cause>>({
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
    const std::string name = name_of(cause, error_names);
    return name.empty() ? name_of(Cause::Failed, error_names) : name;
}

Cause cause_of(std::string_view name) {
    const auto* found = std::ranges::find(error_names, name, &EnumName<Cause>::name);
    return found != error_names.end() ? found->value : Cause::Failed;
}

std::string panel_path(std::string_view name) {
    return fmt::format("{}/panels/{}", root_path, path_element(name));
}

std::string field_path(std::string_view panel_object, std::string_view name) {
    return fmt::format("{}/fields/{}", panel_object, path_element(name));
}

}  // namespace ch45x::bus
