#include "tools/guess/describe/describe.hpp"

#include "tools/guess/describe/headers.hpp"
#include "tools/guess/evidence/excerpts.hpp"
#include "tools/support/text/local_spellings.hpp"
#include "tools/support/text/names.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/sources.hpp"
#include "tools/tables/warehouses/composite_keys.hpp"
#include "tools/tables/warehouses/description.hpp"
#include "tools/tables/warehouses/link_spelling.hpp"
#include "tools/tables/warehouses/table_loader.hpp"

namespace starmerge {
namespace describing {
namespace {

Json one_or_list(const Levels& columns) {
  return columns.size() == 1 ? Json(columns[0]) : Json(columns);
}

/// Gives the column the type `date` in its `table` value, if each of its values is a date that can
/// be read in one way only. A table has one order for all its dates.
bool declare_date(Json& source, const SurveyedColumn& column) {
  bool fits_day_first = column.content == Content::day;
  bool fits_month_first = fits_day_first;
  bool needs_order = false;
  for (const auto& [value, rows] : column.profile.values()) {
    if (!fits_day_first && !fits_month_first) break;
    const std::string text = column.profile.dictionary().text(value);
    if (text == "-1" || text == "0") continue;
    const auto day_first = plain_date(text, DateOrder::day_first);
    const auto month_first = plain_date(text, DateOrder::month_first);
    fits_day_first &= day_first.has_value();
    fits_month_first &= month_first.has_value();
    needs_order |= day_first != month_first;
  }
  if (needs_order ? fits_day_first == fits_month_first : !fits_day_first) return false;
  const std::string order = fits_day_first ? "dmy" : "mdy";
  with_settings(source);
  if (needs_order && source.emplace("date_order", order).first.value() != order) return false;
  source["types"][column.name] = "date";
  return true;
}

class Describer {
 public:
  Describer(const Survey& survey, std::vector<Json> sources, Dictionary& dictionary)
      : survey_(survey), sources_(std::move(sources)), dictionary_(dictionary) {
    for (std::size_t t = 0; t < survey.size(); ++t) {
      for (const SurveyedColumn& column : survey[t].columns) declare_dates(t, column);
    }
  }

  /// The positions of the tables that are described so far.
  std::set<std::size_t> used;

  Json dimension(std::size_t t, Warehouse<Code>& warehouse) {
    const SurveyedTable& table = survey_[t];
    Dimension<Code> dimension{table.bare->name, joined_name(table.id), table.bare->table};
    Json more{{"id", one_or_list(table.id)}};
    settle(dimension.table, table.id, more);
    const JoinKeys join_keys = flatten(t, dimension.table, more);
    for (const Attribute& parent : table.parents) more["references"][parent] = dimension.name;
    dimension = with_inferred_hierarchies(std::move(dimension), dictionary_, join_keys);
    dimension.table = {};
    Json json = describe_dimension(warehouse.dimensions.emplace_back(dimension), sources_[t]);
    json.update(more);
    return json;
  }

  Json fact(std::size_t t, Warehouse<Code>& warehouse) {
    Fact<Code> fact = keys_and_measures(survey_, survey_[t]);
    used.insert(t);
    Json links = Json::array();
    for (const TableLink& link : survey_[t].links) {
      const std::string& name = survey_[link.target].bare->name;
      fact.links.push_back({joined_name(link.columns), name});
      links.push_back({{"column", one_or_list(link.columns)}, {"dimension", name}});
      if (!dated_.contains(link.target)) respelling(t, link, links.back());
    }
    Json json = describe_fact(warehouse.facts.emplace_back(std::move(fact)), sources_[t]);
    json["links"] = std::move(links);
    return json;
  }

 private:
  /// An id takes the type only with all its links, which inherit it.
  void declare_dates(std::size_t t, const SurveyedColumn& column) {
    const SurveyedTable& table = survey_[t];
    if (column.content != Content::day || table.links_by(column.name) ||
        column.profile.sample().back().is_packed())
      return;
    std::vector<Json> sources = sources_;
    bool fits = declare_date(sources[t], column);
    const bool is_id = has_level(table.id, column.name);
    for (const std::size_t other : is_id ? table.linked_by : std::set<std::size_t>{}) {
      for (const TableLink& link : survey_[other].links) {
        fits = fits && (link.target != t ||
                        (survey_[other].is_fact && link.columns.size() == 1 &&
                         declare_date(sources[other], survey_[other].column(link.columns[0]))));
      }
    }
    if (fits) sources_ = std::move(sources);
    if (fits && is_id) dated_.insert(t);
  }

