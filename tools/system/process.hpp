#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace starmerge {

inline constexpr std::size_t max_reply_bytes = std::size_t{16} << 20U;

struct Finished {
  enum class End { exited, signalled, timed_out, flooded };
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

/// The file that this process runs.
std::filesystem::path own_program();

/// The words as a shell would need them, for a message.
std::string shell_words(const std::vector<std::string>& words);

}  // namespace starmerge
