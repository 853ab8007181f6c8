#pragma once

/// The rows about ch45x-mqtt.
namespace ch45x::test {

void through_a_broker();
void a_building();

}  // namespace ch45x::test
