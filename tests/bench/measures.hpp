#pragma once

#include <string_view>

/// Each function takes one measure and prints its rows. The `flood_` functions are clients that run until
/// killed.
namespace ch45x::test {

// animation.cpp
void load_without_clients();

// calls.cpp
void round_trips();
void against_lcdd();
void gpio_calls();

// large_calls.cpp
void write_during_flood();
void write_during_flood_on_many_connections();
[[noreturn]] void flood_large_calls(std::size_t connections, bool waits, std::string_view call_name);

// live.cpp
void live_pictures();

// load.cpp
void key_during_flood();
void latency_with_long_chain();
[[noreturn]] void flood_with_replies();

// processes.cpp
void cli_process();
void daemon_startup();

// idle.cpp
void idle_daemon();
void memory_with_font();
void idle_clock(int minutes);

// bridge.cpp
void mqtt_bridge();
void many_bridges();

}  // namespace ch45x::test
