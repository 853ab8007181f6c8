#include "client/bring_up/daemon_program.hpp"

#include <filesystem>
#include <nlohmann/json.hpp>

#include "client/bring_up/run_program.hpp"
#include "common/error.hpp"
#include "common/system/file.hpp"
#include "common/text/enum_names.hpp"

namespace ch45x::client {
namespace {

std::vector<nlohmann::json> run_ch45xd(Strings options) {
    options.insert(options.begin(), "--json");
    std::vector<nlohmann::json> objects;
    Strings error_lines;
    for (const std::string& line : run_program(daemon_program(), options).lines) {
        if (auto object = nlohmann::json::parse(line, nullptr, /*allow_exceptions=*/false);
            object.is_object()) {
            objects.push_back(std::move(object));
        } else {
            error_lines.push_back(line);
        }
    }
    if (objects.empty() && !error_lines.empty()) {
        throw Error(Cause::Failed, "{}", join(error_lines, " "));
    }
    return objects;
}

}  // namespace

std::string daemon_program() {
    const std::string sibling = std::filesystem::read_symlink("/proc/self/exe").replace_filename("ch45xd");
    return exists(sibling) ? sibling : "ch45xd";
}

std::vector<ModelInfo> read_models() {
    std::vector<ModelInfo> models;
    for (const nlohmann::json& model : run_ch45xd({"--models"})) {
        models.push_back({model.at("name"), model.at("wirings"), model.at("keys"), model.at("address_pin")});
    }
    return models;
}

Strings model_names() {
    try {
        return names_of(read_models());
    } catch (const Error&) {
        return {};
    }
}

std::vector<Diagnosis> diagnose_chips(Strings options) {
    options.insert(options.begin(), "--diagnose");
    std::vector<Diagnosis> results;
    for (const nlohmann::json& result : run_ch45xd(std::move(options))) {
        if (result.contains("ok")) {
            results.push_back(
                {result.value("verified", false) ? Verdict::Verified : Verdict::Unverified, result.at("ok")});
        } else {
            results.push_back({Verdict::Problem, result.at("problem"), result.value("forbidden", false)});
        }
    }
    return results;
}

}  // namespace ch45x::client
