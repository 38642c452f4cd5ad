#pragma once

#include <optional>

#include "invariants/expected_cells.hpp"
#include "invariants/join_evidence.hpp"
#include "invariants/specification/08_merge_all_dimensions.hpp"
#include "invariants/specification/plain_data.hpp"

// What a result must have cannot be read from the result: a missing hierarchy leaves no trace, and
// the cells that meetings completed are gone. So it is derived from the inputs. The specification's
// code decides all that concerns schemas alone, and hash tables answer what it asks of rows.

namespace starmerge {

/// What the inputs call for in one dimension.
template <Cell C>
struct ExpectedDimension {
  /// What the inputs with its id have.
  spec::Schema original;
  /// Before pruning, and after.
  spec::Schema built;
  spec::Schema kept;
  /// With all completed cells.
  Table<C> table;
};

namespace expected {

template <Cell C>
Sheet<C> sheet_of(spec::Schema schema, Table<C> table) {
  for (const Attribute& column : schema.columns) table.add(column);
  return {std::move(schema), std::move(table)};
}

/// Section 5.
template <Cell C>
spec::Claims kept_orders(const Sheet<C>& d1, const Sheet<C>& d2, spec::Run& run) {
  spec::Claims discovered;
  // Claims with one join and one upper level follow each other, and share its images.
  std::optional<spec::Claim> last;
  Dependency<C> images;
  for (const spec::Claim& claim : spec::candidates_of(d1.schema, d2.schema, run)) {
    if (run.options.never_below.contains({claim.a, claim.b})) continue;
    const Table<C>& lower = (claim.a_is_left ? d1 : d2).table;
    const Table<C>& upper = (claim.a_is_left ? d2 : d1).table;
    spec::Claim join{claim.k, claim.a_is_left, claim.b, {}};
    if (std::exchange(last, join) != join) images = dependency_in(upper, {claim.k, claim.b});
    const auto said = laws::join_evidence(lower, upper, claim.k, {claim.a, claim.b}, images);
    if (said.has_pair && said.support >= run.options.min_support) discovered.insert(claim);
  }
  if (discovered.empty()) return {};
  return spec::kept_of(discovered, spec::declared_steps(d1.schema, d2.schema), run);
}

/// Section 8.1.
template <Cell C>
Sheet<C> enriched(Sheet<C> sheet, const std::vector<Sheet<C>>& meetings, spec::Run& run) {
  for (const auto& met : meetings) sheet.schema = unite(std::move(sheet.schema), met.schema, run);
  sheet = sheet_of(std::move(sheet.schema), std::move(sheet.table));
  for (auto& [name, cells] : sheet.table.columns) {
    std::vector<Row> disputed;
    for (const auto& met : meetings) {
      const auto* values = met.table.find(name);
      for (Row row = 0; values != nullptr && row < cells.size(); ++row) {
        if ((*values)[row].empty()) continue;
        const C earlier = std::exchange(cells[row], (*values)[row]);
        if (!earlier.empty() && earlier != cells[row]) disputed.push_back(row);
      }
    }
    for (const Row row : disputed) cells[row] = C{};
  }
  return sheet;
}

/// Sections 8.1 and 8.2: by id, each dimension's schema before pruning.
template <Cell C>
std::map<Attribute, spec::Schema> built_schemas(const Warehouse<C>& left, const Warehouse<C>& right,
                                                spec::Run& run) {
  struct Party {
    Sheet<C> given;
    std::vector<Sheet<C>> meetings{};
  };
  const auto parties_of = [](const Warehouse<C>& side) {
    std::map<Attribute, Party> all;
    for (const auto& d : side.dimensions) all.emplace(d.id, Party{{spec::schema_of(d), d.table}});
    return all;
  };
  auto lefts = parties_of(left);
  auto rights = parties_of(right);
  for (auto& [id1, p1] : lefts) {
    for (auto& [id2, p2] : rights) {
      const spec::Schema& s1 = p1.given.schema;
      const spec::Schema& s2 = p2.given.schema;
      if (!meet(s1, s2)) continue;
      const spec::Claims kept = kept_orders(p1.given, p2.given, run);
      std::vector<Sheet<C>> met;
      met.push_back(sheet_of(with_results(s1, s2, s1, kept, run), p1.given.table));
      met.push_back(sheet_of(with_results(s1, s2, s2, kept, run), p2.given.table));
      // The cells are evidence for pairing, and nothing else.
      if (rights.contains(id1) || lefts.contains(id2)) complete(met, run.options);
      p1.meetings.push_back(std::move(met[0]));
      p2.meetings.push_back(std::move(met[1]));
    }
  }
  std::map<Attribute, spec::Schema> built;
  for (auto* side : {&lefts, &rights}) {
    for (auto& [id, party] : *side) {
      party.given = enriched(std::move(party.given), party.meetings, run);
      if (built.try_emplace(id, party.given.schema).second) continue;
      const Sheet<C>& e1 = lefts.at(id).given;
      const Sheet<C>& e2 = party.given;
      const spec::Claims kept = kept_orders(e1, e2, run);
      built[id] = unite(with_results(e1.schema, e2.schema, e1.schema, kept, run), e2.schema, run);
    }
  }
  return built;
}

}  // namespace expected

namespace laws {

/// Whether some row is on `levels` and on none of `others`.
template <Cell C>
bool has_row_of_its_own(const Table<C>& table, const Levels& levels,
                        const std::vector<Projection<C>>& others) {
  const auto columns = project(table, levels);
  for (Row row = 0; row < table.rows(); ++row) {
    const auto is_on = [&](const Projection<C>& other) { return is_full(other, row); };
    if (is_on(columns) && std::ranges::none_of(others, is_on)) return true;
  }
  return false;
}

}  // namespace laws

namespace expected {

/// The end of item 3 of section 8.4.
template <Cell C>
void complete_ragged(std::vector<Sheet<C>>& all, const Options& options) {
  if (!options.ragged) return;
  std::vector<spec::Paths> merged;
  merged.reserve(all.size());
  for (auto& [schema, table] : all) {
    merged.push_back(std::exchange(schema.merged, spec::pairs_in(schema.merged)));
  }
  complete(all, options);
  for (std::size_t d = 0; d < all.size(); ++d) all[d].schema.merged = std::move(merged[d]);
}

/// Section 8.4.
template <Cell C>
void prune(std::vector<Sheet<C>>& all, const std::vector<spec::Schema>& originals, spec::Run& run) {
  bool has_changed = false;
  for (std::size_t d = 0; d < all.size(); ++d) {
    const std::size_t before = all[d].schema.hierarchies.size() + all[d].schema.ties.size();
    const auto is_used = [&](const Levels& h) {
      return laws::has_row_of_its_own(all[d].table, h, {});
    };
    remove_unused(all[d].schema, originals[d], is_used, run);
    has_changed |= all[d].schema.hierarchies.size() + all[d].schema.ties.size() != before;
  }
  if (has_changed) complete(all, run.options);
  complete_ragged(all, run.options);
  for (std::size_t d = 0; d < all.size(); ++d) {
    const auto is_needed = [&](const Levels& h, const spec::Paths& containers) {
      std::vector<Projection<C>> others;
      for (const Levels& container : containers) others.push_back(project(all[d].table, container));
      return laws::has_row_of_its_own(all[d].table, h, others);
    };
    remove_superseded(all[d].schema, originals[d], is_needed, run);
  }
}

/// Sets `expected` in each of the lineages, unless that would take too many rounds, or section 2
/// refuses the inputs.
template <Cell C, class Lineages>
void derive(Lineages& lineages, const Warehouse<C>& left, const Warehouse<C>& right,
            const Options& options) try {
  spec::Run run{options};
  auto built = built_schemas(left, right, run);
  std::vector<Sheet<C>> all;
  std::vector<spec::Schema> originals;
  for (const auto& lineage : lineages) {
    all.push_back(sheet_of(built.at(lineage.id), lineage.given));
    auto& original = originals.emplace_back();
    for (const auto* input : lineage.inputs) {
      original = unite(std::move(original), spec::schema_of(*input), run);
    }
  }
  complete(all, options);
  if (options.keep_hierarchies) {
    complete_ragged(all, options);
  } else {
    prune(all, originals, run);
  }
  for (std::size_t d = 0; d < all.size(); ++d) {
    auto& [schema, table] = all[d];
    lineages[d].expected = {std::move(originals[d]), std::move(built.at(lineages[d].id)),
                            std::move(schema), std::move(table)};
  }
} catch (const TooManyRounds&) {  // NOLINT(bugprone-empty-catch): `expected` stays absent
} catch (const Refusal&) {        // NOLINT(bugprone-empty-catch)
}

}  // namespace expected
}  // namespace starmerge
