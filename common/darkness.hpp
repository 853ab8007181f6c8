#pragma once

#include "common/words.hpp"

namespace ch45x {

/// Why a panel is dark.
enum class Darkness { Off, Asleep, Brightness, Night, Untouched };

inline constexpr auto darknesses = std::to_array<Word<Darkness>>({{Darkness::Off, "off"},
                                                                  {Darkness::Asleep, "asleep"},
                                                                  {Darkness::Brightness, "brightness"},
                                                                  {Darkness::Night, "night"},
                                                                  {Darkness::Untouched, "untouched"}});

}  // namespace ch45x