  /// The ids for those of the link's values that are spelled otherwise. If there are any, its
  /// `entry` gets the readings.
  CellMap<Code, Code> respelling(std::size_t t, const TableLink& link, Json& entry) const {
    const auto [own, other] = link.readings;
    if (own == nullptr) return {};
    const SurveyedTable& target = survey_[link.target];
    std::vector<Code> values;
    for (const auto& [value, rows] : survey_[t].column(link.columns[0]).profile.values())
      values.push_back(value);
    auto ids = ids_spelled_otherwise(values, *target.column(target.id[0]).cells, link.readings,
                                     dictionary_);
    if (!ids.empty()) entry["as"] = own == other ? Json(own->name) : Json{own->name, other->name};
    return ids;
  }

  void settle(Table<Code>& table, const Levels& id, Json& dimension) const {
    add_joined_column(table, id, dictionary_, joined_name(id));
    if (!make_ids_unique(table, joined_name(id), dictionary_, numbered_rows(""),
                         FaultyIds::renumber)
             .empty())
      dimension["faulty_ids"] = "renumber";
  }

  /// Joins the tables that the dimension links, and those that they link, each once.
  JoinKeys flatten(std::size_t t, Table<Code>& flat, Json& dimension) {
    struct Join {
      std::size_t from;
      const TableLink* link;
      std::string prefix;
    };
    JoinKeys join_keys;
    std::set<std::size_t> own{t};
    std::vector<Join> joins;
    for (const TableLink& link : survey_[t].links) joins.push_back({t, &link, ""});
    for (std::size_t i = 0; i < joins.size(); ++i) {
      const Join join = joins[i];
      if (!own.insert(join.link->target).second) continue;
      const SurveyedTable& target = survey_[join.link->target];
      Levels columns = join.link->columns;
      for (Attribute& column : columns) column.insert(0, join.prefix);
      Levels added = target.bare->table.names();
      std::erase_if(added, [&](const Attribute& name) {
        return has_level(target.id, name) || (name == sources_column && flat.has(name));
      });
      // The reader takes `Name` for a missing `name`, so those clash too.
      const bool clashes = std::ranges::find_first_of(
                               added, flat.columns, {}, plain_name,
                               [](const auto& one) { return plain_name(one.name); }) != added.end();
      const std::string prefix = clashes ? target.bare->name + "_" : "";
      Json entry{{"column", one_or_list(columns)}, {"table", sources_[join.link->target]}};
      if (target.id != columns) entry["id"] = one_or_list(target.id);
      if (clashes) entry["prefix"] = prefix;
      replace_cells(flat[columns[0]], respelling(join.from, *join.link, entry));
      dimension["snowflake"].push_back(std::move(entry));
      for (const Attribute& name : added) join_keys[prefix + name] = joined_name(columns);
      Table<Code> outer = target.bare->table;
      settle(outer, target.id, dimension);
      join_on_parts(flat, columns, std::move(outer), target.id, prefix, dictionary_,
                    target.bare->name);
      for (const TableLink& next : target.links) {
        if (shared_levels(next.columns, target.id).empty())
          joins.push_back({join.link->target, &next, prefix});
      }
    }
    used.merge(own);
    return join_keys;
  }

