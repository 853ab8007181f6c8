#include "client/icons/links.hpp"

#include <libmnl/libmnl.h>
#include <linux/if.h>
#include <linux/if_arp.h>
#include <linux/rtnetlink.h>

#include <cerrno>
#include <optional>

#include "common/system/file.hpp"

namespace ch45x::client {
namespace {

using NetlinkSocket = std::unique_ptr<mnl_socket, int (*)(mnl_socket*)>;

// The kernel puts up to this many bytes of a dump into one datagram.
constexpr std::size_t netlink_buffer_size = 32768;

NetlinkSocket open_netlink(unsigned groups, int flags) {
    NetlinkSocket socket(mnl_socket_open2(NETLINK_ROUTE, SOCK_CLOEXEC | flags), mnl_socket_close);
    check_syscall(socket ? mnl_socket_bind(socket.get(), groups, MNL_SOCKET_AUTOPID) : -1,
                  "open a netlink socket");
    return socket;
}

int read_link_kind(const nlattr* attribute, void* link) {
    if (mnl_attr_get_type(attribute) == IFLA_INFO_KIND) {
        static_cast<NetworkLink*>(link)->kind = mnl_attr_get_str(attribute);
    }
    return MNL_CB_OK;
}

int read_link_attribute(const nlattr* attribute, void* link) {
    if (mnl_attr_get_type(attribute) == IFLA_IFNAME) {
        static_cast<NetworkLink*>(link)->name = mnl_attr_get_str(attribute);
    }
    return mnl_attr_get_type(attribute) == IFLA_LINKINFO
               ? mnl_attr_parse_nested(attribute, read_link_kind, link)
               : MNL_CB_OK;
}

int add_link(const nlmsghdr* message, void* links) {
    const auto& info = *static_cast<const ifinfomsg*>(mnl_nlmsg_get_payload(message));
    NetworkLink& link = static_cast<std::vector<NetworkLink>*>(links)->emplace_back();
    link.index = static_cast<unsigned>(info.ifi_index);
    link.is_ethernet = info.ifi_type == ARPHRD_ETHER;
    link.has_carrier = (info.ifi_flags & IFF_LOWER_UP) != 0;
    return mnl_attr_parse(message, sizeof info, read_link_attribute, &link);
}

// Returns nothing if an interface appeared or disappeared during the dump.
std::optional<std::vector<NetworkLink>> dump_links() {
    const NetlinkSocket socket = open_netlink(0, 0);
    std::vector<char> buffer(netlink_buffer_size);
    nlmsghdr* request = mnl_nlmsg_put_header(buffer.data());
    request->nlmsg_type = RTM_GETLINK;
    request->nlmsg_flags = NLM_F_REQUEST | NLM_F_DUMP;
    mnl_nlmsg_put_extra_header(request, sizeof(ifinfomsg));

    std::vector<NetworkLink> links;
    int status = mnl_socket_sendto(socket.get(), request, request->nlmsg_len) < 0 ? MNL_CB_ERROR : MNL_CB_OK;
    while (status == MNL_CB_OK) {
        const ssize_t size = mnl_socket_recvfrom(socket.get(), buffer.data(), buffer.size());
        status = size < 0 ? MNL_CB_ERROR
                          : mnl_cb_run(buffer.data(), static_cast<std::size_t>(size), 0, 0, add_link, &links);
    }
    if (status == MNL_CB_ERROR && errno == EINTR) {
        return std::nullopt;
    }
    check_syscall(status, "list the network interfaces");
    return links;
}

}  // namespace

std::vector<NetworkLink> read_links() {
    std::optional<std::vector<NetworkLink>> links;
    while (!links) {
        links = dump_links();
    }
    return *links;
}

LinkMonitor::LinkMonitor() : socket_(open_netlink(RTMGRP_LINK, SOCK_NONBLOCK)) {}

int LinkMonitor::fd() const {
    return mnl_socket_get_fd(socket_.get());
}

void LinkMonitor::discard_events() {
    std::vector<char> buffer(netlink_buffer_size);
    while (mnl_socket_recvfrom(socket_.get(), buffer.data(), buffer.size()) > 0 || errno == ENOBUFS) {
    }
}

}  // namespace ch45x::client
