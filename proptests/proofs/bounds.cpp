#include "proptests/proofs/bounds.hpp"

#include "proptests/proofs/schemas.hpp"

namespace starmerge {

std::string rows_text(RowLimits rows) {
  return std::to_string(rows.left) + "+" + std::to_string(rows.right) + " rows";
}

namespace {

std::string sizes_text(RowLimits dimension_rows, RowLimits fact_rows) {
  return rows_text(dimension_rows) + " a dimension, " + rows_text(fact_rows) + " a fact";
}

std::string amount(std::size_t count, const std::string& one, const std::string& several) {
  return std::to_string(count) + " " + (count == 1 ? one : several);
}

/// Each two attributes of a dimension of `own` and those of `other` that share a column with it.
Steps attribute_pairs(const Warehouse<Code>& own, const Warehouse<Code>& other) {
  Steps steps;
  for (const auto& dimension : own.dimensions) {
    Levels names = dimension.table.names();
    for (const auto& met : other.dimensions) {
      const Levels more = met.table.names();
      if (!shared_levels(dimension.table.names(), more).empty())
        names.insert(names.end(), more.begin(), more.end());
    }
    for (const Attribute& a : names) {
      for (const Attribute& b : names) {
        if (a != b) steps.insert({a, b});
      }
    }
  }
  return steps;
}

}  // namespace

OptionSet default_options() { return {"default options", {Options{}}}; }

OptionSet every_policy() {
  OptionSet options{"every policy", {}};
  for (const OnConflict policy : conflict_policies) options.all.push_back({policy});
  return options;
}

OptionSet cautions() {
  return {"min_donors and within",
          {{.min_donors = {{{"a", "b"}, 2}}},
           {.min_donors = {{{"a", "w"}, never_enough}, {{"i", "b"}, 1}}},
           {.within = {{"a", "b"}, {"b", "w"}}},
           {.within = {{"b", "a"}}}}};
}

OptionSet main_options(RowLimits rows) {
  OptionSet options{"each policy, support and pruning", {}};
  for (const bool keeps : {false, true}) {
    for (std::size_t support = 0; support <= std::max(rows.left, rows.right); ++support) {
      for (const OnConflict policy : conflict_policies) {
        options.all.push_back({policy, support, keeps});
      }
    }
  }
  return options;
}

OptionSet every_option(const std::vector<SchemaPair>& schemas, RowLimits rows) {
  Steps steps;
  FactPairs facts;
  for (const auto& [left, right] : schemas) {
    steps.merge(attribute_pairs(left, right));
    steps.merge(attribute_pairs(right, left));
    for (const auto& f1 : left.facts) {
      for (const auto& f2 : right.facts) facts.emplace(f1.name, f2.name);
    }
  }
  std::vector<Options> all = main_options(rows).all;
  all.insert(all.end(), {{.ragged = true}, {.keep_hierarchies = true, .ragged = true}});
  for (const Step& step : steps) {
    all.insert(all.end(), {{.never_below = {step}},
                           {.within = {step}},
                           {.min_donors = {{step, 2}}},
                           {.min_donors = {{step, never_enough}}}});
  }
  if (!facts.empty()) all.push_back({.fuse = FactPairs{}});
  for (const auto& pair : facts) all.push_back({.fuse = FactPairs{pair}});
  return {"every option", all};
}

Bound example_bound(const std::string& name, std::vector<SchemaPair> examples,
                    std::vector<Options> options, std::size_t free_cells) {
  return {
      .description = name + ": any values in " + amount(free_cells, "cell", "cells") + " at a time",
      .schemas = std::move(examples),
      .dimension_rows = {},
      .fact_rows = {},
      .options = std::move(options),
      .length = Length::seconds,
      .free_cells = free_cells};
}

Bound corpus_bound(std::vector<SchemaPair> examples, std::vector<Options> options) {
  Bound bound = example_bound("corpus", std::move(examples), std::move(options), 1);
  bound.description += ", in some places, for `equivalent` alone";
  bound.length = Length::instant;
  bound.cell_budget = 180;
  return bound;
}

Bound dimension_bound(std::size_t attributes, std::size_t hierarchies, RowLimits rows,
                      const OptionSet& options) {
  return {"dimensions: " + amount(attributes, "attribute", "attributes") + ", " +
              amount(hierarchies, "hierarchy", "hierarchies") + " a side, " + rows_text(rows) +
              ", " + options.description,
          dimension_pairs(attributes, hierarchies),
          rows,
          {},
          options.all};
}

Bound fact_bound(std::size_t columns, RowLimits dimension_rows, RowLimits fact_rows,
                 const OptionSet& options) {
  return {"facts: " + amount(columns, "column", "columns") + ", " +
              sizes_text(dimension_rows, fact_rows) + ", " + options.description,
          fact_pairs(columns), dimension_rows, fact_rows, options.all};
}

Bound pair_bound(const std::string& name, const SchemaPair& pair, RowLimits dimension_rows,
                 RowLimits fact_rows, const OptionSet& options) {
  return {name + ": " + sizes_text(dimension_rows, fact_rows) + ", " + options.description,
          {without_rows<Code>(pair)},
          dimension_rows,
          fact_rows,
          options.all};
}

std::vector<Bound> meeting_bounds(const SchemaPair& pair, RowLimits rows,
                                  const OptionSet& options) {
  const std::size_t left_tables = pair.left.dimensions.size() + pair.left.facts.size();
  std::vector<Bound> bounds;
  for (std::size_t i = 0; i < pair.left.dimensions.size(); ++i) {
    for (std::size_t j = 0; j < pair.right.dimensions.size(); ++j) {
      const Dimension<Code>& left = pair.left.dimensions[i];
      const Dimension<Code>& right = pair.right.dimensions[j];
      if (shared_levels(left.table.names(), right.table.names()).empty()) continue;
      bounds.push_back({left.name + " and " + right.name + " alone: " + rows_text(rows) + ", " +
                            options.description,
                        {without_rows<Code>(pair)},
                        rows,
                        {},
                        options.all,
                        {i, left_tables + j}});
    }
  }
  return bounds;
}

std::vector<Bound> short_bounds(std::vector<Bound> of_a_moment, std::vector<Bound> of_seconds) {
  for (Bound& bound : of_a_moment) bound.length = Length::moment;
  for (Bound& bound : of_seconds)
    of_a_moment.emplace_back(std::move(bound)).length = Length::seconds;
  return of_a_moment;
}

std::vector<Bound> quick_bounds() {
  std::vector<Bound> bounds{
      dimension_bound(4, 1, {2, 1}, default_options()),
      dimension_bound(3, 1, {2, 2}, default_options()),
      dimension_bound(3, 1, {2, 1}, main_options({2, 1})),
      fact_bound(3, {0, 0}, {2, 1}, every_policy()),
      fact_bound(2, {0, 0}, {2, 2}, every_policy()),
      pair_bound("star", star_pair_schema(), {1, 1}, {1, 1}, every_policy()),
      pair_bound("constellation", constellation_pair_schema(), {1, 1}, {1, 1}, every_policy()),
  };
  for (const auto& more : {stage_bounds(), targeted_bounds()}) {
    bounds.insert(bounds.end(), more.begin(), more.end());
  }
  return bounds;
}

std::vector<Bound> deep_bounds() {
  std::vector<Bound> bounds = quick_bounds();
  bounds.push_back(dimension_bound(3, 1, {2, 2}, main_options({2, 2})));
  bounds.push_back(fact_bound(3, {0, 0}, {2, 2}, every_policy()));
  bounds.push_back(dimension_bound(3, 2, {2, 2}, default_options()));
  bounds.push_back(dimension_bound(4, 2, {2, 1}, default_options()));
  bounds.push_back(dimension_bound(4, 1, {3, 2}, default_options()));
  bounds.push_back(dimension_bound(5, 1, {2, 2}, default_options()));
  return bounds;
}

}  // namespace starmerge
