#include "tools/stores/memory/memory_store.hpp"

#include "algorithms/merge_star.hpp"
#include "tools/merge/plan/plan.hpp"
#include "tools/support/system/parallel.hpp"

namespace starmerge {
namespace {

class MemoryMerge : public MergeRun {
 public:
  using MergeRun::MergeRun;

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
            dictionary});
    }
  }

  Violations check_stored_rows() override { return {}; }

  Json write_fact(TableTarget& target, const Fact<Code>& shown, std::size_t /*index*/) override {
    return target.add(shown);
  }

  SharedRows take_rows(std::size_t /*fact*/, Fact<Code>& shown, Dictionary& texts) const override {
    return rows_in_memory(shown.table, texts);
  }

  std::vector<std::size_t> count_unfused(std::size_t fact,
                                         const std::vector<std::size_t>& ends) const override {
    const std::vector<Row> rows = unpaired(fusion_of(fact).partner, static_cast<Row>(ends.back()));
    std::vector<std::size_t> counts;
    counts.reserve(ends.size());
    for (const std::size_t end : ends) {
      counts.push_back(static_cast<std::size_t>(
          std::ranges::lower_bound(rows, static_cast<Row>(end)) - rows.begin()));
    }
    return counts;
  }

  std::vector<std::pair<Row, Row>> rows_in_conflict(std::size_t fact) const override {
    const Fusion<Code>& fusion = fusion_of(fact);
    std::vector<std::pair<Row, Row>> rows;
    rows.reserve(fusion.conflicts.size());
    for (const auto& one : fusion.conflicts) rows.emplace_back(one.row, fusion.partner[one.row]);
    return rows;
  }

 private:
  const Fusion<Code>& fusion_of(std::size_t fact) const {
    return *std::ranges::find(fusions_, left.facts[fact].name, &Fusion<Code>::left);
  }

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
      for (Fact<Code>& fact : (is_left ? run->left : run->right).facts)
        lend_cells(*plan.rows_of(is_left, fact.name), fact.table, run);
    }
    run->fuse(dictionary);
    return run;
  }
};

}  // namespace

std::unique_ptr<FactStore> memory_store() { return std::make_unique<MemoryStore>(); }

}  // namespace starmerge
