#include "client/mqtt/tls_context.hpp"

#include <openssl/ssl.h>
#include <openssl/x509v3.h>
#include <unistd.h>

#include <utility>

#include "common/system/file.hpp"

namespace ch45x::mqtt {
namespace {

int verify_chain(X509_STORE_CTX* chain, void* verify_result) {
    const int result = X509_verify_cert(chain);
    *static_cast<int*>(verify_result) = X509_STORE_CTX_get_error(chain);
    return result > 0 ? 1 : 0;
}

// OpenSSL ignores this variable silently if it cannot read the file.
std::string note_on_cert_file_variable() {
    const char* file = std::getenv("SSL_CERT_FILE");
    return file != nullptr && access(file, R_OK) != 0 ? ". SSL_CERT_FILE names a file that cannot be read"
                                                      : "";
}

}  // namespace

TlsContext::TlsContext(const Settings& settings)
    : settings_(settings), context_(SSL_CTX_new(TLS_client_method()), SSL_CTX_free) {
    SSL_CTX* context = context_.get();
    X509_VERIFY_PARAM* parameters = context != nullptr ? SSL_CTX_get0_param(context) : nullptr;
    const char* host = settings.broker.host.c_str();
    if (parameters == nullptr || SSL_CTX_set_min_proto_version(context, TLS1_2_VERSION) != 1 ||
        (X509_VERIFY_PARAM_set1_ip_asc(parameters, host) != 1 &&
         X509_VERIFY_PARAM_set1_host(parameters, host, 0) != 1)) {
        throw Error(Cause::Failed, "OpenSSL cannot be set up; check /etc/ssl/openssl.cnf");
    }
    SSL_CTX_set_verify(context, SSL_VERIFY_PEER, nullptr);
    SSL_CTX_set_cert_verify_callback(context, verify_chain, &verify_result_);

    // Without this flag, OpenSSL trusts an intermediate authority only together with its root.
    X509_VERIFY_PARAM_set_flags(parameters, X509_V_FLAG_PARTIAL_CHAIN);

    if (settings.ca_file.empty()) {
        SSL_CTX_set_default_verify_paths(context);
    } else if (SSL_CTX_load_verify_file(context, settings.ca_file.c_str()) != 1) {
        // If the file is unreadable, this throws a more precise error.
        read_file(settings.ca_file, 1U << 20U);
        throw Error(Cause::BadFile,
                    "{}: this file is not a certificate; set ca_file to the CA certificate, in PEM format",
                    settings.ca_file);
    }
}

std::optional<std::string> TlsContext::take_certificate_error() {
    const int verify_result = std::exchange(verify_result_, X509_V_OK);
    const char* reason = X509_verify_cert_error_string(verify_result);
    switch (verify_result) {
        case X509_V_OK:
            return std::nullopt;
        case X509_V_ERR_HOSTNAME_MISMATCH:
        case X509_V_ERR_IP_ADDRESS_MISMATCH:
            return fmt::format(
                "the broker's certificate is not valid for {}; use the host name from the certificate in the "
                "broker setting",
                settings_.broker.host);
        case X509_V_ERR_CERT_HAS_EXPIRED:
        case X509_V_ERR_CERT_NOT_YET_VALID:
            return fmt::format(
                "the broker's certificate is not valid today ({}); check this host's clock, or renew the "
                "certificate",
                reason);
        case X509_V_ERR_UNABLE_TO_GET_ISSUER_CERT_LOCALLY:
        case X509_V_ERR_UNABLE_TO_VERIFY_LEAF_SIGNATURE:
            return fmt::format(
                "the broker's certificate is not trusted ({}); set ca_file to the certificate of the "
                "authority that signed it. If that is an intermediate authority, the root certificate is "
                "enough only if the broker sends the whole chain{}",
                reason, settings_.ca_file.empty() ? note_on_cert_file_variable() : "");
        default:
            return fmt::format(
                "the broker's certificate is not trusted ({}); set ca_file to the certificate of the "
                "authority that signed it",
                reason);
    }
}

}  // namespace ch45x::mqtt
