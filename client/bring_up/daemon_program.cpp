#include "client/bring_up/daemon_program.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "client/cli/line_reader.hpp"
#include "common/error.hpp"
#include "common/system/file.hpp"
#include "common/text/enum_names.hpp"

namespace ch45x::client {
namespace {

std::vector<nlohmann::json> run_ch45xd(const Strings& options) {
    const std::string sibling = std::filesystem::read_symlink("/proc/self/exe").replace_filename("ch45xd");
    Strings command{exists(sibling) ? sibling : "ch45xd", "--json"};
    command.insert(command.end(), options.begin(), options.end());
    const std::vector<char*> argv = make_argv(command);

    std::array<int, 2> pipe_fds{};
    check_syscall(pipe2(pipe_fds.data(), O_CLOEXEC), "make a pipe");
    const FileDescriptor output(pipe_fds[0]);
    posix_spawn_file_actions_t actions{};
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, pipe_fds[1], STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, pipe_fds[1], STDERR_FILENO);
    pid_t child = 0;
    const int spawn_error = posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    close(pipe_fds[1]);
    if (spawn_error != 0) {
        throw Error(Cause::Failed, "ch45xd cannot be run ({}); install it", errno_text(spawn_error));
    }

    std::vector<nlohmann::json> objects;
    Strings error_lines;
    LineReader lines(output.get(), 65536);
    while (const auto line = lines.next()) {
        if (auto object = nlohmann::json::parse(*line, nullptr, /*allow_exceptions=*/false);
            object.is_object()) {
            objects.push_back(std::move(object));
        } else {
            error_lines.push_back(*line);
        }
    }
    waitpid(child, nullptr, 0);
    if (objects.empty() && !error_lines.empty()) {
        throw Error(Cause::Failed, "{}", join(error_lines, " "));
    }
    return objects;
}

}  // namespace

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
    for (const nlohmann::json& result : run_ch45xd(options)) {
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
