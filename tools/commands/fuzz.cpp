#include "model/refusal.hpp"
#include "tools/commands/command.hpp"

namespace starmerge {

Action define_fuzz(CLI::App& /*command*/) {
  return [](bool) -> Exit { throw Refusal("fuzz", "not implemented", "Use another command"); };
}

}  // namespace starmerge
