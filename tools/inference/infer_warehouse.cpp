#include "model/exact_arithmetic.hpp"
#include "model/validity.hpp"
#include "tools/inference/inference.hpp"
#include "tools/text/local_spellings.hpp"
#include "tools/text/names.hpp"
#include "tools/warehouses/description.hpp"
#include "tools/warehouses/table_loader.hpp"

namespace starmerge {
namespace {

struct Survey {
  const std::vector<BareTable>& tables;
  const std::vector<Json>& sources;
  std::vector<TableKeys> keys;
};

std::vector<Code> sampled_values(const std::vector<Code>& cells) {
  std::vector<Code> values;
  for (std::size_t row = 0; row < cells.size(); row += cells.size() / 1000 + 1) {
    if (!cells[row].empty()) values.push_back(cells[row]);
  }
  return values;
}

template <class Test>
bool nearly_all(const std::vector<Code>& values, Test test) {
  return 10 * std::ranges::count_if(values, test) >= 9 * std::ssize(values);
}

Fact<Code> infer_fact(const Survey& survey, std::size_t t, Dictionary& dictionary) {
  const BareTable& table = survey.tables[t];
  const ExactArithmetic numbers(dictionary);
  // Also with a decimal comma or thousands marks, which are read once the column is a measure.
  const auto is_amount = [&](Code cell) {
    return numbers.is_number(cell) ||
           dictionary.text(cell).find_first_not_of("0123456789.,' ", 1) == std::string::npos;
  };
  const auto is_date = [&](Code cell) {
    const std::string text = dictionary.text(cell);
    return plain_date(text, DateOrder::day_first) || plain_date(text, DateOrder::month_first);
  };
  Fact<Code> fact{table.name};
  for (const auto& [column, target] : survey.keys[t].references) {
    fact.links.push_back({column, survey.tables[target].name});
  }
  for (const auto& [name, cells] : table.table.columns) {
    if (std::ranges::count(fact.links, name, &Link::column) > 0) continue;
    const std::vector<Code> values = sampled_values(cells);
    // Without its date in the key, one day's sale would fuse with another's.
    if (sounds_like_key(name) || has_level(table.primary_key, name) ||
        (!values.empty() && nearly_all(values, is_date))) {
      fact.degenerate.push_back(name);
    } else if (nearly_all(values, is_amount)) {
      fact.measures.push_back(name);
    }
  }
  return fact;
}

/// Joins the tables that the dimension refers to, and those that they refer to, each once. Returns
/// its `snowflake`.
Json flatten(const Survey& survey, std::size_t t, Table<Code>& flat) {
  Json snowflake;
  std::set<std::size_t> joined{t};
  std::vector<KeyReference> open = survey.keys[t].references;
  for (std::size_t i = 0; i < open.size(); ++i) {
    const auto [column, target] = KeyReference(open[i]);
    if (!joined.insert(target).second) continue;
    const Table<Code>& outer = survey.tables[target].table;
    const Attribute& id = survey.keys[target].id;
    const bool clashes = std::ranges::any_of(outer.columns, [&](const Column<Code>& one) {
      return one.name != id && flat.has(one.name);
    });
    const std::string prefix = clashes ? survey.tables[target].name + "_" : "";
    Json entry{{"column", column}, {"table", survey.sources[target]}};
    if (id != column) entry["id"] = id;
    if (clashes) entry["prefix"] = prefix;
    snowflake.push_back(std::move(entry));
    join_outer(flat, column, outer, id, prefix);
    for (const auto& next : survey.keys[target].references) {
      if (next.column != id) open.push_back({prefix + next.column, next.target});
    }
  }
  return snowflake;
}

/// A fact refers to other tables, and none refers to it.
std::vector<std::size_t> choose_facts(const Survey& survey, const std::vector<std::string>& names) {
  for (const auto& name : names) {
    validity::require_among("--fact", "table", name, validity::names_of(survey.tables));
  }
  std::set<std::size_t> referred;
  for (const TableKeys& keys : survey.keys) {
    for (const KeyReference& reference : keys.references) referred.insert(reference.target);
  }
  std::vector<std::size_t> facts;
  for (std::size_t t = 0; t < survey.tables.size(); ++t) {
    const bool has_links = !survey.keys[t].references.empty();
    if (names.empty() ? referred.contains(t) || !has_links
                      : !has_level(names, survey.tables[t].name))
      continue;
    if (!has_links) {
      throw Refusal("--fact", "no column of '" + survey.tables[t].name + "' leads to another table",
                    "Name its key columns after the dimensions' ids");
    }
    facts.push_back(t);
  }
  return facts;
}

}  // namespace

Inferred infer_warehouse(const std::string& name, const std::vector<BareTable>& tables,
                         const std::vector<Json>& sources, const std::vector<std::string>& facts,
                         Dictionary& dictionary) {
  const Survey survey{tables, sources, infer_keys(tables)};
  const std::vector<std::size_t> fact_tables = choose_facts(survey, facts);
  std::set<std::size_t> dimension_tables;
  std::set<std::size_t> placed(fact_tables.begin(), fact_tables.end());
  for (std::size_t t = 0; t < tables.size(); ++t) {
    for (const KeyReference& reference : survey.keys[t].references) {
      if (std::ranges::count(fact_tables, t) > 0) dimension_tables.insert(reference.target);
      placed.insert(reference.target);
    }
  }
  Inferred inferred;
  for (std::size_t t = 0; t < tables.size() && facts.empty(); ++t) {
    if (placed.contains(t)) continue;
    if (!survey.keys[t].id.empty()) {
      dimension_tables.insert(t);
    } else {
      inferred.findings.push_back({{}, found::UnlinkedTable{tables[t].name}});
    }
  }
  if (dimension_tables.empty()) {
    throw Refusal(name, "no table has a column that identifies its rows",
                  "Give each dimension a header and a unique id, or write warehouse.json yourself");
  }

  Warehouse<Code>& warehouse = inferred.warehouse;
  warehouse.name = name;
  std::vector<Json> snowflakes;
  for (const std::size_t t : dimension_tables) {
    Dimension<Code> dimension{tables[t].name, survey.keys[t].id, tables[t].table};
    snowflakes.push_back(flatten(survey, t, dimension.table));
    dimension = with_inferred_hierarchies(std::move(dimension), dictionary);
    warehouse.dimensions.push_back(std::move(dimension));
  }
  for (const std::size_t t : fact_tables)
    warehouse.facts.push_back(infer_fact(survey, t, dictionary));
  const std::vector dimension_list(dimension_tables.begin(), dimension_tables.end());
  inferred.description = describe(warehouse, [&](TableKind kind, std::size_t index) {
    return sources[(kind == TableKind::fact ? fact_tables : dimension_list)[index]];
  });
  for (std::size_t d = 0; d < snowflakes.size(); ++d) {
    if (!snowflakes[d].is_null())
      inferred.description["dimensions"][d]["snowflake"] = snowflakes[d];
  }
  return inferred;
}

}  // namespace starmerge
