#pragma once

#include "common/text/enum_names.hpp"

namespace ch45x {

/// Why a panel is dark.
enum class Darkness { Off, Asleep, Brightness, Night, Untouched, Content, Suspend };

inline constexpr auto darkness_names =
    std::to_array<EnumName<Darkness>>({{Darkness::Off, "off"},
                                       {Darkness::Asleep, "asleep"},
                                       {Darkness::Brightness, "brightness"},
                                       {Darkness::Night, "night"},
                                       {Darkness::Untouched, "untouched"},
                                       {Darkness::Content, "content"},
                                       {Darkness::Suspend, "suspend"}});

}  // namespace ch45x
