#pragma once

#include <string>

namespace ch45x::test {

/// Returns the absolute path of a file in the source tree.
std::string source_path(const std::string& name);

/// Returns the absolute path of a file in the build directory.
std::string build_path(const std::string& name);

}  // namespace ch45x::test
