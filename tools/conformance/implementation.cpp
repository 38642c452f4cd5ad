#include "tools/conformance/implementation.hpp"

#include <fmt/format.h>

#include "model/refusal.hpp"
#include "tools/conformance/protocol.hpp"

namespace starmerge {

std::string Implementation::arguments() const {
  return fmt::format(
      "{}{}{}-- {}", laws_only ? "--laws-only " : "", long_lived ? "--long-lived " : "",
      timeout == Implementation{}.timeout ? "" : fmt::format("--timeout {} ", timeout),
      shell_words(command));
}

Runner::Runner(Implementation implementation) : implementation_(std::move(implementation)) {
  if (!implementation_.command.empty()) return;
  throw Refusal("arguments", "there is no command to test",
                "Give it after --, as in `-- python3 my_merge.py`");
}

Judgement Runner::run(const Fixture& fixture) {
  if (implementation_.laws_only && operation_of(fixture.request) != "merge_stars") {
    return {CaseStatus::skipped, "the laws are about merge_stars"};
  }
  Judgement judgement;
  ask(fixture.request, [&](const Finished& run) {
    judgement = judge(fixture, run, implementation_.laws_only);
    return judgement.status != CaseStatus::crashed && judgement.status != CaseStatus::timed_out;
  });
  return judgement;
}

void Runner::ask(const Json& request, const std::function<bool(const Finished&)>& take) {
  const auto& [command, timeout, laws_only, long_lived] = implementation_;
  // Lines are in ASCII, since some readers end a line at U+2028 or U+0085.
  const std::string text = request.dump(-1, ' ', long_lived) + "\n";
  if (!long_lived) {
    take(run_command(command, text, timeout));
  } else if (auto process = idle_or_new(); take(process->ask(text, timeout))) {
    const std::scoped_lock lock(mutex_);
    idle_.push_back(std::move(process));
  }
}

std::unique_ptr<Conversation> Runner::idle_or_new() {
  const std::scoped_lock lock(mutex_);
  if (idle_.empty()) return std::make_unique<Conversation>(implementation_.command);
  std::unique_ptr<Conversation> process = std::move(idle_.back());
  idle_.pop_back();
  return process;
}

}  // namespace starmerge
