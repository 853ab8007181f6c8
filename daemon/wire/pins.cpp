#include "wire/pins.hpp"

#include <cerrno>

#include "wire/device_errors.hpp"

namespace ch45x::wire {

void Pin::Request::set(Byte wanted) {
    if (!known || wanted != levels) {
        known = false;
        levels = wanted;
        lines->set(wanted);
        known = true;
    }
}

Pin::Pin(std::shared_ptr<Request> request, unsigned index, LineName name)
    : request_(std::move(request)), index_(index), name_(std::move(name)) {}

Pin::Pin(std::unique_ptr<OutputLines> line, LineName name)
    : Pin(std::make_shared<Request>(), 0, std::move(name)) {
    request_->lines = std::move(line);
}

void Pin::set(bool high) {
    request_->set(with_bit(request_->levels, index_, high));
}

bool Pin::is_high() const {
    return has_bit(request_->lines->get(), index_);
}

void Pin::set_with(bool high, Pin& other, bool other_high) {
    if (request_ == other.request_) {
        request_->set(with_bit(with_bit(request_->levels, index_, high), other.index_, other_high));
    } else {
        set(high);
        other.set(other_high);
    }
}

std::vector<Pin> PinPool::take(const std::vector<LineName>& names, Drive drive) {
    std::vector<Line> lines;
    std::map<std::string, std::vector<Line>> wanted_by_device;
    for (const LineName& name : names) {
        lines.push_back(hardware_.find(name));
        const auto request = entry(lines.back()).request.lock();
        if (!request) {
            wanted_by_device[lines.back().device].push_back(lines.back());
        } else if (request->drive != drive) {
            throw line_error(name, EBUSY, "ch45xd, in another role");
        }
    }

    // The pool holds only weak pointers, so this keeps new requests alive until their pins exist.
    std::vector<std::shared_ptr<Pin::Request>> new_requests;
    for (const auto& [device, wanted] : wanted_by_device) {
        const auto& request = new_requests.emplace_back(std::make_shared<Pin::Request>());
        request->lines = hardware_.request_outputs(wanted, drive);
        request->drive = drive;
        for (unsigned index = 0; index < wanted.size(); ++index) {
            entry(wanted[index]) = {request, index};
        }
    }

    std::vector<Pin> pins;
    pins.reserve(lines.size());
    for (const Line& line : lines) {
        pins.push_back({entry(line).request.lock(), entry(line).index, line.name});
    }
    return pins;
}

}  // namespace ch45x::wire
