#include "model/refusal.hpp"
#include "tools/commands/command.hpp"

namespace starmerge {

Action define_init(CLI::App& /*command*/) {
  return [](bool) -> Exit { throw Refusal("init", "not implemented", "Use another command"); };
}

}  // namespace starmerge
