#include "panel/time/time_sync.hpp"

#include <fmt/core.h>
#include <systemd/sd-bus.h>

#include "common/system/file.hpp"
#include "common/system/log.hpp"

namespace ch45x::panel {
namespace {

constexpr auto sync_poll_period = 5s;

}  // namespace

TimeSync::TimeSync(loop::Loop& loop, loop::Callback on_answer)
    : loop_(loop),
      on_answer_(std::move(on_answer)),
      bus_(nullptr, sd_bus_close_unref),
      poll_timer_(loop, [this] { poll(); }) {}

void TimeSync::request_poll() {
    if (!synchronised_ && !call_pending_ && !poll_timer_.running()) {
        poll_timer_.set(earliest_poll_);
    }
}

// timedated is on the system bus even when the daemon is not, so this class has its own connection.
void TimeSync::poll() {
    earliest_poll_ = loop_.now() + sync_poll_period;
    if (!bus_ || sd_bus_is_open(bus_.get()) <= 0) {
        sd_bus* opened = nullptr;
        const int result = sd_bus_open_system(&opened);
        bus_.reset(result >= 0 || sd_bus_open_user(&opened) >= 0 ? opened : nullptr);
        if (!bus_) {
            handle_answer(false, errno_text(-result).c_str());
            return;
        }
        sd_bus_attach_event(bus_.get(), loop_.get(), 0);
    }
    const auto on_reply = [](sd_bus_message* reply, void* self, sd_bus_error* /*unused*/) {
        const sd_bus_error* error = sd_bus_message_get_error(reply);
        int synchronised = 0;
        sd_bus_message_read(reply, "v", "b", &synchronised);
        static_cast<TimeSync*>(self)->handle_answer(error == nullptr && synchronised != 0,
                                                    error != nullptr ? error->name : nullptr);
        return 0;
    };
    const int result =
        sd_bus_call_method_async(bus_.get(), nullptr, "org.freedesktop.timedate1",
                                 "/org/freedesktop/timedate1", "org.freedesktop.DBus.Properties", "Get",
                                 on_reply, this, "ss", "org.freedesktop.timedate1", "NTPSynchronized");
    call_pending_ = result >= 0;
    if (!call_pending_) {
        handle_answer(false, errno_text(-result).c_str());
    }
}

void TimeSync::handle_answer(bool synchronised, const char* failure) {
    call_pending_ = false;
    synchronised_ = synchronised;
    if (failure != nullptr && !std::exchange(warned_, true)) {
        log::warning(
            fmt::format("systemd-timedated does not report whether the time is synchronised ({}), so a "
                        "--synced clock shows dashes; check `timedatectl`, or omit --synced",
                        failure));
    }
    on_answer_();
}

}  // namespace ch45x::panel
