#pragma once

/// What each verb does. `verbs.cpp` has their table. A verb that fails throws.
namespace ch45x::client {

class Session;

namespace verb {

void status(Session& session);

void text(Session& session);
void set_digit(Session& session);
void number(Session& session);
void segments(Session& session);
void clock(Session& session);
void bar(Session& session);
void image(Session& session);
void clear(Session& session);

void frame(Session& session);
void led(Session& session);
void brightness(Session& session);
void blink(Session& session);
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
