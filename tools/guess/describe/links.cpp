#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "tools/guess/describe/survey.hpp"
#include "tools/guess/evidence/chance.hpp"
#include "tools/guess/evidence/excerpts.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/support/text/names.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge::describing {
namespace {

/// A column whose values are ids of the table at the position `target`.
struct Candidate {
  const SurveyedColumn* column;
  std::size_t target;
  const SurveyedColumn* id;
  double by_names = 0;
  double by_values = 0;
  /// The share of the column's values that are ids.
  double found = 0;
  Readings readings{};

  bool is_named() const { return by_names >= threshold::role_in_name; }
};

double evidence_of_names(const Attribute& column, const SurveyedColumn& id,
                         const std::string& table) {
  const std::string name = plain_name(column);
  const std::string key =
      (is_among(id.name, Words::generic) ? stem_of_table(table) : "") + plain_name(id.name);
  if (is_named_after(column, table))
    return threshold::table_in_name + (name == key ? threshold::role_in_name : 0);
  // A column that is unique by accident, such as a city, is no id for its name alone.
  const bool may_be_id =
      id.rank_as_id > 0 || id.content == Content::code || id.profile.is_counter();
  if (!may_be_id || is_among(column, Words::generic) || is_among(column, Words::row_number))
    return 0;
  if (name == key) {
    const bool has_table = has_level(words_of(column), stem_of_table(table));
    return has_table ? threshold::table_in_name : threshold::id_in_name;
  }
  if (name.ends_with(key) || (name.starts_with(key) && words_of(id.name).size() > 1))
    return threshold::role_in_name;
  const auto is_shared = [&](const std::string& word) {
    return word.size() > 2 && !is_among(word, Words::generic) &&
           (key + " " + plain_name(table)).find(word) != std::string::npos;
  };
  return std::ranges::any_of(words_of(column), is_shared) ? threshold::word_in_name : 0;
}

/// Any small numbers lie within a counter. But only links reach its ends, keep clear of its gaps,
/// and spread over it, while quantities crowd at its start.
double evidence_of_numbers(const SurveyedColumn& column, const SurveyedColumn& id) {
  const auto& ids = id.numbers;
  std::vector<double> ranks;
  std::size_t beyond = 0;
  double crowded = 0;
  double rows = 0;
  double sum_of_ranks = 0;
  for (const auto& [number, count] : column.numbers) {
    const auto at = std::ranges::lower_bound(ids, std::pair(number, std::size_t{0}));
    beyond += at == ids.end() ? 1U : 0U;
    if (at == ids.end() || at->first != number) continue;
    ranks.push_back(static_cast<double>(at - ids.begin() + 1));
    crowded += at + 1 == ids.end() || (at + 1)->first == number + 1 ? 1 : 0;
    rows += static_cast<double>(count);
    sum_of_ranks += static_cast<double>(count) * ranks.back();
  }
  if (ranks.empty()) return 0;
  const auto surprise_of_end = [](double ratio) {
    return std::max(0.0, std::log(threshold::spread_of_magnitudes / std::log(ratio)));
  };
  const auto hits = static_cast<double>(ranks.size());
  const double first = std::max(1.0, ids.front().first);
  const double least = std::max(first, column.numbers.front().first);
  const double skew = std::log(2 * sum_of_ranks / rows / (ranks.front() + ranks.back()));
  const double spread = std::log(2 * (ranks.back() - ranks.front() + 1) / ranks.back());
  return surprise_of_end(static_cast<double>(ids.size() + 1 + beyond) / ranks.back()) +
         std::min(std::log(first), surprise_of_end((least + 1) / first)) +
         surprise_of(ranks.size(), column.numbers.size(), (crowded + 1) / (hits + 1)) +
         threshold::weight_of_variety * std::log(hits) +
         threshold::weight_of_skew * std::min(0.0, skew) + std::min(0.0, spread);
}

/// What its name must say, since the values of such a column lie among ids by their nature.
double names_needed(const SurveyedColumn& column, const SurveyedTable& table) {
  if (column.content == Content::amount) return threshold::id_in_name;
  if (column.numbers.empty()) return 0;
  if (column.profile.is_nearly_unique() && column.profile.is_counter() &&
      (column.profile.density() > threshold::most || column.ascends()))
    return table.id == Levels{column.name} ? threshold::table_in_name : threshold::role_in_name;
  const bool is_calendar =
      table.lists_days() && std::ranges::any_of(table.columns, &SurveyedColumn::holds_years);
  return is_calendar ? threshold::role_in_name : 0;
}

/// A fact of a single day has each member once, as its dimension has.
bool is_a_snapshot(const SurveyedTable& table) {
  return !table.names_its_members && std::ranges::any_of(table.columns, [](const auto& one) {
    return one.content == Content::day && one.profile.values().size() == 1 &&
           !mentions(one.name, Words::update);
  });
}

class Linker {
 public:
  explicit Linker(Survey& survey) : survey_(survey), candidates_(survey.size()) {}

