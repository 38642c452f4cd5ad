#include "model/refusal.hpp"
#include "tools/commands/command.hpp"

namespace starmerge {

Action define_adapter(CLI::App& /*command*/) {
  return [](bool) -> Exit { throw Refusal("adapter", "not implemented", "Use another command"); };
}

}  // namespace starmerge
