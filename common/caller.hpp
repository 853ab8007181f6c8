#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "common/error.hpp"

namespace ch45x {

/// Who made a call.
struct Caller {
    struct Identity {
        std::uint32_t user = 0;
        std::uint32_t process = 0;
    };

    std::string connection{};  ///< The bus never gives this name to another.
    std::optional<Identity> known{};

    /// Throws until the bus has been asked. The call is then made again, so ask before changing anything.
    [[nodiscard]] Identity identity() const {
        if (!known) {
            throw Error(Cause::Unidentified, "the bus cannot tell who called; stay on it until the reply");
        }
        return *known;
    }
};

inline constexpr std::uint32_t root_user = 0;

}  // namespace ch45x