  Doubts link(const std::vector<std::string>& facts) && {
    std::vector<std::size_t> order(survey_.size());
    std::iota(order.begin(), order.end(), 0);
    for (const std::size_t t : order) follow_declared_keys(t);
    for (const std::size_t t : order) list_candidates(t);
    // The largest tables are the facts, so their use of a column counts first.
    std::ranges::stable_sort(order, std::greater{}, [&](std::size_t t) {
      return std::pair(survey_[t].bare->table.rows(),
                       std::ranges::count_if(survey_[t].columns, &SurveyedColumn::holds_numbers));
    });
    for (const std::size_t t : order) follow_values(t, has_level(facts, survey_[t].bare->name));
    for (SurveyedTable& table : survey_) {
      table.is_fact = facts.empty() ? table.is_fact && table.linked_by.empty()
                                    : has_level(facts, table.bare->name);
      std::ranges::stable_sort(table.links, {}, [&](const TableLink& link) {
        return position_of(table.bare->table, link.columns[0]);
      });
      find_parents(table);
    }
    return std::move(doubts_);
  }

 private:
  bool is_open(std::size_t target, const Levels& id) const {
    return survey_[target].linked_by.empty() || survey_[target].id == id;
  }

  void use_id(std::size_t t, std::size_t target, const Levels& id) {
    survey_[target].id = id;
    survey_[target].linked_by.insert(t);
  }

  void follow_declared_keys(std::size_t t) {
    for (const ForeignKey& key : survey_[t].bare->foreign_keys) {
      const auto other = std::ranges::find(survey_, folded(key.target), [](const auto& one) {
        return folded(one.bare->name_in_file.empty() ? one.bare->name : one.bare->name_in_file);
      });
      if (other == survey_.end()) continue;
      const auto target = static_cast<std::size_t>(other - survey_.begin());
      const Levels& primary = other->bare->primary_key;
      const Levels& own = primary.empty() ? other->id : primary;
      const Levels parts = key.target_columns.empty() ? own : key.target_columns;
      // The parts in the order of the primary key, however this reference lists them.
      const Levels id = std::ranges::is_permutation(parts, primary) ? primary : parts;
      if (shared_levels(id, other->bare->table.names()).size() != key.columns.size() ||
          id.size() != key.columns.size() || !is_open(target, id) ||
          (id.size() == 1 && !other->column(id[0]).rank_as_id))
        continue;
      Levels columns;
      for (const Attribute& part : id)
        columns.push_back(
            *(key.columns.begin() + (std::ranges::find(parts, part) - parts.begin())));
      if (target != t) {
        survey_[t].links.push_back({columns, target});
        use_id(t, target, id);
      } else if (id.size() == 1 && other->id == id) {
        other->parents.push_back(columns[0]);
      }
    }
  }

  /// Adds what the values say, and tells whether that can be enough.
  bool weigh(Candidate& one) {
    const Profile& own = one.column->profile;
    const Profile& ids = one.id->profile;
    const bool may_dangle = one.is_named() || (one.id->rank_as_id > 0 && one.id->numbers.empty());
    const double needed = may_dangle ? threshold::most : threshold::nearly_all;
    std::size_t hits = 0;
    for (const auto& [reading, id_reading] : common_readings(own, ids)) {
      auto [forms, is_new] = sampled_forms_.try_emplace({&own, reading});
      for (const Code cell : is_new ? own.sample() : std::vector<Code>{}) {
        const std::string text = own.dictionary().text(cell);
        if (text != "0" && !stands_for_no_value(text))
          forms->second.push_back(own.form(cell, *reading));
      }
      const auto& known = ids.forms(*id_reading);
      // Each column meets each id, so give up once too many are missing.
      std::size_t count = forms->second.size();
      for (const Form form : forms->second)
        if (!known.contains(form) && share_of(--count, forms->second.size()) < needed) break;
      if (count <= hits) continue;
      hits = count;
      one.readings = {reading, id_reading};
      one.found = share_of(hits, forms->second.size());
      one.by_values = surprise_of(hits, forms->second.size(), threshold::chance_of_a_word);
    }
    // It may hold only the unknown member, or have no rows.
    if (sampled_forms_[{&own, common_readings(own, ids)[0].first}].empty())
      return one.by_names >= threshold::id_in_name;
    if (one.found < needed) return false;
    if (one.column->content == Content::whole_number && one.id->content == Content::whole_number)
      one.by_values = std::max(0.0, evidence_of_numbers(*one.column, *one.id));
    one.by_values = std::min(one.by_values, threshold::sure);
    return one.by_values + one.by_names + threshold::place_of_column >= threshold::link;
  }

