#pragma once

#include <memory>

#include "client/mqtt/settings.hpp"
#include "common/error.hpp"

struct ssl_ctx_st;

namespace ch45x::mqtt {

/// Verifies the broker's certificate and host name. libmosquitto could do that too, but it does not report
/// why a certificate was rejected.
class TlsContext {
public:
    explicit TlsContext(const Settings& settings);
    TlsContext(const TlsContext&) = delete;
    TlsContext& operator=(const TlsContext&) = delete;

    [[nodiscard]] ssl_ctx_st* native_handle() const { return context_.get(); }

    /// If a certificate was rejected since the previous call, returns the reason.
    std::optional<std::string> take_certificate_error();

private:
    const Settings& settings_;
    std::unique_ptr<ssl_ctx_st, void (*)(ssl_ctx_st*)> context_;
    int verify_result_ = 0;
};

}  // namespace ch45x::mqtt
