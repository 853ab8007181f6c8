#pragma once

#include <set>

#include "common/text/strings.hpp"
#include "tests/model/turn_reference.hpp"
#include "tests/support/bus_message.hpp"

namespace ch45x::test {

struct ModelClient {
    unsigned number;
    uid_t user;
};

/// The value and the flags of one `Show`. Times are in seconds.
struct ModelWrite {
    /// The value for a stopwatch. Any other text has one digit for each position of its field.
    static constexpr const char* stopwatch = "";

    std::optional<std::string> text{};  ///< Nothing means `clear`.
    std::string layer{};
    std::optional<std::int32_t> priority{};
    bool tied = false;
    std::string field{};
    unsigned lifetime = 0;
    bool queue = false;
    unsigned turn = 0;
    std::optional<unsigned> brightness{};
    std::optional<unsigned> wait{};  ///< A number by which `ended_waits` reports the reply.

    [[nodiscard]] RawOptions options() const;
    [[nodiscard]] bool is_message() const { return layer.empty() && (queue || (lifetime != 0 && !tied)); }
};

/// A model of what the manual promises about the layers of a panel with four digits, which may have the
/// fields `left` and `right`. It uses none of the daemon's code, and its time moves in whole seconds.
///
/// A function that models a call returns the last part of the expected error name, or an empty string on
/// success.
class LayerReference {
public:
    /// Sets `last_layer` to the layer that was used.
    std::string write(const ModelClient& client, const ModelWrite& write);
    std::string write_by_path(const ModelClient& client, unsigned layer, const std::string& text);
    [[nodiscard]] std::string error_of_write(const ModelClient& client, const ModelWrite& write) const;

    void clear_several(const ModelClient& client, bool only_messages);
    void set_echo(const std::optional<std::string>& text, uid_t user, const std::string& field = "");
    void disconnect(unsigned client);
    void restart();
    void pass_one_second();

    /// Call this after each change. The turns are paused unless the panel is `lit`.
    void update_turns(bool lit);

    /// Returns the columns of the properties `Layers` and `LayerPlaces`, but not the kind.
    [[nodiscard]] json rows() const;
    [[nodiscard]] Strings names() const;
    [[nodiscard]] Bytes frame() const;

    /// Return the highest --brightness of what shows, and of what shows or waits for its turn.
    [[nodiscard]] std::optional<unsigned> brightness_showing() const;
    [[nodiscard]] std::optional<unsigned> brightness_uncovered() const;
    [[nodiscard]] bool has_echo() const { return layers_.at(echo).content.has_value(); }

    std::string idle_text = "    ";
    bool hides_turns = false;
    unsigned last_layer = 0;

    /// The test resets these two.
    bool lights_the_panel = false;
    std::map<unsigned, std::string> ended_waits;

private:
    enum class Kind { Base, Named, Priority, Pipe, Message, Echo };

    struct Content {
        ModelWrite write;
        unsigned written = 0;  ///< Orders the queue.
        unsigned order = 0;    ///< Orders layers of the same priority.
        unsigned age = 0;
        bool queued = false;
        std::optional<unsigned> waiting_client{};
    };

    struct Layer {
        Kind kind;
        std::string name{};
        std::string key{};  ///< What tells it from the other layers of its kind.
        uid_t owner = 0;
        std::int32_t priority = 0;
        unsigned turn = 0;
        std::set<unsigned> tied_clients{};
        std::optional<Content> content{};

        [[nodiscard]] bool is_in_use() const { return content || !tied_clients.empty(); }
        [[nodiscard]] bool is_running() const { return content && !content->queued; }
        [[nodiscard]] auto rank() const { return std::pair(priority, content->order); }
        [[nodiscard]] unsigned time_left() const { return content->write.lifetime - content->age; }
        [[nodiscard]] TurnReference::Round round() const { return {content->write.field, priority}; }
    };

    using LayerAtPosition = std::vector<std::optional<unsigned>>;

    static constexpr unsigned echo = 1;

    static Layer new_layer(const ModelClient& client, const ModelWrite& write);
    [[nodiscard]] std::optional<unsigned> find(Kind kind, const std::string& key) const;
    [[nodiscard]] std::optional<unsigned> find_by_name(const ModelClient& client,
                                                       const ModelWrite& write) const;
    [[nodiscard]] std::optional<unsigned> find_layer_for(const ModelClient& client,
                                                         const ModelWrite& write) const;
    [[nodiscard]] bool is_at_limit(uid_t user) const;
    [[nodiscard]] std::optional<unsigned> first_to_evict(uid_t user) const;
    void set_content(unsigned id, const ModelClient& client, const ModelWrite& write);
    void end_content(unsigned id, const std::string& error_of_wait);
    void remove(unsigned id);
    void start_queued_messages();

    // These are in layer_visibility.cpp.
    [[nodiscard]] std::vector<unsigned> ranked() const;
    [[nodiscard]] LayerAtPosition top_layers() const;
    [[nodiscard]] LayerAtPosition showing() const;
    [[nodiscard]] bool is_uncovered(unsigned id, const LayerAtPosition& tops) const;

    std::map<unsigned, Layer> layers_{{0, {Kind::Base, "base"}},
                                      {echo, {.kind = Kind::Echo, .priority = INT32_MAX}}};
    TurnReference turns_;
    unsigned serial_ = echo;
};

}  // namespace ch45x::test