  void list_candidates(std::size_t t) {
    for (const SurveyedColumn& column : survey_[t].columns) {
      if (column.content == Content::nothing || has_level(survey_[t].parents, column.name))
        continue;
      const double needed = names_needed(column, survey_[t]);
      for (std::size_t target = 0; target < survey_.size(); ++target) {
        const std::string& name = survey_[target].bare->name;
        if (target == t || mentions(name, Words::fact)) continue;
        for (const SurveyedColumn& id : survey_[target].columns) {
          if (!id.rank_as_id) continue;
          Candidate one{&column, target, &id, evidence_of_names(column.name, id, name)};
          const bool is_plain = needed == 0 || survey_[target].id == Levels{id.name};
          if (one.by_names < (is_plain ? needed : threshold::table_in_name) || !weigh(one))
            continue;
          candidates_[t].push_back(one);
          claims_[&id].emplace_back(t, one);
          names_speak_ |= one.by_names >= threshold::id_in_name;
        }
      }
    }
  }

  /// Whether it agrees with the links that are chosen.
  bool is_possible(std::size_t t, const Candidate& one) const {
    const SurveyedTable& table = survey_[t];
    const SurveyedTable& target = survey_[one.target];
    // Of two tables with one id, the larger owns it, or the one that it is named after.
    const bool is_own_id =
        table.id == Levels{one.column->name} &&
        (!table.linked_by.empty() || is_named_after(one.column->name, table.bare->name) ||
         (table.names_its_members && is_a_snapshot(target)) ||
         (!one.is_named() && one.column->profile.is_nearly_unique() &&
          target.bare->table.rows() < table.bare->table.rows()));
    const bool is_star =
        target.is_fact && target.links.size() > 1 && one.by_names < threshold::table_in_name;
    const auto is_meant = [&](const Candidate& other) {
      return other.column == one.column && other.is_named() && other.found >= one.found &&
             other.target != one.target;
    };
    return !table.links_by(one.column->name) && !is_own_id && !is_star &&
           (one.is_named() || std::ranges::none_of(candidates_[t], is_meant)) &&
           is_open(one.target, {one.id->name}) && !leads_to(survey_, one.target, t);
  }

  /// A table in the folder is there to be linked. Once it is, a link without a name must show more,
  /// and more still among tables whose other links have names.
  double evidence_of(std::size_t t, const Candidate& one) const {
    double evidence = one.by_values + one.by_names;
    const SurveyedTable& table = survey_[t];
    const SurveyedTable& target = survey_[one.target];
    const bool is_dimension = !table.linked_by.empty() || table.names_its_members;
    const bool is_sound = one.id->profile.values().size() == one.id->profile.rows();
    if (is_dimension && names_speak_ && target.id != Levels{one.id->name} &&
        one.by_names < (is_sound ? threshold::role_in_name : threshold::table_in_name))
      return 0;
    if (one.is_named() || one.id->numbers.empty()) return evidence;
    const auto is_rival = [&](const auto& claim) {
      const auto& [source, other] = claim;
      return (other.by_names >= threshold::id_in_name && !other.column->rank_as_id) ||
             (source != t && survey_[source].names_its_members &&
              other.by_values > one.by_values + threshold::tie);
    };
    const bool is_odd = names_speak_ && one.by_names == 0;
    if (target.linked_by.contains(t) || (is_dimension && !target.linked_by.empty()) ||
        std::ranges::any_of(claims_.at(one.id), is_rival) ||
        (is_dimension && is_odd && !is_named_as_key(one.column->name)))
      evidence -= is_odd ? threshold::id_in_name : threshold::second_link;
    if ((is_dimension || target.is_fact) && target.bare->table.rows() > table.bare->table.rows())
      evidence -= threshold::second_link;
    if (one.column == &table.columns.back()) return evidence - threshold::place_of_column;
    const bool leads = !is_dimension && table.has_among_keys(*one.column);
    return evidence + (leads ? threshold::place_of_column : 0);
  }

