#include "model/refusal.hpp"
#include "tools/commands/command.hpp"

namespace starmerge {

Action define_conform(CLI::App& /*command*/) {
  return [](bool) -> Exit { throw Refusal("conform", "not implemented", "Use another command"); };
}

}  // namespace starmerge