  const Survey& survey_;
  std::vector<Json> sources_;
  Dictionary& dictionary_;
  /// The tables whose id has the type `date`.
  std::set<std::size_t> dated_;
};

/// Whether it is only a line or two of text, such as a sheet of notes.
bool is_a_note(const SurveyedTable& table) {
  const Table<Code>& cells = table.bare->table;
  return table.links.empty() && table.linked_by.empty() && cells.rows() <= 1 &&
         (cells.columns.size() <= 1 || cells.rows() == 0) &&
         std::ranges::none_of(cells.names(), is_named_as_key);
}

Json tables_skipped(const Findings& findings) {
  Json list = Json::array();
  for (const Finding& finding : findings) {
    const auto* skipped = std::get_if<found::Skipped>(&finding.evidence);
    if (skipped == nullptr || skipped->why == found::Skipped::other_warehouse ||
        (skipped->why == found::Skipped::no_table && skipped->detail.empty()))
      continue;
    const bool is_derived =
        skipped->why == found::Skipped::view || skipped->why == found::Skipped::virtual_table;
    list.push_back({{"name", std::filesystem::path(skipped->name).filename().string()},
                    {"reason", !skipped->detail.empty() ? skipped->detail
                               : is_derived             ? "it is a view or a virtual table"
                                                        : "it is hidden or empty"}});
  }
  return list;
}

}  // namespace
}  // namespace describing

Described describe_tables(const std::string& name, const FoundTables& found,
                          const describing::Survey& survey, const std::vector<std::string>& facts,
                          Dictionary& dictionary) {
  using namespace describing;
  Described result{describe({name}, {}), {name}};
  Describer describer(survey, found.sources, dictionary);

  const auto is_fact = [&](std::size_t t) { return survey[t].is_fact; };
  for (std::size_t t = 0; t < survey.size(); ++t) {
    const SurveyedTable& table = survey[t];
    const bool stands_alone =
        facts.empty() && !is_fact(t) && table.linked_by.empty() && !is_a_note(table);
    if (stands_alone || std::ranges::any_of(table.linked_by, is_fact) ||
        (table.is_also_a_dimension && !table.linked_by.empty()))
      result.description["dimensions"].push_back(describer.dimension(t, result.warehouse));
  }
  Json left_out = tables_skipped(found.findings);
  for (std::size_t t = 0; t < survey.size(); ++t) {
    const SurveyedTable& table = survey[t];
    if (is_fact(t) && !is_a_note(table)) {
      result.description["facts"].push_back(describer.fact(t, result.warehouse));
    } else if (describer.used.contains(t)) {
      continue;
    } else if (facts.empty() && !table.linked_by.empty()) {
      // Declared keys may lead round in a circle.
      result.description["dimensions"].push_back(describer.dimension(t, result.warehouse));
    } else {
      const char* reason =
          is_a_note(table) ? "it is a note, or has no rows" : "--fact did not ask for it";
      left_out.push_back({{"name", table.bare->name}, {"reason", reason}});
      result.findings.push_back({{}, found::LeftOut{table.bare->name, reason}});
    }
  }
  if (describer.used.empty())
    throw Refusal(name, "none of its tables has rows", "Give each table a header and rows");
  record(found.answers, result.description);
  if (!left_out.empty()) result.description["left_out"] = std::move(left_out);
  return result;
}

Doubts doubts_about(const describing::Survey& survey) {
  using namespace describing;
  Doubts doubts;
  for (const SurveyedTable& table : survey) {
    const std::string& name = table.bare->name;
    const Dictionary& texts = table.columns.at(0).profile.dictionary();
    if (auto doubt = doubt_about_header(survey, table)) doubts.push_back(std::move(*doubt));
    const auto is_a_day_of_several_rows = [](const SurveyedColumn& one) {
      return one.content == Content::day && !one.rank_as_id;
    };
    if (table.is_settled || table.links.empty() || !table.linked_by.empty() ||
        mentions(name, Words::dimension) || std::ranges::any_of(survey, &SurveyedTable::is_fact) ||
        std::ranges::none_of(table.columns, is_a_day_of_several_rows) ||
        keys_and_measures(survey, table).measures.empty())
      continue;
    doubts.push_back(
        {Topic::table,
         name,
         "it has links, dates and numbers as a fact has, but names its rows as a dimension does",
         {{"Its rows are events, and their numbers add up",
           {.tables = {{.left = name, .is = "fact"}}}},
          {"Its rows are things, such as people or products",
           {.tables = {{.left = name, .is = "dimension"}}}}},
         first_rows(name, table.bare->table, texts)});
  }
  return doubts;
}

}  // namespace starmerge