  /// The best of the candidates, if one is good enough, and any other table that fits as well.
  std::pair<const Candidate*, const Candidate*> best_of(std::size_t t) const {
    std::vector<std::pair<double, const Candidate*>> scores;
    for (const Candidate& one : candidates_[t]) {
      if (!is_possible(t, one) || evidence_of(t, one) < threshold::link) continue;
      const double covered = std::min(
          1.0, share_of(one.column->profile.values().size(), one.id->profile.values().size()));
      const double tie_break = one.id->rank_as_id.value_or(0) + covered +
                               (survey_[one.target].linked_by.contains(t) ? 0 : 1);
      scores.emplace_back(
          evidence_of(t, one) + threshold::sure * one.found + threshold::tie * tie_break, &one);
    }
    if (scores.empty()) return {};
    const auto best = *std::ranges::max_element(scores, {}, [](auto one) { return one.first; });
    const auto rival = std::ranges::find_if(scores, [&](const auto& one) {
      return one.second->column == best.second->column && one.first > best.first - threshold::tie &&
             one.second->target != best.second->target;
    });
    return {best.second, rival == scores.end() ? nullptr : rival->second};
  }

  void doubt_link(const SurveyedTable& table, const Candidate& best, const Candidate& rival) {
    const Attribute& column = best.column->name;
    const Dictionary& texts = best.column->profile.dictionary();
    Doubt doubt{
        Topic::table,
        table.bare->name,
        fmt::format("{} is taken to hold the ids of {}, but its values fit those of {} as well",
                    brief_name(column), brief_name(survey_[best.target].bare->name),
                    brief_name(survey_[rival.target].bare->name)),
        {},
        first_rows(table.bare->name, table.bare->table, texts)};
    for (const BareTable* target : {survey_[best.target].bare, survey_[rival.target].bare}) {
      doubt.answers.push_back(
          {"It links " + brief_name(target->name),
           {.tables = {{.left = doubt.table, .column = column, .links = target->name}}}});
      doubt.rows = doubt.rows + first_rows(target->name, target->table, texts);
    }
    doubts_.push_back(std::move(doubt));
  }

  void follow_values(std::size_t t, bool is_fact_anyway) {
    SurveyedTable& table = survey_[t];
    std::vector<std::pair<Attribute, std::pair<std::size_t, Levels>>> days;
    for (auto [best, rival] = best_of(t); best != nullptr; std::tie(best, rival) = best_of(t)) {
      const Attribute& name = best->column->name;
      if (best->column->content == Content::day && best->by_names < threshold::id_in_name)
        days.insert(days.begin(), {name, {best->target, survey_[best->target].id}});
      table.links.push_back({{name}, best->target, best->readings});
      use_id(t, best->target, {best->id->name});
      if (rival != nullptr) doubt_link(table, *best, *rival);
    }
    table.is_fact =
        is_fact_anyway || (table.linked_by.empty() && looks_like_a_fact(survey_, table));
    if (table.is_fact) return;
    // A calendar holds any day, such as that on which a shop opened, and is no part of the shop.
    for (const auto& day : days) {
      const auto& [target, earlier_id] = day.second;
      std::erase_if(table.links,
                    [&](const TableLink& link) { return link.columns[0] == day.first; });
      if (std::ranges::count(table.links, target, &TableLink::target) > 0) continue;
      survey_[target].linked_by.erase(t);
      survey_[target].id = earlier_id;
    }
  }

  void find_parents(SurveyedTable& table) {
    if (table.id.size() != 1 || table.is_fact) return;
    const SurveyedColumn& id = table.column(table.id[0]);
    for (const SurveyedColumn& column : table.columns) {
      if (&column == &id || table.links_by(column.name) || has_level(table.parents, column.name))
        continue;
      Candidate one{&column, 0, &id};
      if (mentions(column.name, Words::parent)) {
        one.by_names = threshold::id_in_name;
      } else if (column.rank_as_id || column.content == Content::day) {
        continue;
      } else {
        one.by_names = evidence_of_names(column.name, id, table.bare->name);
      }
      const bool may_be = one.is_named() || (id.numbers.empty() && id.content == Content::code);
      if (may_be && weigh(one)) table.parents.push_back(column.name);
    }
  }

  Survey& survey_;
  /// By the position of the table that has the column.
  std::vector<std::vector<Candidate>> candidates_;
  /// For an id: each candidate that leads to it, with the position of its table.
  std::map<const SurveyedColumn*, std::vector<std::pair<std::size_t, Candidate>>> claims_;
  std::map<std::pair<const Profile*, const Reading*>, std::vector<Form>> sampled_forms_;
  /// Whether some link is named as its id or its table is.
  bool names_speak_ = false;
  Doubts doubts_;
};

}  // namespace

Doubts link_tables(Survey& survey, const std::vector<std::string>& facts) {
  return Linker(survey).link(facts);
}

}  // namespace starmerge::describing
