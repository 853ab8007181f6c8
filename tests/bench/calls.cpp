#include "tests/bench/measures.hpp"
#include "tests/bench/rig.hpp"
#include "tests/bench/samples.hpp"

namespace ch45x::test {

void round_trips() {
    Rig rig(default_panel);
    print_comparison_row("A write over D-Bus, until its reply",
                         interleave(10000, [&] { rig.write(); }, [&] { rig.ping(); }), "an empty D-Bus call");

    KeyPresser presser(rig.client);
    const auto release = [&] {
        presser.release();
        rig.ping();
    };
    print_comparison_row(
        "A key, from the chip to a client",
        interleave(500, [&] { presser.press(); }, [&] { rig.ping(); }, release), "an empty D-Bus call");
}

}  // namespace ch45x::test
