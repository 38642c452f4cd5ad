#include "model/refusal.hpp"
#include "tools/commands/command.hpp"

namespace starmerge {

Action define_check(CLI::App& /*command*/) {
  return [](bool) -> Exit { throw Refusal("check", "not implemented", "Use another command"); };
}

}  // namespace starmerge
