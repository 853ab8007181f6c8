#pragma once

#include "tests/support/sandbox.hpp"

namespace ch45x::test {

using World = Sandbox;

}  // namespace ch45x::test
