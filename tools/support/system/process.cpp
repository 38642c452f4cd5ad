#include "tools/support/system/process.hpp"

#include <array>
#include <atomic>
#include <chrono>
#include <csignal>
#include <cstring>
#include <fstream>
#include <map>
#include <optional>
#include <sstream>

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tools/support/system/clean_up.hpp"
#include "tools/support/system/files.hpp"
#include "tools/support/text/addresses.hpp"

namespace starmerge {
namespace {

constexpr std::size_t kept_error_bytes = 2000;
constexpr double seconds_to_leave = 2;

/// The result of a system call, unless it failed for another reason than a signal or a wait.
template <class Result>
Result checked(Result result, const char* call) {
  if (result >= 0 || errno == EINTR || errno == EAGAIN) return result;
  throw Refusal(call, std::string("it failed: ") + std::strerror(errno),
                "Use fewer --jobs, or raise the limits on files and processes");
}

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

std::vector<char*> argument_list(std::vector<std::string>& command) {
  std::vector<char*> arguments(command.size() + 1);
  for (std::size_t i = 0; i < command.size(); ++i) arguments[i] = command[i].data();
  return arguments;
}

/// Turns a new process into the command, with none of our settings for signals. Returns on failure.
void become(char* const* arguments, const std::array<int, 3>& streams) {
  for (int signal = 1; signal < NSIG; ++signal) std::signal(signal, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  // As a subreaper it adopts its descendants' orphans, so that even a daemon can be found.
  if (sigprocmask(SIG_SETMASK, &none, nullptr) == 0 && setpgid(0, 0) == 0 &&
      prctl(PR_SET_CHILD_SUBREAPER, 1) == 0 && dup2(streams[0], STDIN_FILENO) >= 0 &&
      dup2(streams[1], STDOUT_FILENO) >= 0 && dup2(streams[2], STDERR_FILENO) >= 0) {
    execvp(arguments[0], arguments);
  }
}

}  // namespace

/// One of a child's standard streams. Our end never blocks.
struct Pipe {
  Descriptor ours;
  Descriptor theirs;

  explicit Pipe(bool is_input) {
    std::array<int, 2> ends{};
    checked(pipe2(ends.data(), O_CLOEXEC), "pipe");
    const std::array<Descriptor, 2> low{Descriptor(ends[0]), Descriptor(ends[1])};
    // If one of our own standard streams is closed, the pipe must not stand in for it.
    ours.reset(checked(fcntl(*low[is_input ? 1 : 0], F_DUPFD_CLOEXEC, 3), "pipe"));
    theirs.reset(checked(fcntl(*low[is_input ? 0 : 1], F_DUPFD_CLOEXEC, 3), "pipe"));
    checked(fcntl(*ours, F_SETFL, O_NONBLOCK), "pipe");
  }

  /// Takes off `text` as much as the pipe has room for.
  void send(std::string_view& text) const {
    const ssize_t count = checked(write(*ours, text.data(), text.size()), "write");
    if (count > 0) text.remove_prefix(static_cast<std::size_t>(count));
  }

  /// Appends what is there to read, up to a little past the limit on replies.
  void drain(std::string& text) {
    std::array<char, 65536> buffer;
    while (*ours >= 0 && text.size() <= max_reply_bytes) {
      const ssize_t count = checked(read(*ours, buffer.data(), buffer.size()), "read");
      if (count == 0) ours.reset();
      if (count <= 0) return;
      text.append(buffer.data(), static_cast<std::size_t>(count));
    }
  }
};

/// A command that runs in a process group of its own, which ends when this object goes.
/// Boost.Process 1.81 would leak pipes into the children of other threads, and kills a group only.
class Child {
 public:
  enum class Until { exit, line };

  explicit Child(const std::vector<std::string>& command)
      : alive_([&] { spawn(command); }, [this] { stop(); }) {}

