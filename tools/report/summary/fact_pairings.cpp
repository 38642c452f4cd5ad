#include "tools/report/summary/merge_sources.hpp"

namespace starmerge {
namespace {

/// A key column of `fact` whose role `other` lacks, or nothing.
Attribute own_key_column(const std::map<KeyRole, Attribute>& key,
                         const std::map<KeyRole, Attribute>& other) {
  const auto own =
      std::ranges::find_if(key, [&](const auto& role) { return !other.contains(role.first); });
  return own == key.end() ? Attribute{} : own->second;
}

found::FactPairing why_apart(const MergeRun& run, const Fact<Code>& left, const Fact<Code>& right) {
  using found::FactPairing;
  const std::array keys{key_of(run.left, left), key_of(run.right, right)};
  for (const Attribute& column :
       {own_key_column(keys[0], keys[1]), own_key_column(keys[1], keys[0])}) {
    if (!column.empty()) return {FactPairing::other_key, left.name, right.name, column};
  }
  if (run.options.fuse) return {FactPairing::decided, left.name, right.name, {}};
  for (const auto& sources : dimension_sources(run)) {
    const bool are_stars = run.left.facts.size() == 1 && run.right.facts.size() == 1;
    if (are_stars && (!sources.left || !sources.right))
      return {FactPairing::other_dimension, left.name, right.name, sources.merged->name};
  }
  return {FactPairing::several_alike, left.name, right.name, {}};
}

}  // namespace

Findings explain_facts(const MergeRun& run) {
  const auto all = fact_sources(run);
  Findings findings;
  for (const auto& one : all) {
    if (!one.left) continue;
    if (one.right) {
      findings.push_back(
          {{}, found::FactPairing{found::FactPairing::fused, one.left->name, one.right->name, {}}});
      continue;
    }
    // Of the right facts that are left over, its namesake, or else the first.
    const Fact<Code>* nearest = nullptr;
    for (const auto& other : all) {
      if (!other.left && (!nearest || other.right->name == one.left->name)) nearest = other.right;
    }
    if (nearest) findings.push_back({{}, why_apart(run, *one.left, *nearest)});
  }
  return findings;
}

}  // namespace starmerge
