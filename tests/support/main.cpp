#include <gmock/gmock.h>

#include "loop/log.hpp"

int main(int argc, char** argv) {
    testing::InitGoogleMock(&argc, argv);
    ch45x::log::settings().level = ch45x::log::Level::Emergency;
    return RUN_ALL_TESTS();
}
