#pragma once

#include <functional>
#include <mutex>

#include "tools/conformance/judge.hpp"

namespace starmerge {

/// How another implementation is run and judged.
struct Implementation {
  std::vector<std::string> command;
  double timeout = 10;
  bool laws_only = false;
  bool long_lived = false;

  /// The flags that are not at their defaults, and the command, as a shell would need them.
  std::string arguments() const;
};

/// Runs cases, from any number of threads. Each thread gets a long-lived process to itself.
class Runner {
 public:
  /// Refuses an implementation without a command.
  explicit Runner(Implementation implementation);

  Judgement run(const Fixture& fixture);

  /// Gives the command's reply to `take`, which says whether its process may be asked again.
  void ask(const Json& request, const std::function<bool(const Finished&)>& take);

 private:
  std::unique_ptr<Conversation> idle_or_new();

  Implementation implementation_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<Conversation>> idle_;
};

}  // namespace starmerge
