#include "trace.hpp"

#include <algorithm>

#include "common/error.hpp"

namespace ch45x {
namespace {

Strings line_names(std::span<const config::Panel> panels) {
    Strings names;
    for (const config::Panel& panel : panels) {
        for (const chip::Settings& chip : panel.chips) {
            for (const wire::LineUse& use : wire::lines_of(chip.wiring)) {
                if (std::ranges::count(names, lower(use.line.text()), lower) == 0) {
                    names.push_back(use.line.text());
                }
            }
        }
    }
    if (names.empty()) {
        throw Error(Cause::Unsupported,
                    "--trace records GPIO lines, and no panel has any; use scl and sda in place of i2c");
    }
    return names;
}

}  // namespace

Trace::Trace(loop::Loop& loop, wire::Hardware& inner, const std::string& path,
             std::span<const config::Panel> panels)
    : dump_(path, line_names(panels), inner.now()),
      next_flush_(loop, [this] { flush(); }),
      hardware_(inner, dump_, [this] {
          if (!next_flush_.running()) {
              next_flush_.set_in(100ms);
          }
      }) {}

}  // namespace ch45x
