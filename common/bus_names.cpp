#include "common/bus_names.hpp"

#include <array>

#include "common/strings.hpp"

namespace ch45x::bus {
namespace {

struct ErrorName {
    Cause cause;
    std::string_view name;
};

// Where causes share a name, a client sees the first.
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
});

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
    std::string path = fmt::format("{}/panels/", root_path);
    for (const char c : name) {
        if (is_letter(c) || is_digit(c) || c == '_') {
            path += c;
        } else {
            path += fmt::format("_{:02x}", static_cast<unsigned char>(c));
        }
    }
    return path;
}

}  // namespace ch45x::bus
