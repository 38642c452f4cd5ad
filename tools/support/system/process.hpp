#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace starmerge {

inline constexpr std::size_t max_reply_bytes = std::size_t{16} << 20U;

struct Finished {
  /// The last two are for a `Conversation`: the command printed a line, or exited without one.
  enum class End { exited, signalled, timed_out, flooded, answered, left_early };
  End end = End::exited;
  /// The exit code, or the signal.
  int code = 0;
  std::string out{};
  /// The last part of its standard error.
  std::string err{};
};

/// Runs a command, without a shell, on `input`. Its whole process group is gone when this returns,
/// or when a signal ends this process. Refuses a command that cannot be started.
Finished run_command(const std::vector<std::string>& command, const std::string& input,
                     double seconds);

class Child;

/// A command, run as by `run_command`, that answers each line with a line.
class Conversation {
 public:
  explicit Conversation(const std::vector<std::string>& command);
  /// Closes its input, and lets it end by itself if that is soon.
  ~Conversation();

  /// Ask no more once the end is not `answered`.
  Finished ask(const std::string& line, double seconds);

 private:
  std::unique_ptr<Child> child_;
  bool is_listening_ = false;
};

/// The file that this process runs.
std::filesystem::path own_program();

/// The folder of that name that came with this program, if it holds `entry`. It lies in
/// ../share/starmerge, or else beside the program.
std::optional<std::filesystem::path> shared_folder(const std::string& name,
                                                   const std::string& entry);

/// Runs the command in place of this process.
[[noreturn]] void become_command(std::vector<std::string> command);

/// The words as a shell would need them, for a message.
std::string shell_words(const std::vector<std::string>& words);

}  // namespace starmerge
