#include <cstdint>
#include <cstdlib>

#include "tests/fuzz/targets.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer calls it by this name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const char* const target = std::getenv("CH45X_FUZZ");
    ch45x::test::fuzz(target != nullptr ? target : "", {reinterpret_cast<const char*>(data), size});
    return 0;
}
