#include "client/bring_up/daemon_program.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <filesystem>

#include "client/cli/lines.hpp"
#include "common/system/file.hpp"

namespace ch45x::client {

std::vector<Json> run_ch45xd(const Strings& options) {
    const std::string beside = std::filesystem::read_symlink("/proc/self/exe").replace_filename("ch45xd");
    Strings command{exists(beside) ? beside : "ch45xd", "--json"};
    command.insert(command.end(), options.begin(), options.end());
    const std::vector<char*> argv = make_argv(command);

    std::array<int, 2> ends{};
    check_syscall(pipe2(ends.data(), O_CLOEXEC), "make a pipe");
    const FileDescriptor output(ends[0]);
    posix_spawn_file_actions_t actions{};
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDERR_FILENO);
    pid_t child = 0;
    const int failure = posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    if (failure != 0) {
        throw Error(Cause::Failed, "ch45xd cannot be run ({}); install it", errno_text(failure));
    }

    std::vector<Json> objects;
    Strings complaints;
    Lines lines(output.get(), 65536);
    while (const auto line = lines.next()) {
        line->starts_with('{') ? objects.push_back(Json::parse(*line)) : complaints.push_back(*line);
    }
    waitpid(child, nullptr, 0);
    if (objects.empty() && !complaints.empty()) {
        throw Error(Cause::Failed, "{}", join(complaints, " "));
    }
    return objects;
}

Strings model_names() {
    Strings names;
    try {
        for (const Json& model : run_ch45xd({"--models"})) {
            names.push_back(model.at("name").text());
        }
    } catch (const Error&) {
        names.clear();
    }
    return names;
}

}  // namespace ch45x::client
