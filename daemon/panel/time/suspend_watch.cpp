#include "panel/time/suspend_watch.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <systemd/sd-bus.h>

#include <cerrno>

#include "common/system/log.hpp"

namespace ch45x::panel {
namespace {

constexpr const char* logind = "org.freedesktop.login1";
constexpr const char* logind_path = "/org/freedesktop/login1";
constexpr const char* logind_manager = "org.freedesktop.login1.Manager";

// If logind is restarted after it has announced a suspend, it may never announce the resume. This is much
// longer than logind waits for delay locks.
constexpr auto max_wait_for_resume = 2min;

}  // namespace

SuspendWatch::SuspendWatch(loop::Loop& loop, std::function<void(bool)> on_change)
    : loop_(loop),
      on_change_(std::move(on_change)),
      bus_(nullptr, sd_bus_close_unref),
      reconnect_timer_(loop, [this] { connect(); }),
      resume_timer_(loop, [this] { resume(); }) {
    connect();
}

void SuspendWatch::connect() {
    sd_bus* opened = nullptr;
    const int result = sd_bus_open_system(&opened);
    bus_.reset(opened);
    if (result == -EMFILE || result == -ENFILE) {
        reconnect_timer_.set_in(loop::retry_period);
    }
    if (result < 0) {
        log::debug(
            fmt::format("cannot detect a system suspend without the system bus ({})", errno_text(-result)));
        return;
    }
    sd_bus_attach_event(bus_.get(), loop_.get(), 0);
    const auto on_signal = [](sd_bus_message* signal, void* self, sd_bus_error* /*unused*/) {
        static_cast<SuspendWatch*>(self)->handle_signal(signal);
        return 0;
    };
    sd_bus_match_signal_async(bus_.get(), nullptr, logind, logind_path, logind_manager, "PrepareForSleep",
                              on_signal, nullptr, this);
    request_lock();
}

void SuspendWatch::request_lock() {
    const auto on_reply = [](sd_bus_message* reply, void* self, sd_bus_error* /*unused*/) {
        static_cast<SuspendWatch*>(self)->handle_lock_reply(reply);
        return 0;
    };
    sd_bus_call_method_async(bus_.get(), nullptr, logind, logind_path, logind_manager, "Inhibit", on_reply,
                             this, "ssss", "sleep", "ch45xd", "Switching the front panels off", "delay");
}

void SuspendWatch::handle_lock_reply(sd_bus_message* reply) {
    int descriptor = -1;
    if (const sd_bus_error* error = sd_bus_message_get_error(reply)) {
        log::debug(fmt::format("a suspend will not wait for the panels to go dark ({})", error->name));
    } else if (sd_bus_message_read(reply, "h", &descriptor) > 0 && !resume_timer_.running()) {
        lock_ = FileDescriptor(fcntl(descriptor, F_DUPFD_CLOEXEC, 0));
    }
    if (sd_bus_is_open(bus_.get()) <= 0) {
        reconnect_timer_.set_in(loop::retry_period);
    }
}

// The bus checks the sender only for a broadcast. Any user can send a signal that has our address.
void SuspendWatch::handle_signal(sd_bus_message* signal) {
    int suspending = 0;
    if (sd_bus_message_get_destination(signal) != nullptr ||
        sd_bus_message_read(signal, "b", &suspending) <= 0) {
        return;
    }
    if (suspending == 0) {
        resume();
        return;
    }
    on_change_(true);
    lock_ = FileDescriptor();
    resume_timer_.set_in(max_wait_for_resume);
}

void SuspendWatch::resume() {
    resume_timer_.stop();
    on_change_(false);
    request_lock();
}

}  // namespace ch45x::panel
