#include "client/bring_up/run_program.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>

#include "client/cli/line_reader.hpp"
#include "common/error.hpp"
#include "common/system/file.hpp"

namespace ch45x::client {

ProgramResult run_program(const std::string& program, const Strings& arguments) {
    Strings command{program};
    command.insert(command.end(), arguments.begin(), arguments.end());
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
        throw Error(Cause::Failed, "{} cannot be run ({}); install it", program, errno_text(spawn_error));
    }

    ProgramResult result;
    LineReader lines(output.get(), 65536);
    while (const auto line = lines.next()) {
        result.lines.push_back(*line);
    }
    int status = 0;
    result.succeeded = waitpid(child, &status, 0) == child && status == 0;
    return result;
}

}  // namespace ch45x::client
