#include "tools/system/process.hpp"

#include <array>
#include <atomic>
#include <chrono>
#include <csignal>
#include <cstring>
#include <utility>

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "model/refusal.hpp"
#include "tools/system/descendants.hpp"

namespace starmerge {
namespace {

constexpr std::size_t kept_error_bytes = 2000;

/// The process groups that are running. They do not get the terminal's Ctrl-C.
std::array<std::atomic<pid_t>, 256> running_groups;

void end_with_groups(int signal) {
  for (const auto& group : running_groups) {
    if (const pid_t id = group; id != 0) kill(-id, SIGKILL);
  }
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

class Pipe {
 public:
  Pipe() {
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
      throw Refusal("pipe", std::strerror(errno), "Use fewer --jobs");
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe() {
    shut(0);
    shut(1);
  }
  void shut(std::size_t end) {
    if (ends.at(end) >= 0) close(std::exchange(ends.at(end), -1));
  }

  /// Appends what is there to read, up to a little past the limit on replies.
  void drain(std::string& text) {
    std::array<char, 65536> buffer;
    while (ends[0] >= 0 && text.size() <= max_reply_bytes) {
      const ssize_t count = read(ends[0], buffer.data(), buffer.size());
      if (count == 0) shut(0);
      if (count <= 0) return;
      text.append(buffer.data(), static_cast<std::size_t>(count));
    }
  }

  std::array<int, 2> ends{-1, -1};
};

pid_t spawn_group(std::vector<std::string> command, std::array<Pipe, 3>& pipes) {
  [[maybe_unused]] static const bool handles_signals = [] {
    std::signal(SIGPIPE, SIG_IGN);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) std::signal(signal, end_with_groups);
    return true;
  }();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (std::size_t stream = 0; stream < pipes.size(); ++stream) {
    const std::size_t theirs = stream == 0 ? 0 : 1;
    posix_spawn_file_actions_adddup2(&actions, pipes.at(stream).ends.at(theirs),
                                     static_cast<int>(stream));
    fcntl(pipes.at(stream).ends.at(1 - theirs), F_SETFL, O_NONBLOCK);
  }
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t all;
  sigfillset(&all);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
  std::vector<char*> arguments(command.size() + 1);
  for (std::size_t i = 0; i < command.size(); ++i) arguments[i] = command[i].data();
  pid_t id = 0;
  const int error =
      posix_spawnp(&id, arguments[0], &actions, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    throw Refusal(command.front(), std::string("it cannot be started: ") + std::strerror(error),
                  "Give a program and its arguments after --, as separate words");
  }
  for (std::size_t stream = 0; stream < pipes.size(); ++stream)
    pipes.at(stream).shut(stream == 0 ? 0 : 1);
  return id;
}

/// It stays unreaped, so that its number cannot pass to another group before the kill.
bool has_ended(pid_t id) {
  siginfo_t info{};
  waitid(P_PID, static_cast<id_t>(id), &info, WEXITED | WNOHANG | WNOWAIT);
  return info.si_pid != 0;
}

}  // namespace

Finished run_command(const std::vector<std::string>& command, const std::string& input,
                     double seconds) {
  std::array<Pipe, 3> pipes;
  auto& [in, out, err] = pipes;
  const pid_t id = spawn_group(command, pipes);
  for (auto& slot : running_groups) {
    if (pid_t vacant = 0; slot.compare_exchange_strong(vacant, id)) break;
  }
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
  Finished finished;
  std::size_t sent = 0;
  std::size_t error_bytes = 0;
  for (bool is_over = false; !is_over;) {
    std::array<pollfd, 3> waits{
        {{in.ends[1], POLLOUT, 0}, {out.ends[0], POLLIN, 0}, {err.ends[0], POLLIN, 0}}};
    poll(waits.data(), waits.size(), out.ends[0] < 0 ? 1 : 20);
    is_over = has_ended(id);
    if (in.ends[1] >= 0) {
      const ssize_t count = write(in.ends[1], input.data() + sent, input.size() - sent);
      if (count > 0) sent += static_cast<std::size_t>(count);
      if (sent == input.size() || (count < 0 && errno != EAGAIN)) in.shut(1);
    }
    out.drain(finished.out);
    const std::size_t kept = finished.err.size();
    err.drain(finished.err);
    error_bytes += finished.err.size() - kept;
    if (finished.err.size() > kept_error_bytes)
      finished.err.erase(0, finished.err.size() - kept_error_bytes);
    if (std::max(finished.out.size(), error_bytes) > max_reply_bytes) {
      finished.end = Finished::End::flooded;
    } else if (!is_over && std::chrono::steady_clock::now() > deadline) {
      finished.end = Finished::End::timed_out;
    }
    is_over |= finished.end != Finished::End::exited;
  }
  if (finished.end != Finished::End::exited) {
    for (const pid_t descendant : descendants_of(id)) kill(descendant, SIGKILL);
  }
  kill(-id, SIGKILL);
  kill(id, SIGKILL);  // In case it left its group.
  for (auto& slot : running_groups) {
    if (slot == id) slot = 0;
  }
  int status = 0;
  waitpid(id, &status, 0);
  if (finished.end == Finished::End::exited && WIFSIGNALED(status))
    finished.end = Finished::End::signalled;
  finished.code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
  return finished;
}

std::string shell_words(const std::vector<std::string>& words) {
  constexpr auto plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./=:,+";
  std::string line;
  for (const auto& word : words) {
    if (!line.empty()) line += ' ';
    const bool is_plain = !word.empty() && word.find_first_not_of(plain) == std::string::npos;
    if (!is_plain) line += '\'';
    for (const char c : word) line += c == '\'' ? "'\\''" : std::string(1, c);
    if (!is_plain) line += '\'';
  }
  return line;
}

}  // namespace starmerge
