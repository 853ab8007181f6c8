#pragma once

#include <gmock/gmock.h>

#include <functional>

#include "common/error.hpp"

namespace ch45x::test {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

/// The message of the error that `act` throws.
inline std::string error_of(const std::function<void()>& act) {
    try {
        act();
    } catch (const Error& problem) {
        return problem.what();
    }
    return "(no error)";
}

inline std::string repeated(std::string_view part, std::size_t times) {
    std::string text;
    for (std::size_t i = 0; i < times; ++i) {
        text += part;
    }
    return text;
}

}  // namespace ch45x::test
