#pragma once

#include <string_view>

/// Each function takes one measure and prints its rows.
namespace ch45x::test {

// animation.cpp
void load_without_clients();

// calls.cpp
void round_trips();

// large_calls.cpp
void write_during_flood();

/// The flooding client, which runs until it is killed.
[[noreturn]] void flood_large_calls(std::string_view call_name);

// live.cpp
void live_pictures();

// processes.cpp
void cli_process();
void daemon_startup();

// idle.cpp
void idle_daemon();
void memory_with_font();
void idle_clock();

// bridge.cpp
void mqtt_bridge();

}  // namespace ch45x::test
