#include "tools/stores/memory/memory_store.hpp"

#include "algorithms/merge_star.hpp"
#include "tools/merge/plan/plan.hpp"
#include "tools/support/system/parallel.hpp"

namespace starmerge {
namespace {

class MemoryMerge : public MergeRun {
 public:
  using MergeRun::MergeRun;

  /// Says which inputs gave the rows of a fact.
  struct RowSources {
    std::shared_ptr<const std::vector<Code>> cells;
    Code name;

    Code operator[](Row row) const {
      const Code own = cell_at(cells.get(), row);
      return own.empty() && row != no_row ? name : own;
    }
  };
  std::map<const Fact<Code>*, RowSources> row_sources;

  void fuse(Dictionary& texts) {
    ExactArithmetic numbers(texts);
    Merged<Code> result = merge_star(left, right, options, numbers);
    merged = std::move(result.warehouse);
    fusions_ = std::move(result.log.fusions);
    std::erase_if(fusions_, [](const auto& one) { return one.kind != TableKind::fact; });
    for (const auto& sources : fact_sources(*this)) statistics.push_back(count(sources, numbers));
  }

  void read_fact_conflicts(const TakeConflicts& take) const override {
    for (const Fusion<Code>& fusion : fusions_) {
      const Fact<Code>& fact = *find_by_name(merged.facts, fusion.left);
      take({TableKind::fact, fact.name, fact.table,
            shared_levels(fact.table.names(), key_columns(merged, fact)), fusion.conflicts,
            dictionary, [&](std::size_t conflict, bool is_left) {
              const Row row = fusion.conflicts[conflict].row;
              return is_left ? row_sources.at(find_by_name(left.facts, fusion.left))[row]
                             : row_sources.at(
                                   find_by_name(right.facts, fusion.right))[fusion.partner[row]];
            }});
    }
  }

  Violations check_stored_rows() override { return {}; }

  SharedRows take_rows(std::size_t fact, Fact<Code>& shown, Dictionary& texts,
                       bool /*needs_order*/) const override {
    const auto from = fact_sources(left, right, options).at(fact);
    const RowSources& firsts = row_sources.at(&from.first());
    std::vector<Code> cells;
    cells.reserve(shown.table.rows());
    for (Row row = 0; row < from.first().table.rows(); ++row) cells.push_back(firsts[row]);
    if (from.are_two()) {
      const RowSources& seconds = row_sources.at(from.right);
      const auto& partner =
          std::ranges::find(fusions_, from.left->name, &Fusion<Code>::left)->partner;
      SourceUniter unite(texts);
      for (Row row = 0; row < partner.size(); ++row)
        cells[row] = unite(cells[row], seconds[partner[row]]);
      for (const Row row : unpaired(partner, from.right->table.rows()))
        cells.push_back(seconds[row]);
    }
    shown.table.columns.push_back({sources_column, std::move(cells)});
    return rows_in_memory(shown.table, texts);
  }

 private:
  FactStatistics count(const Sources<Fact<Code>>& sources, const ExactArithmetic& numbers) const {
    const auto rows = [](const Fact<Code>* fact) { return fact ? fact->table.rows() : 0; };
    FactStatistics all{{rows(sources.left), rows(sources.right), rows(sources.merged)}};
    const Fusion<Code>* fusion =
        sources.are_two() ? &*std::ranges::find(fusions_, sources.left->name, &Fusion<Code>::left)
                          : nullptr;
    all.columns = parallel_map(measure_columns(*sources.merged), [&](const Attribute& name) {
      const auto tally = [&](const Fact<Code>* fact) -> ColumnTally {
        if (!has_measure_column(fact, name)) return {};
        const std::vector<Code>& cells = fact->table[name];
        if (!has_level(sources.merged->measures, name)) return {count_values(&cells)};
        return {count_values(&cells),
                std::ranges::any_of(cells, [&](Code cell) { return numbers.is_number(cell); }),
                numbers.total(cells)};
      };
      ColumnStatistics column = statistics_of(
          sources, name, {tally(sources.left), tally(sources.right), tally(sources.merged)});
      if (fusion != nullptr) count_conflicts_in(column, *fusion);
      return column;
    });
    if (fusion == nullptr) return all;
    all.repeated_rows = fusion->repeated_rows;
    const auto key = project(sources.left->table, key_columns(left, *sources.left));
    for (Row row = 0; all.repeated_rows > 0 && row < fusion->partner.size(); ++row)
      all.fused_without_full_key += fusion->partner[row] != no_row && !is_full(key, row) ? 1 : 0;
    if (options.on_conflict != OnConflict::sum) return all;
    for (ColumnStatistics& column : all.columns)
      count_texts_in_sums(column, sources, *fusion, numbers);
    return all;
  }

  static void count_conflicts_in(ColumnStatistics& column, const Fusion<Code>& fusion) {
    column.conflicts = static_cast<std::size_t>(
        std::ranges::count(fusion.conflicts, column.name, &Conflict<Code>::column));
  }

  void count_texts_in_sums(ColumnStatistics& column, const Sources<Fact<Code>>& sources,
                           const Fusion<Code>& fusion, const ExactArithmetic& numbers) const {
    if (!sources.left->table.has(column.name) || !has_measure_column(sources.right, column.name))
      return;
    const std::vector<Code>& rights = sources.right->table[column.name];
    for (Row row = 0; const Code own : sources.left->table[column.name]) {
      const Code other = cell_at(&rights, fusion.partner[row++]);
      if (own.empty() || other.empty() || (numbers.is_number(own) && numbers.is_number(other)))
        continue;
      if (column.texts_in_sums++ == 0)
        column.first_texts = {dictionary.text(own), dictionary.text(other)};
    }
  }

  std::vector<Fusion<Code>> fusions_;
};

class MemoryStore : public FactStore {
 public:
  std::unique_ptr<RowLoader> loader() override { return std::make_unique<RowLoader>(); }

  std::shared_ptr<MergeRun> merge_facts(const Plan& plan, Dictionary& dictionary) override {
    const auto run = std::make_shared<MemoryMerge>(plan.left, plan.right, plan.options, dictionary);
    for (const bool is_left : {true, false}) {
      for (Fact<Code>& fact : (is_left ? run->left : run->right).facts) {
        const FactRows& rows = *plan.rows_of(is_left, fact.name);
        lend_cells(rows, fact.table, run);
        run->row_sources[&fact] = {sources_of(rows),
                                   dictionary.intern(plan.source_names.at(is_left ? 0 : 1))};
      }
    }
    run->fuse(dictionary);
    return run;
  }
};

}  // namespace

std::unique_ptr<FactStore> memory_store() { return std::make_unique<MemoryStore>(); }

}  // namespace starmerge
