#pragma once

#include "tools/guess/evidence/profile.hpp"
#include "tools/merge/matching/doubt.hpp"
#include "tools/tables/format.hpp"
#include "tools/tables/values/lexicon.hpp"

namespace starmerge::describing {

/// An amount is any number but a plain whole one. Codes are such as `SO41` and `SO42`.
enum class Content { nothing, day, whole_number, amount, code, words, other };

struct SurveyedColumn {
  SurveyedColumn(const Column<Code>& column, const Dictionary& dictionary);

  bool holds_numbers() const {
    return content == Content::whole_number || content == Content::amount;
  }
  bool holds_years() const;
  bool ascends() const { return std::ranges::is_sorted(*cells, {}, &Code::digits); }

  Attribute name;
  const std::vector<Code>* cells;
  Profile profile;
  Content content;
  /// Of whole numbers: each with its number of rows, the lowest first.
  std::vector<std::pair<double, std::size_t>> numbers;
  /// If it can be the id: how much it looks like one, from 0 for nothing but its values.
  std::optional<int> rank_as_id;
};

/// Columns that hold ids of the table at the position `target`.
struct TableLink {
  Levels columns;
  std::size_t target;
  /// Set if some of them find their id only under these readings.
  Readings readings{};
};

struct SurveyedTable {
  SurveyedTable(const BareTable& table, const std::vector<BareTable>& all,
                const Dictionary& dictionary);

  const SurveyedColumn& column(const Attribute& name) const {
    return columns[position_of(bare->table, name)];
  }
  bool links_by(const Attribute& column) const;
  /// Whether the column is the first, or stands before a link or a date.
  bool has_among_keys(const SurveyedColumn& column) const;
  /// Whether each row has another day.
  bool lists_days() const;

  const BareTable* bare;
  std::vector<SurveyedColumn> columns;
  /// Whether a column has words that tell most rows apart, as a dimension's names do.
  bool names_its_members = false;
  /// What the links to it use, and else the likeliest. Empty if nothing identifies the rows.
  Levels id;
  std::vector<TableLink> links;
  /// The columns that hold ids of the table itself.
  Levels parents;
  std::set<std::size_t> linked_by;
  bool is_fact = false;
  /// Whether the user has said what it is.
  bool is_settled = false;
  /// Whether it stays a dimension if it is joined to another, since its twin is one.
  bool is_also_a_dimension = false;
  /// Those of a bare twin, in their order.
  Levels twins_columns;
  /// Its keys and measures as a fact, if its twin has settled them.
  std::optional<Fact<Code>> parts;
};

using Survey = std::vector<SurveyedTable>;

/// How many of the first `rows` rows differ in these columns. It stops counting at `enough`.
std::size_t count_distinct_rows(const Projection<Code>& columns, std::size_t rows,
                                std::size_t enough = SIZE_MAX);

bool is_named_as_key(const Attribute& column);

/// Whether the column is called after the table, as `customer`, `customer_id` or `CustomerKey` are.
bool is_named_after(const Attribute& column, const std::string& table);

/// Finds each table's links, id and role. The tables that are named in `facts` are facts.
/// Returns the links that could lead to another table as well.
Doubts link_tables(Survey& survey, const std::vector<std::string>& facts);

/// Whether links lead from one table to the other, or the two are one.
bool leads_to(const Survey& survey, std::size_t from, std::size_t to);

/// Whether it is no fact, and not only a part of another dimension.
bool is_a_dimension(const Survey& survey, const SurveyedTable& table);

/// Whether an entry that has `listed` means this table, which may be of another period.
inline bool is_called(const std::string& table, const std::string& listed) {
  return !listed.empty() && undated_name(table) == undated_name(listed);
}

/// The table as a fact, but for its links and rows.
Fact<Code> keys_and_measures(const Survey& survey, const SurveyedTable& table);

/// For a table to which no link leads.
bool looks_like_a_fact(const Survey& survey, const SurveyedTable& table);

}  // namespace starmerge::describing
