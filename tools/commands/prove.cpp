#include "model/refusal.hpp"
#include "tools/commands/command.hpp"

namespace starmerge {

Action define_prove(CLI::App& /*command*/) {
  return [](bool) -> Exit { throw Refusal("prove", "not implemented", "Use another command"); };
}

}  // namespace starmerge