  /// Sends `input`, and collects the output until that point or until the command must be stopped.
  /// To wait for its exit ends its input.
  Finished exchange(std::string_view input, Until until, double seconds) {
    using enum Finished::End;
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
    Finished run;
    for (std::optional<siginfo_t> ending; !ending && run.end == exited;) {
      if (input.empty() && until == Until::exit) in_.ours.reset();
      std::array<pollfd, 3> waits{{{input.empty() ? -1 : *in_.ours, POLLOUT, 0},
                                   {*out_.ours, POLLIN, 0},
                                   {*err_.ours, POLLIN, 0}}};
      checked(poll(waits.data(), waits.size(), *out_.ours < 0 ? 1 : 20), "poll");
      ending = how_it_ended();
      has_ended_ = ending.has_value();
      if (!input.empty()) in_.send(input);
      out_.drain(run.out);
      err_.drain(run.err);
      if (std::max(run.out.size(), run.err.size()) > max_reply_bytes) {
        run.end = flooded;
      } else if (until == Until::line && input.empty() && run.out.ends_with('\n')) {
        run.end = answered;
      } else if (ending) {
        run.end = until == Until::line ? left_early : exited;
        if (ending->si_code != CLD_EXITED) run.end = signalled;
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
    // If this is ignored, as our own parent may have left it, the system discards exit codes.
    std::signal(SIGCHLD, SIG_DFL);
    if (const int error = start(argument_list(command).data()); error != 0) {
      throw Refusal(command.front(), std::string("it cannot be started: ") + std::strerror(error),
                    "Give a program and its arguments after --, as separate words");
    }
    // The input's other end stays open here, so that writing to it never raises SIGPIPE.
    out_.theirs.reset();
    err_.theirs.reset();
  }

  /// Gives an `errno`, or 0. `posix_spawn` cannot make a subreaper, and `fork` would copy our maps.
  int start(char* const* arguments) {
    volatile int error = 0;
    // NOLINTBEGIN(*vfork, *Vfork, bugprone-unsafe-functions): the child makes system calls only.
    const pid_t id = vfork();
    if (id == 0) {
      become(arguments, {*in_.theirs, *out_.theirs, *err_.theirs});
      error = errno;
      _exit(127);
    }
    // NOLINTEND(*vfork, *Vfork, bugprone-unsafe-functions)
    if (id < 0) return errno;
    if (error != 0) waitpid(id, nullptr, 0);
    id_ = id;
    return error;
  }

  /// It stays unreaped, so that its number cannot pass to another group before the kill.
  std::optional<siginfo_t> how_it_ended() const {
    siginfo_t info{};
    checked(waitid(P_PID, static_cast<id_t>(id_), &info, WEXITED | WNOHANG | WNOWAIT), "waitid");
    return info.si_pid == 0 ? std::nullopt : std::optional(info);
  }

  /// A kill fails only where nothing is left to kill.
  void stop() const {
    if (!has_ended_) kill_descendants(id_);
    kill(-id_, SIGKILL);
    kill(id_, SIGKILL);  // In case it left its group.
    while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) continue;
  }

  Pipe in_{true};
  Pipe out_{false};
  Pipe err_{false};
  pid_t id_ = 0;
  std::atomic<bool> has_ended_ = false;
  CleanUp alive_;
};

Finished run_command(const std::vector<std::string>& command, const std::string& input,
                     double seconds) {
  return Child(command).exchange(input, Child::Until::exit, seconds);
}

Conversation::Conversation(const std::vector<std::string>& command)
    : child_(std::make_unique<Child>(command)) {}

Conversation::~Conversation() {
  try {
    if (is_listening_) child_->exchange({}, Child::Until::exit, seconds_to_leave);
  } catch (const Refusal&) {
    child_.reset();
  }
}

Finished Conversation::ask(const std::string& line, double seconds) {
  Finished run = child_->exchange(line, Child::Until::line, seconds);
  is_listening_ = run.end == Finished::End::answered;
  return run;
}

std::filesystem::path own_program() { return std::filesystem::canonical("/proc/self/exe"); }

std::optional<std::filesystem::path> shared_folder(const std::string& name,
                                                   const std::string& entry) {
  const auto home = own_program().parent_path();
  for (const auto& folder : {home / "../share/starmerge" / name, home / name}) {
    if (exists(folder / entry)) return canonical(folder);
  }
  return std::nullopt;
}

void become_command(std::vector<std::string> command) {
  execvp(command.front().c_str(), argument_list(command).data());
  throw Refusal(command.front(), std::string("it cannot be started: ") + std::strerror(errno),
                "Install starmerge again");
}

std::string shell_words(const std::vector<std::string>& words) {
  constexpr auto plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./=:,+";
  std::string line;
  for (const auto& given : words) {
    const std::string word = masked(given);
    if (!line.empty()) line += ' ';
    const bool is_plain = !word.empty() && word.find_first_not_of(plain) == std::string::npos;
    if (!is_plain) line += '\'';
    for (const char c : word) line += c == '\'' ? "'\\''" : std::string(1, c);
    if (!is_plain) line += '\'';
  }
  return line;
}

}  // namespace starmerge
