#include "tools/guess/evidence/parents.hpp"

namespace starmerge {

std::array<std::string, 2> two_parents(Code value, const Step& step,
                                       const std::vector<const Table<Code>*>& tables,
                                       const Dictionary& dictionary) {
  Code first;
  for (const Table<Code>* table : tables) {
    const auto* lowers = table->find(step.lower);
    const auto* uppers = table->find(step.upper);
    for (Row row = 0; lowers != nullptr && uppers != nullptr && row < lowers->size(); ++row) {
      const Code parent = (*uppers)[row];
      if ((*lowers)[row] != value || parent.empty() || parent == first) continue;
      if (!first.empty()) return {dictionary.text(first), dictionary.text(parent)};
      first = parent;
    }
  }
  return {};
}

}  // namespace starmerge
