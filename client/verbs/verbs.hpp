#pragma once

/// The implementations of the verbs that `table.cpp` lists. A verb reports failure by throwing.
namespace ch45x::client {

class VerbContext;

namespace verb {

void status(VerbContext& context);

/// Implements all verbs that show content, such as `text` and `clock`.
void show(VerbContext& context);

void frame(VerbContext& context);
void led(VerbContext& context);
void icons(VerbContext& context);
void brightness(VerbContext& context);
void blink(VerbContext& context);
void off(VerbContext& context);
void on(VerbContext& context);
void sleep(VerbContext& context);
void wake(VerbContext& context);
void chip(VerbContext& context);
void reload(VerbContext& context);

void read_key(VerbContext& context);
void monitor(VerbContext& context);
void prompt(VerbContext& context);
void ask(VerbContext& context);

void simulate(VerbContext& context);
void expect(VerbContext& context);
void sim(VerbContext& context);

void watch(VerbContext& context);
void setup(VerbContext& context);
void doctor(VerbContext& context);
void self_test(VerbContext& context);

}  // namespace verb
}  // namespace ch45x::client
