#pragma once

#include <string_view>

/// Each prints its rows of the table.
namespace ch45x::test {

// calls.cpp
void round_trips();
void against_lcdd();
void gpio_calls();

// costly.cpp
void beside_a_costly_flood();
[[noreturn]] void flood_without_waiting(std::string_view costly_call);

// load.cpp
void under_a_flood();
void beside_a_long_chain();
[[noreturn]] void flood();

// processes.cpp
void whole_process();
void from_the_start();

// rest.cpp
void at_rest();
void with_a_font();
void idle_clock(int minutes);

// bridge.cpp
void through_a_broker();
void a_building();

}  // namespace ch45x::test
