#include "proptests/proofs/cases.hpp"

#include <map>
#include <tuple>

#include "model/refusal.hpp"
#include "proptests/proofs/schemas.hpp"

namespace starmerge {
namespace {

constexpr std::size_t most_cases = 2'000'000;

/// A case with no more cells than this takes about a second at most.
constexpr std::size_t few_cells = 12;
constexpr std::size_t most_part_bits = 6;

std::vector<Row> row_limits(const Bound& bound, const SchemaPair& schema) {
  std::vector<Row> limits;
  for (const auto& [side, limit] :
       {std::pair{&schema.left, &RowLimits::left}, std::pair{&schema.right, &RowLimits::right}}) {
    for (const auto& dimension : side->dimensions) {
      limits.push_back(dimension == anchor_schema() ? 0 : bound.dimension_rows.*limit);
    }
    limits.insert(limits.end(), side->facts.size(), bound.fact_rows.*limit);
  }
  for (std::size_t i = 0; i < limits.size() && !bound.only_tables.empty(); ++i) {
    if (std::ranges::count(bound.only_tables, i) == 0) limits[i] = 0;
  }
  return limits;
}

/// Counts like an odometer. Says whether there was a next choice.
bool next_row_counts(std::vector<Row>& rows, const std::vector<Row>& limits) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i]++ < limits[i]) return true;
    rows[i] = 0;
  }
  return false;
}

/// Numbers schema pairs so that equal ones get one number.
class SchemaNumbers {
 public:
  std::size_t number_of(const SchemaPair& schema) {
    std::vector<Levels> levels;
    for (const auto* side : {&schema.left, &schema.right}) {
      for (const auto& dimension : side->dimensions) {
        for (const auto& hierarchy : dimension.hierarchies) levels.push_back(hierarchy.levels);
        for (const auto& [lower, upper] : dimension.weak) levels.push_back({lower, upper});
      }
    }
    auto& alike = known_[levels];
    for (const auto& [other, number] : alike) {
      if (*other == schema) return number;
    }
    return alike.emplace_back(&schema, count_++).second;
  }

 private:
  std::map<std::vector<Levels>, std::vector<std::pair<const SchemaPair*, std::size_t>>> known_;
  std::size_t count_ = 0;
};

/// A case for each run of the example's cells that the bound affords.
void add_runs(ProofCase example, const Bound& bound, std::vector<ProofCase>& cases) {
  for (const Table<Code>* table : tables_of(*example.schema)) {
    example.rows.push_back(table->rows());
    example.cells += table->rows() * table->columns.size();
  }
  const std::size_t cells = std::max<std::size_t>(example.cells, 1);
  const std::size_t all = (cells + bound.free_cells - 1) / bound.free_cells;
  const std::size_t runs =
      bound.cell_budget == 0 ? all : std::clamp<std::size_t>(bound.cell_budget / cells, 1, all);
  for (std::size_t i = 0; i < runs; ++i) {
    const std::size_t begin = (2 * i + 1) * all / (2 * runs) * bound.free_cells;
    cases.emplace_back(example).free = {begin, begin + bound.free_cells};
  }
}

std::vector<ProofCase> whole_cases(const std::vector<Bound>& bounds) {
  std::vector<ProofCase> cases;
  SchemaNumbers numbers;
  std::map<std::pair<std::size_t, std::vector<Row>>, std::vector<std::size_t>> known;
  const auto add = [&](const ProofCase& one) {
    auto& alike = known[{one.schema_number, one.rows}];
    for (const std::size_t other : alike) {
      if (cases[other].stage == one.stage && *cases[other].options == *one.options)
        return cases[other].bounds.push_back(one.bounds[0]);
    }
    if (cases.size() == most_cases) {
      throw Refusal("bounds", "they give more than 2,000,000 cases",
                    "Ask for fewer rows or tables");
    }
    alike.push_back(cases.size());
    cases.push_back(one);
  };
  for (std::size_t b = 0; b < bounds.size(); ++b) {
    for (std::size_t s = 0; const SchemaPair& schema : bounds[b].schemas) {
      const std::size_t number = numbers.number_of(schema);
      if (bounds[b].free_cells > 0) {
        add_runs({{b}, &schema, number, {}, &bounds[b].options.at(s++)}, bounds[b], cases);
        continue;
      }
      const auto tables = tables_of(schema);
      const std::vector<Row> limits = row_limits(bounds[b], schema);
      std::vector<Row> rows(limits.size());
      do {
        std::size_t cells = 0;
        for (std::size_t i = 0; i < rows.size(); ++i) cells += rows[i] * tables[i]->columns.size();
        for (const Options& options : bounds[b].options) {
          add({{b}, &schema, number, rows, &options, bounds[b].stage.get(), cells});
        }
      } while (next_row_counts(rows, limits));
    }
  }
  return cases;
}

}  // namespace

std::vector<ProofCase> cases_within(const std::vector<Bound>& bounds) {
  const std::vector<ProofCase> whole = whole_cases(bounds);
  // Short bounds first, since most faults show in them. Then default options and small cases first,
  // for plain counterexamples; then bound by bound, so that a run that is cut short has exhausted
  // some.
  std::vector<std::tuple<Length, bool, std::size_t, std::size_t, std::size_t>> order;
  order.reserve(whole.size());
  const Options defaults;
  for (const ProofCase& one : whole) {
    const Length length = bounds[one.bounds[0]].length;
    const bool is_small = length == Length::minutes && one.cells <= few_cells;
    order.emplace_back(length, *one.options != defaults, is_small ? 0 : one.bounds[0], one.cells,
                       order.size());
  }
  std::ranges::sort(order);
  std::vector<ProofCase> parts;
  for (const auto& place : order) {
    const ProofCase& one = whole[std::get<4>(place)];
    const std::size_t excess = one.free ? 0 : one.cells - std::min(one.cells, few_cells + 2);
    const bool has_room = parts.size() < most_cases / 4;
    const std::size_t bits = has_room ? std::min(excess, most_part_bits) : 0;
    for (std::size_t part = 0; part < std::size_t{1} << bits; ++part) {
      auto& flags = parts.emplace_back(one).part;
      for (std::size_t bit = 0; bit < bits; ++bit) flags.push_back((part >> bit & 1U) != 0);
    }
  }
  return parts;
}

}  // namespace starmerge
