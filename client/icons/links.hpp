#pragma once

#include <memory>
#include <string>
#include <vector>

struct mnl_socket;

/// Reads the network interfaces from the kernel's routing netlink.
namespace ch45x::client {

struct NetworkLink {
    std::string name;
    unsigned index = 0;
    std::string kind{};        ///< Such as `bridge` or `veth`. It is empty for most hardware.
    bool is_ethernet = false;  ///< This is the type of its frames, so it is true for Wi-Fi too.
    bool has_carrier = false;
};

std::vector<NetworkLink> read_links();

/// A socket that becomes readable when an interface appears, changes or disappears.
class LinkMonitor {
public:
    LinkMonitor();

    [[nodiscard]] int fd() const;

    /// Call `read_links` afterwards. That is right even if the kernel has dropped some events.
    void discard_events();

private:
    std::unique_ptr<mnl_socket, int (*)(mnl_socket*)> socket_;
};

}  // namespace ch45x::client
