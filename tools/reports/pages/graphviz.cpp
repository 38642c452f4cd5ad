#include "tools/reports/pages/graphviz.hpp"

#include <array>
#include <cerrno>
#include <csignal>

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

namespace starmerge {
namespace {

constexpr std::size_t max_svg_bytes = std::size_t{32} << 20U;

// The process id, or -1.
pid_t start_dot(int input, int output) {
  posix_spawn_file_actions_t actions;
  if (posix_spawn_file_actions_init(&actions) != 0) return -1;
  posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  std::string program = "dot";
  std::string format = "-Tsvg";
  const std::array<char*, 3> arguments{program.data(), format.data(), nullptr};
  pid_t process = -1;
  const int error =
      posix_spawnp(&process, program.c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  return error == 0 ? process : -1;
}

using Deadline = std::chrono::steady_clock::time_point;

int milliseconds_until(Deadline deadline) {
  const auto rest = deadline - std::chrono::steady_clock::now();
  return static_cast<int>(std::chrono::ceil<std::chrono::milliseconds>(rest).count());
}

std::optional<std::string> read_until_end(int descriptor, Deadline deadline) {
  std::string text;
  std::array<char, 16384> block{};
  for (int rest = 0; (rest = milliseconds_until(deadline)) > 0 && text.size() < max_svg_bytes;) {
    pollfd readable{descriptor, POLLIN, 0};
    if (poll(&readable, 1, rest) <= 0) continue;
    const ssize_t count = read(descriptor, block.data(), block.size());
    if (count == 0) return text;
    if (count < 0 && errno != EINTR) break;
    if (count > 0) text.append(block.data(), static_cast<std::size_t>(count));
  }
  return std::nullopt;
}

// Waits for the process, and ends it at the deadline.
bool ends_well(pid_t process, Deadline deadline) {
  int status = 0;
  pid_t ended = 0;
  while ((ended = waitpid(process, &status, WNOHANG)) == 0) {
    if (milliseconds_until(deadline) <= 0) kill(process, SIGKILL);
    poll(nullptr, 0, 1);
  }
  return ended == process && status == 0;
}

}  // namespace

std::optional<std::string> run_dot(std::string_view graphs, std::chrono::milliseconds limit) {
  const Deadline deadline = std::chrono::steady_clock::now() + limit;
  // A file in memory, unlike a pipe, can neither block us nor raise SIGPIPE.
  const int input = memfd_create("graphs", MFD_CLOEXEC);
  if (input < 0) return std::nullopt;
  std::array<int, 2> output{};
  if (pwrite(input, graphs.data(), graphs.size(), 0) != std::ssize(graphs) ||
      pipe2(output.data(), O_CLOEXEC) != 0) {
    close(input);
    return std::nullopt;
  }
  const pid_t process = start_dot(input, output[1]);
  close(input);
  close(output[1]);
  auto svg = process < 0 ? std::nullopt : read_until_end(output[0], deadline);
  close(output[0]);
  if (process < 0 || !ends_well(process, svg ? deadline : Deadline{})) return std::nullopt;
  return svg;
}

}  // namespace starmerge
