#include "tools/guess/describe/precedents.hpp"

#include "tools/guess/evidence/thresholds.hpp"
#include "tools/support/text/names.hpp"

namespace starmerge::describing {
namespace {

constexpr std::size_t users_word = SIZE_MAX;

const SurveyedColumn* column_like(const SurveyedTable& table, const Attribute& name) {
  const auto found = std::ranges::find(table.columns, plain_name(name),
                                       [](const auto& one) { return plain_name(one.name); });
  return found == table.columns.end() ? nullptr : &*found;
}

/// A description need not name all columns.
bool has_its_header(const SurveyedTable& table, const Precedent& twin) {
  return (twin.weight == users_word || twin.columns.size() == table.columns.size()) &&
         std::ranges::all_of(twin.columns, [&](const Attribute& name) {
           return column_like(table, name) != nullptr;
         });
}

/// Its namesake, or else the table with its header. Lists of an id and a name all look alike.
const Precedent* twin_of(const SurveyedTable& table, const Precedents& all) {
  const auto rank = [&](const Precedent& one) {
    return std::tuple(undated_name(one.name) == undated_name(table.bare->name),
                      one.columns.size() > 2 && has_its_header(table, one),
                      one.name == table.bare->name, one.weight);
  };
  const auto best = std::ranges::max_element(all, {}, rank);
  return best != all.end() && (std::get<0>(rank(*best)) || std::get<1>(rank(*best))) ? &*best
                                                                                     : nullptr;
}

/// Links the column if most of its values are such ids, and no other link speaks against it.
void link_if_possible(Survey& survey, std::size_t t, const SurveyedColumn* column,
                      std::size_t target, const Levels& id) {
  const SurveyedColumn* ids = id.size() == 1 ? column_like(survey[target], id[0]) : nullptr;
  if (column == nullptr || ids == nullptr || !ids->rank_as_id || survey[t].links_by(column->name) ||
      leads_to(survey, target, t) ||
      (!survey[target].linked_by.empty() && survey[target].id != Levels{ids->name}))
    return;
  const ValueOverlap overlap = overlap_of(column->profile, ids->profile);
  if (overlap.tested > 0 && overlap.share() <= threshold::most) return;
  survey[t].links.push_back({{column->name}, target, overlap.readings});
  survey[target].id = {ids->name};
  survey[target].linked_by.insert(t);
}

void unlink(Survey& survey, std::size_t t, const std::function<bool(const TableLink&)>& is_meant) {
  std::erase_if(survey[t].links, is_meant);
  for (std::size_t target = 0; target < survey.size(); ++target) {
    if (std::ranges::count(survey[t].links, target, &TableLink::target) == 0)
      survey[target].linked_by.erase(t);
  }
}

void follow_twin(SurveyedTable& table, const Precedent& twin) {
  const bool is_weightier = twin.weight > 2 * std::size_t{table.bare->table.rows()};
  if (table.linked_by.empty()) {
    const SurveyedColumn* id = twin.id.size() == 1 ? column_like(table, twin.id[0]) : nullptr;
    const bool leads = twin.is_linked || is_weightier;
    if (leads && !twin.is_fact && id != nullptr && id->rank_as_id) table.id = {id->name};
    if (!table.links.empty()) {
      table.is_fact |= twin.is_fact;
    } else if (leads && has_its_header(table, twin)) {
      table.is_fact = twin.is_fact || table.id.empty();
    }
  }
  if (!twin.is_fact || !is_weightier || !has_its_header(table, twin)) return;
  table.parts = Fact<Code>{table.bare->name};
  for (const Link& link : twin.parts.links) table.parts->degenerate.push_back(link.column);
  std::ranges::copy(twin.parts.degenerate, std::back_inserter(table.parts->degenerate));
  table.parts->measures = twin.parts.measures;
  for (Levels* names : {&table.parts->degenerate, &table.parts->measures}) {
    for (Attribute& name : *names) name = column_like(table, name)->name;
    std::erase_if(*names, [&](const Attribute& name) { return table.links_by(name); });
  }
}

void follow_entry(Survey& survey, std::size_t t, const entry::TableRole& listed) {
  for (std::size_t other = 0; other < survey.size(); ++other) {
    if (listed.is == "fact")
      unlink(survey, other, [&](const TableLink& link) { return link.target == t; });
    if (!is_called(survey[other].bare->name, listed.links)) continue;
    unlink(survey, t, [&](const TableLink& link) { return link.columns == Levels{listed.column}; });
    link_if_possible(survey, t, column_like(survey[t], listed.column), other, survey[other].id);
  }
  if (listed.is.empty()) return;
  survey[t].is_fact = listed.is == "fact" || survey[t].id.empty();
  survey[t].is_settled = true;
}

}  // namespace

Precedents precedents_of(const Survey& survey, bool comes_first) {
  Precedents all;
  for (const SurveyedTable& table : survey) {
    Precedent one{table.bare->name,
                  table.bare->table.names(),
                  2 * std::size_t{table.bare->table.rows()} + (comes_first ? 1 : 0),
                  table.is_fact,
                  is_a_dimension(survey, table),
                  !table.linked_by.empty(),
                  table.id};
    if (table.is_fact) one.parts = keys_and_measures(survey, table);
    for (const TableLink& link : table.links) {
      for (const Attribute& column : link.columns)
        one.parts.links.push_back({column, survey[link.target].bare->name});
    }
    all.push_back(std::move(one));
  }
  return all;
}

Precedents precedents_of(const Warehouse<Code>& schema) {
  Precedents all;
  for (const Dimension<Code>& one : schema.dimensions)
    all.push_back({one.name, {one.id}, users_word, false, true, true, {one.id}});
  for (const Fact<Code>& one : schema.facts) {
    Levels columns = one.degenerate;
    std::ranges::copy(one.measures, std::back_inserter(columns));
    for (const Link& link : one.links) columns.push_back(link.column);
    all.push_back({one.name, columns, users_word, true, false, false, {}, one});
  }
  return all;
}

void follow_precedents(Survey& survey, const Precedents& all,
                       const std::vector<entry::TableRole>& entries) {
  std::vector<const Precedent*> twins;
  for (SurveyedTable& table : survey) {
    const Precedent* twin = twins.emplace_back(twin_of(table, all));
    table.is_settled = twin != nullptr && twin->weight == users_word;
    if (twin != nullptr && !table.is_settled) table.twins_columns = twin->columns;
    table.is_also_a_dimension =
        twin != nullptr && (twin->is_dimension || is_a_dimension(survey, table));
  }
  for (std::size_t t = 0; t < survey.size(); ++t) {
    for (const Link& link : twins[t] != nullptr ? twins[t]->parts.links : std::vector<Link>{}) {
      for (std::size_t target = 0; target < survey.size(); ++target) {
        if (twins[target] != nullptr && twins[target]->name == link.dimension)
          link_if_possible(survey, t, column_like(survey[t], link.column), target,
                           twins[target]->id);
      }
    }
  }
  for (std::size_t t = 0; t < survey.size(); ++t) {
    survey[t].is_fact &= survey[t].linked_by.empty();
    if (twins[t] != nullptr) follow_twin(survey[t], *twins[t]);
  }
  for (std::size_t t = 0; t < survey.size(); ++t) {
    for (const entry::TableRole& listed : entries) {
      if (is_called(survey[t].bare->name, listed.left + listed.right))
        follow_entry(survey, t, listed);
    }
  }
}

}  // namespace starmerge::describing
