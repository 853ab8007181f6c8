#pragma once

#include <deque>

#include "client/mqtt/job.hpp"

namespace ch45x::mqtt {

/// Remembers what the bridge has on one panel, so that it can be written again after the daemon restarts.
///
/// It holds only layers. The daemon restores the light and the LEDs itself, and other clients may have
/// changed them since.
class LayerRecord {
public:
    /// Call this for each job that the daemon has accepted.
    void add(Job job, Instant now);

    /// The daemon drops the content of a field that a reload removes.
    void keep_only_fields(const Strings& fields);

    void forget(std::uint64_t serial);
    [[nodiscard]] bool contains(std::uint64_t serial) const;

    /// Returns the writes that make up the layers, oldest first, and a `pause` after each paused timer. They
    /// need `add_layer_options`.
    [[nodiscard]] std::deque<Job> writes(Instant now) const;

    /// Adds the priority and the turn that the layer has from earlier writes, which a new daemon does not
    /// know.
    void add_layer_options(Show& show) const;

    /// Returns the text on the layer that `text_command` writes, or an empty string if it holds no text.
    [[nodiscard]] std::string text(const std::string& field) const;

private:
    struct LayerOptions {
        std::string layer;
        RawOptions options;
    };

    void take_layer_options(Show& show);
    void clear_several(const Job& job);
    void enforce_limits();

    std::deque<Job> writes_;
    std::deque<LayerOptions> layer_options_;  ///< The layer that was used last is at the back.
};

/// A layer keeps its priority from one write to the next, and its turn until it is cleared. This copies them
/// from the `older` options, unless `newer` has its own.
void inherit_layer_options(Show& newer, const RawOptions& older);

}  // namespace ch45x::mqtt
