#pragma once

#include "common/datum.hpp"
#include "service/sdbus.hpp"

/// Readers in place of the library's, which copy each variant into a message of its own, take arrays an
/// element at a time, and have no limits. Include this before an adaptor.
namespace ch45x::service {

/// What the adaptors have for a variant.
struct Boxed {
    Datum datum;
};

using Options = std::map<std::string, Boxed>;

NamedData data_of(const Options& options);

}  // namespace ch45x::service

namespace sdbus {

template <>
struct signature_of<ch45x::service::Boxed> : signature_of<Variant> {};

Message& operator>>(Message& message, ch45x::service::Boxed& value);
Message& operator>>(Message& message, ch45x::service::Options& options);
Message& operator>>(Message& message, ch45x::Bytes& bytes);

}  // namespace sdbus
