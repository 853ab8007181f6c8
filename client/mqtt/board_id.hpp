#pragma once

#include <string>
#include <string_view>

namespace ch45x::mqtt {

/// Returns 32 hex digits that identify this board, also after a reboot. They do not reveal its machine id.
/// Each `scope` gives another id.
std::string board_id(std::string_view scope = "");

}  // namespace ch45x::mqtt
