#pragma once

#include <memory>

#include "client/mqtt/settings.hpp"
#include "common/error.hpp"

struct ssl_ctx_st;

namespace ch45x::mqtt {

/// Checks the broker's certificate and its name. libmosquitto could too, but would not say what was wrong.
class TlsContext {
public:
    explicit TlsContext(const Settings& settings);
    TlsContext(const TlsContext&) = delete;
    TlsContext& operator=(const TlsContext&) = delete;

    [[nodiscard]] ssl_ctx_st* context() const { return context_.get(); }

    /// Why a certificate was refused, if one was since the last call.
    std::optional<std::string> take_objection();

private:
    const Settings& settings_;
    std::unique_ptr<ssl_ctx_st, void (*)(ssl_ctx_st*)> context_;
    int verdict_ = 0;
};

/// Null for a broker without TLS.
inline std::unique_ptr<TlsContext> make_tls_context(const Settings& settings) {
    return settings.broker.tls ? std::make_unique<TlsContext>(settings) : nullptr;
}

}  // namespace ch45x::mqtt
