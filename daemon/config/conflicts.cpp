#include "config/conflicts.hpp"

#include "common/error.hpp"

namespace ch45x::config {
namespace {

std::string id_of(const wire::LineName& line) {
    return lower(line.text());
}

std::string_view advice_for_shared_line(const std::string& role, const std::string& other_role) {
    if (role != other_role) {
        return "a line can have only one role, so choose another line";
    }
    if (role == "load") {
        return "give each parallel chip its own LOAD line, or describe chips in series as one [[chip]] with "
               "chain";
    }
    return role == "sda" ? "a chip that sends interrupt pulses on SDA needs its own SDA line"
                         : "each chip needs an interrupt line of its own, or none";
}

/// The lines and addresses that chips have claimed so far.
class ResourceClaims {
public:
    void add(const chip::Settings& chip) {
        const bool pulses = chip.field(chip::Field::PulsedInterrupt) != 0;
        for (const wire::LineUse& use : wire::lines_of(chip.wiring)) {
            if (use.role == "interrupt" && pulses && chip.uses_sda_interrupt()) {
                continue;
            }
            const bool shareable = use.role == "scl" || use.role == "din" || use.role == "dclk" ||
                                   (use.role == "sda" && !pulses);
            add_line({use, shareable});
        }
        if (chip.wiring.kind == wire::Kind::KernelI2c) {
            add_addresses(lower(chip.wiring.i2c.name), chip);
        } else if (chip.wiring.kind == wire::Kind::TwoLines) {
            add_addresses(id_of(chip.wiring.clock) + "\n" + id_of(chip.wiring.data), chip);
        }
    }

private:
    struct LineClaim {
        wire::LineUse use;
        bool shareable;
    };

    void add_line(const LineClaim& claim) {
        const auto [found, inserted] = lines_.emplace(id_of(claim.use.line), claim);
        const LineClaim& other = found->second;
        if (!inserted && !(claim.shareable && other.shareable && claim.use.role == other.use.role)) {
            throw Error(Cause::BadFile, "{}: line {} is {} here, and {} at {}; {}",
                        claim.use.line.origin.place, claim.use.line.text(), claim.use.role, other.use.role,
                        other.use.line.origin.place, advice_for_shared_line(claim.use.role, other.use.role));
        }
    }

    void add_addresses(const std::string& bus, const chip::Settings& chip) {
        for (const unsigned address : chip.addresses()) {
            const auto [found, inserted] = addresses_.emplace(std::pair(bus, address), &chip);
            const chip::Settings& other = *found->second;
            if (!inserted) {
                const bool has_address_pins =
                    chip.model->has(chip::Feature::AddressPin) && other.model == chip.model;
                throw Error(Cause::BadFile,
                            "{}: this {} and the {} at {} both use address 0x{:02x} on the same bus; {}",
                            chip.origin.place, upper(chip.model->name), upper(other.model->name),
                            other.origin.place, address,
                            has_address_pins ? "give them different addr values, or move one to another bus"
                                             : "move one to another bus, or to an SDA line of its own");
            }
        }
    }

    std::map<std::string, LineClaim> lines_;
    std::map<std::pair<std::string, unsigned>, const chip::Settings*> addresses_;
};

}  // namespace

void check_conflicts(const std::vector<chip::Settings>& chips, std::span<const Panel> others) {
    ResourceClaims claims;
    for (const Panel& other : others) {
        for (const chip::Settings& chip : other.chips) {
            claims.add(chip);
        }
    }
    for (const chip::Settings& chip : chips) {
        claims.add(chip);
    }
}

}  // namespace ch45x::config
