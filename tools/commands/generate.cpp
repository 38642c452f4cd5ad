#include "model/refusal.hpp"
#include "tools/commands/command.hpp"

namespace starmerge {

Action define_generate(CLI::App& /*command*/) {
  return [](bool) -> Exit { throw Refusal("generate", "not implemented", "Use another command"); };
}

}  // namespace starmerge
