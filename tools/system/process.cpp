#include "tools/system/process.hpp"

#include <array>
#include <chrono>
#include <csignal>
#include <cstring>
#include <fstream>
#include <map>
#include <optional>
#include <sstream>

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tools/system/clean_up.hpp"
#include "tools/system/files.hpp"

namespace starmerge {
namespace {

constexpr std::size_t kept_error_bytes = 2000;

/// One of a child's standard streams. Our end never blocks.
struct Pipe {
  Descriptor ours;
  Descriptor theirs;

  explicit Pipe(bool is_input) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
      throw Refusal("pipe", std::strerror(errno), "Use fewer --jobs");
    ours.reset(ends[is_input ? 1 : 0]);
    theirs.reset(ends[is_input ? 0 : 1]);
    fcntl(*ours, F_SETFL, O_NONBLOCK);
  }

  /// Takes off `text` as much as the pipe has room for.
  void send(std::string_view& text) const {
    const ssize_t count = write(*ours, text.data(), text.size());
    if (count > 0) text.remove_prefix(static_cast<std::size_t>(count));
  }

  /// Appends what is there to read, up to a little past the limit on replies.
  void drain(std::string& text) {
    std::array<char, 65536> buffer;
    while (*ours >= 0 && text.size() <= max_reply_bytes) {
      const ssize_t count = read(*ours, buffer.data(), buffer.size());
      if (count == 0) ours.reset();
      if (count <= 0) return;
      text.append(buffer.data(), static_cast<std::size_t>(count));
    }
  }
};

/// Kills a process's children, their children and so on, whatever group or session they moved to.
void kill_descendants(pid_t ancestor) {
  std::multimap<pid_t, pid_t> children;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator("/proc", ignored)) {
    pid_t id = 0;
    if (!(std::istringstream(entry.path().filename().string()) >> id)) continue;
    // It reads "id (name) state parent ...", and the name may hold anything.
    std::string stat;
    std::getline(std::ifstream(entry.path() / "stat"), stat, '\0');
    char state = 0;
    pid_t parent = 0;
    if (std::istringstream(stat.substr(stat.rfind(')') + 1)) >> state >> parent)
      children.emplace(parent, id);
  }
  std::vector found{ancestor};
  for (std::size_t i = 0; i < found.size(); ++i) {
    while (const auto child = children.extract(found[i]))
      kill(found.emplace_back(child.mapped()), SIGKILL);
  }
}

/// A command that runs in a process group of its own, which ends when this object goes.
/// Boost.Process 1.81 would leak pipes into the children of other threads, and kills a group only.
class Child {
 public:
  explicit Child(const std::vector<std::string>& command)
      : alive_([&] { spawn(command); }, [this] { stop(); }) {}

  /// Sends `input` and its end, and collects the output until the command ends or must be stopped.
  Finished finish(std::string_view input, double seconds) {
    using enum Finished::End;
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
    Finished run;
    for (std::optional<siginfo_t> ending; !ending && run.end == exited;) {
      if (input.empty()) in_.ours.reset();
      std::array<pollfd, 3> waits{
          {{*in_.ours, POLLOUT, 0}, {*out_.ours, POLLIN, 0}, {*err_.ours, POLLIN, 0}}};
      poll(waits.data(), waits.size(), *out_.ours < 0 ? 1 : 20);
      ending = how_it_ended();
      if (!input.empty()) in_.send(input);
      out_.drain(run.out);
      err_.drain(run.err);
      if (std::max(run.out.size(), run.err.size()) > max_reply_bytes) {
        run.end = flooded;
      } else if (ending) {
        run.end = ending->si_code == CLD_EXITED ? exited : signalled;
        run.code = ending->si_status;
      } else if (std::chrono::steady_clock::now() > deadline) {
        run.end = timed_out;
      }
    }
    run.err.erase(0, run.err.size() - std::min(run.err.size(), kept_error_bytes));
    return run;
  }

 private:
  void spawn(std::vector<std::string> command) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int stream = 0; const Pipe* pipe : {&in_, &out_, &err_}) {
      posix_spawn_file_actions_adddup2(&actions, *pipe->theirs, stream++);
    }
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    sigset_t all;
    sigfillset(&all);
    posix_spawnattr_setsigdefault(&attributes, &all);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
    std::vector<char*> arguments(command.size() + 1);
    for (std::size_t i = 0; i < command.size(); ++i) arguments[i] = command[i].data();
    const int error =
        posix_spawnp(&id_, arguments[0], &actions, &attributes, arguments.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) {
      throw Refusal(command.front(), std::string("it cannot be started: ") + std::strerror(error),
                    "Give a program and its arguments after --, as separate words");
    }
    // The input's other end stays open here, so that writing to it never raises SIGPIPE.
    out_.theirs.reset();
    err_.theirs.reset();
  }

  /// It stays unreaped, so that its number cannot pass to another group before the kill.
  std::optional<siginfo_t> how_it_ended() const {
    siginfo_t info{};
    waitid(P_PID, static_cast<id_t>(id_), &info, WEXITED | WNOHANG | WNOWAIT);
    return info.si_pid == 0 ? std::nullopt : std::optional(info);
  }

  void stop() const {
    if (!how_it_ended()) kill_descendants(id_);
    kill(-id_, SIGKILL);
    kill(id_, SIGKILL);  // In case it left its group.
    waitpid(id_, nullptr, 0);
  }

  Pipe in_{true};
  Pipe out_{false};
  Pipe err_{false};
  pid_t id_ = 0;
  CleanUp alive_;
};

}  // namespace

Finished run_command(const std::vector<std::string>& command, const std::string& input,
                     double seconds) {
  return Child(command).finish(input, seconds);
}

std::filesystem::path own_program() { return std::filesystem::canonical("/proc/self/exe"); }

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
