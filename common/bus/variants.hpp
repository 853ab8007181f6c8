#pragma once

#include <sdbus-c++/Types.h>

#include "common/protocol/raw_value.hpp"

/// Converts between `RawValue` and D-Bus variants.
namespace ch45x::bus {

/// The D-Bus type `a{sv}`.
using VariantMap = std::map<std::string, sdbus::Variant>;

/// Throws a usage error, which calls the value `what`, if `RawValue` cannot hold its type.
RawValue to_raw_value(std::string_view what, const sdbus::Variant& variant);
RawOptions to_raw_options(const VariantMap& options);

/// Text is made valid for D-Bus.
sdbus::Variant to_variant(const RawValue& value);
VariantMap to_variant_map(const RawOptions& options);

}  // namespace ch45x::bus
