#include "model/refusal.hpp"
#include "tools/commands/command.hpp"

namespace starmerge {

Action define_merge(CLI::App& /*command*/) {
  return [](bool) -> Exit { throw Refusal("merge", "not implemented", "Use another command"); };
}

}  // namespace starmerge
