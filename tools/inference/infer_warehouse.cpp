#include "model/validity.hpp"
#include "tools/inference/inference.hpp"
#include "tools/text/local_spellings.hpp"
#include "tools/text/names.hpp"
#include "tools/warehouses/composite_keys.hpp"
#include "tools/warehouses/description.hpp"
#include "tools/warehouses/table_loader.hpp"

namespace starmerge {
namespace {

struct Survey {
  const std::vector<BareTable>& tables;
  ValueEvidence& values;
  std::vector<TableKeys> keys;
  /// The `table` value of each, to which settings are added.
  std::vector<Json> sources;

  void set(std::size_t t, const Json& settings) {
    if (sources[t].is_string()) sources[t] = Json{{"file", sources[t]}};
    sources[t].merge_patch(settings);
  }
};

Json one_or_list(const Levels& columns) {
  return columns.size() == 1 ? Json(columns[0]) : Json(columns);
}

/// Says whether it could: a table has one order for all its dates.
bool declare_date(Survey& survey, std::size_t t, const Attribute& column) {
  const auto style = sure_date_style(survey.tables[t].table[column], survey.values);
  if (!style) return false;
  if (*style != DateStyle::year_first) {
    const char* order = *style == DateStyle::day_first ? "dmy" : "mdy";
    if (survey.sources[t].is_object() &&
        survey.sources[t].value("date_order", order) != std::string(order))
      return false;
    survey.set(t, {{"date_order", order}});
  }
  survey.set(t, {{"types", {{column, "date"}}}});
  return true;
}

/// An id takes a type only with all its links, which inherit it.
void propose_id_type(Survey& survey, std::size_t d) {
  if (survey.keys[d].id.size() != 1) return;
  const Attribute& id = survey.keys[d].id[0];
  const ColumnCells& ids = survey.tables[d].table[id];
  const auto style = sure_date_style(ids, survey.values);
  const auto is_of_type = [&](const ColumnCells& cells) {
    if (style && sure_date_style(cells, survey.values)) return true;
    return std::ranges::all_of(survey.values.values(cells), [&](Code cell) {
      const std::string text = survey.values.dictionary().text(cell);
      return style ? date_in_style(text, *style).has_value()
                   : plain_integer(text, '.') && !is_cut_by_spreadsheet(text);
    });
  };
  bool is_needed = style && survey.values.is_text(ids);
  std::vector<std::pair<std::size_t, Attribute>> links;
  for (std::size_t t = 0; t < survey.tables.size(); ++t) {
    for (const auto& [columns, target] : survey.keys[t].references) {
      if (target != d) continue;
      const Containment found =
          containment_of(survey.tables[t].table[columns[0]], ids, survey.values);
      is_needed |= found.as_typed > found.as_written;
      links.emplace_back(t, columns[0]);
    }
  }
  const auto fits = [&](const auto& link) {
    return survey.keys[link.first].is_fact &&
           is_of_type(survey.tables[link.first].table[link.second]);
  };
  if (!is_needed || !is_of_type(ids) || !std::ranges::all_of(links, fits)) return;
  if (!style) return survey.set(d, {{"types", {{id, "integer"}}}});
  declare_date(survey, d, id);
  for (const auto& [t, column] : links) declare_date(survey, t, column);
}

void propose_date_types(Survey& survey, std::size_t t) {
  const TableKeys& keys = survey.keys[t];
  for (const auto& [name, cells] : survey.tables[t].table.columns) {
    const auto has_it = [&, &name = name](const KeyReference& one) {
      return has_level(one.columns, name);
    };
    const bool is_key =
        (!keys.is_fact && has_level(keys.id, name)) || std::ranges::any_of(keys.references, has_it);
    if (!is_key && survey.values.is_text(cells)) declare_date(survey, t, name);
  }
}

Fact<Code> infer_fact(Survey& survey, std::size_t t) {
  const BareTable& table = survey.tables[t];
  Fact<Code> fact{table.name};
  Levels linked;
  Levels declared = table.primary_key;
  for (const ForeignKey& key : table.foreign_keys)
    declared.insert(declared.end(), key.columns.begin(), key.columns.end());
  for (const auto& [columns, target] : survey.keys[t].references) {
    fact.links.push_back({joined_name(columns), survey.tables[target].name});
    linked.insert(linked.end(), columns.begin(), columns.end());
  }
  for (const auto& column : table.table.columns) {
    if (has_level(linked, column.name)) continue;
    // Without its date in the key, one day's sale would fuse with another's.
    const Content content =
        has_level(declared, column.name) ? Content::key : content_of(column, survey.values);
    if (content != Content::text && content != Content::bookkeeping)
      (content == Content::amount ? fact.measures : fact.degenerate).push_back(column.name);
  }
  return fact;
}

/// Joins the tables that the dimension refers to, and those that they refer to, each once. Returns
/// its `snowflake`.
Json flatten(const Survey& survey, std::size_t t, Table<Code>& flat, std::set<std::size_t>& joined,
             JoinKeys& join_keys, Dictionary& dictionary) {
  Json snowflake;
  std::set<std::size_t> own{t};
  std::vector<KeyReference> open = survey.keys[t].references;
  for (std::size_t i = 0; i < open.size(); ++i) {
    const auto [columns, target] = KeyReference(open[i]);
    if (!own.insert(target).second) continue;
    const std::string& name = survey.tables[target].name;
    const Levels& id = survey.keys[target].id;
    Table<Code> outer = survey.tables[target].table;
    // The reader takes `Name` for a missing `name`, so those clash too.
    std::set<std::string> taken;
    for (const Attribute& one : flat.names()) taken.insert(plain_name(one));
    const bool clashes = std::ranges::any_of(outer.names(), [&](const Attribute& one) {
      return !has_level(id, one) && taken.contains(plain_name(one));
    });
    const std::string prefix = clashes ? name + "_" : "";
    Json entry{{"column", one_or_list(columns)}, {"table", survey.sources[target]}};
    if (id != columns) entry["id"] = one_or_list(id);
    if (clashes) entry["prefix"] = prefix;
    snowflake.push_back(std::move(entry));
    for (const Attribute& one : outer.names()) {
      if (!has_level(id, one)) join_keys[prefix + one] = joined_name(columns);
    }
    join_on_parts(flat, columns, std::move(outer), id, prefix, dictionary, name);
    for (KeyReference next : survey.keys[target].references) {
      if (!shared_levels(next.columns, id).empty()) continue;
      for (Attribute& column : next.columns) column.insert(0, prefix);
      open.push_back(std::move(next));
    }
  }
  joined.merge(own);
  return snowflake;
}

void choose_facts(Survey& survey, const std::vector<std::string>& names) {
  for (std::size_t t = 0; t < survey.tables.size() && !names.empty(); ++t) {
    survey.keys[t].is_fact = has_level(names, survey.tables[t].name);
    if (!survey.keys[t].is_fact || !survey.keys[t].references.empty()) continue;
    throw Refusal("--fact", "no column of '" + survey.tables[t].name + "' leads to another table",
                  "Name its key columns after the dimensions' ids");
  }
}

/// Those that facts link; and with `all`, those that have an id and that nothing links.
std::set<std::size_t> choose_dimensions(const Survey& survey, bool all) {
  std::set<std::size_t> chosen;
  std::set<std::size_t> linked;
  for (const TableKeys& keys : survey.keys) {
    for (const KeyReference& reference : keys.references)
      (keys.is_fact ? chosen : linked).insert(reference.target);
  }
  for (std::size_t t = 0; all && t < survey.keys.size(); ++t) {
    if (!survey.keys[t].is_fact && !survey.keys[t].id.empty() && !linked.contains(t))
      chosen.insert(t);
  }
  return chosen;
}

}  // namespace

Inferred infer_warehouse(const std::string& name, const std::vector<BareTable>& tables,
                         const std::vector<Json>& sources, const std::vector<std::string>& facts,
                         Dictionary& dictionary) {
  for (const auto& fact : facts)
    validity::require_among("--fact", "table", fact, validity::names_of(tables));
  ValueEvidence values(dictionary);
  Survey survey{tables, values, infer_keys(tables, facts, values), sources};
  choose_facts(survey, facts);
  const std::set<std::size_t> dimensions = choose_dimensions(survey, facts.empty());
  if (dimensions.empty()) {
    throw Refusal(name, "no table has a column that identifies its rows",
                  "Give each dimension a header and a unique id, or write warehouse.json yourself");
  }
  for (const std::size_t d : dimensions) propose_id_type(survey, d);
  for (std::size_t t = 0; t < tables.size(); ++t) propose_date_types(survey, t);

  Inferred inferred{{}, {name}, {}};
  std::set<std::size_t> used;
  std::map<TableKind, std::vector<std::size_t>> places;
  Json additions = Json::array();
  for (const std::size_t t : dimensions) {
    const TableKeys& keys = survey.keys[t];
    Dimension<Code> dimension{tables[t].name, joined_name(keys.id), tables[t].table};
    add_joined_column(dimension.table, keys.id, dictionary, dimension.name);
    settle_ids(dimension.table, dimension.id, dictionary, numbered_rows(dimension.name));
    Json& more = additions.emplace_back(Json{{"id", one_or_list(keys.id)}});
    JoinKeys join_keys;
    if (Json snowflake = flatten(survey, t, dimension.table, used, join_keys, dictionary);
        !snowflake.is_null())
      more["snowflake"] = std::move(snowflake);
    for (const Attribute& parent : keys.parents) more["references"][parent] = dimension.name;
    inferred.warehouse.dimensions.push_back(
        with_inferred_hierarchies(std::move(dimension), dictionary, join_keys));
    places[TableKind::dimension].push_back(t);
  }
  for (std::size_t t = 0; t < tables.size(); ++t) {
    Fact<Code> fact = survey.keys[t].is_fact ? infer_fact(survey, t) : Fact<Code>{};
    if (!fact.links.empty() || !fact.degenerate.empty()) {
      inferred.warehouse.facts.push_back(std::move(fact));
      places[TableKind::fact].push_back(t);
    } else if (!used.contains(t) && facts.empty()) {
      inferred.findings.push_back({{}, found::UnlinkedTable{tables[t].name}});
    }
  }

  Json& json = inferred.description = describe(
      inferred.warehouse,
      [&](TableKind kind, std::size_t index) { return survey.sources[places[kind][index]]; });
  for (std::size_t d = 0; d < additions.size(); ++d) json["dimensions"][d].update(additions[d]);
  for (std::size_t f = 0; const std::size_t t : places[TableKind::fact]) {
    for (std::size_t i = 0; const auto& reference : survey.keys[t].references)
      json["facts"][f]["links"][i++]["column"] = one_or_list(reference.columns);
    ++f;
  }
  return inferred;
}

}  // namespace starmerge
