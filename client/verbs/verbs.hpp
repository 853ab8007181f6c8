#pragma once

/// What each verb does. `table.cpp` lists them. A verb that fails throws.
namespace ch45x::client {

class Session;

namespace verb {

void status(Session& session);

/// Every verb of content.
void show(Session& session);

void frame(Session& session);
void led(Session& session);
void brightness(Session& session);
void blink(Session& session);
void off(Session& session);
void on(Session& session);
void sleep(Session& session);
void wake(Session& session);
void chip(Session& session);
void sim(Session& session);
void reload(Session& session);

void read_key(Session& session);
void monitor(Session& session);
void prompt(Session& session);

void watch(Session& session);
void setup(Session& session);
void doctor(Session& session);
void self_test(Session& session);

}  // namespace verb
}  // namespace ch45x::client
