#include "model/refusal.hpp"
#include "tools/commands/command.hpp"

namespace starmerge {

Action define_match(CLI::App& /*command*/) {
  return [](bool) -> Exit { throw Refusal("match", "not implemented", "Use another command"); };
}

}  // namespace starmerge
