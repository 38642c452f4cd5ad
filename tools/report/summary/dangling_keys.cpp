#include "tools/report/summary/merge_sources.hpp"

namespace starmerge {

void find_dangling_keys(const MergeRun& run, Findings& findings) {
  for (const auto& [is_left, fact, link, missing] : run.dangling) {
    const Attribute& id =
        find_by_name((is_left ? run.left : run.right).dimensions, link.dimension)->id;
    const CellSet<Code> ids = values_in(find_by_id(run.merged, id)->table[id]);
    found::DanglingKeys keys{link.column, link.dimension, run.dictionary.text(missing[0].value), 0,
                             0};
    for (const ValueCount& key : missing) {
      keys.in_input += key.rows;
      if (ids.contains(key.value)) continue;
      if (keys.in_result == 0) keys.example = run.dictionary.text(key.value);
      keys.in_result += key.rows;
    }
    findings.push_back(
        {{.table = fact, .sides = is_left ? Place::Sides::left : Place::Sides::right}, keys});
  }
}

}  // namespace starmerge
