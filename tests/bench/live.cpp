#include <thread>

#include "common/system/loop.hpp"
#include "tests/bench/measures.hpp"
#include "tests/bench/rig.hpp"
#include "tests/bench/samples.hpp"

namespace ch45x::test {
namespace {

constexpr auto live_duration = 10s;
constexpr std::int64_t pictures_per_second = 60;

std::string filled_picture(char rows) {
    return "P4 32 8\n" + std::string(32, rows);
}

class LiveRig : public Rig {
public:
    LiveRig() : Rig(dots_32x8), command(sandbox.spawn("ch45xctl image - --live")) { show_and_wait('\x18'); }

    /// `rows` must be symmetrical, because a frame has its bits in the other order.
    void show_and_wait(char rows) {
        command->write_input(filled_picture(rows));
        const Instant deadline = loop::now() + 30s;
        while (client.get_property(front_path, bus::panel, "Frame").at(0) != static_cast<Byte>(rows)) {
            if (loop::now() > deadline) {
                throw Error(Cause::Failed, "a picture was never shown: {}", command->err());
            }
        }
    }

    std::unique_ptr<Process> command;
};

}  // namespace

void live_pictures() {
    LiveRig rig;
    const std::int64_t count = pictures_per_second * live_duration / 1s;
    const std::int64_t writes_before = rig.total_writes();
    const std::chrono::nanoseconds used_before = rig.sandbox.daemon->processor_time();
    const Instant start = loop::now();
    for (std::int64_t index = 0; index <= count; ++index) {
        std::this_thread::sleep_until(start +
                                      std::chrono::nanoseconds(1s) * (index + 1) / pictures_per_second);
        if (index < count) {
            rig.command->write_input(filled_picture(index % 2 == 0 ? '\x55' : '\xaa'));
        }
    }
    const double load = 100 *
                        std::chrono::duration<double>(rig.sandbox.daemon->processor_time() - used_before) /
                        live_duration;
    const std::int64_t lost = count - (rig.total_writes() - writes_before);
    print_row("`image - --live` with 60 pictures per second on 32 x 8 dots",
              fmt::format("{} of {} lost; the daemon uses {:.1f}% of a core", lost, count, load));
}

}  // namespace ch45x::test
