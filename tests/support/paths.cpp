#include "tests/support/paths.hpp"

namespace ch45x::test {

std::string source_path(const std::string& name) {
    return CH45X_SOURCE "/" + name;
}

std::string build_path(const std::string& name) {
    return CH45X_BUILD "/" + name;
}

}  // namespace ch45x::test
