#pragma once

#include "tools/guess/evidence/profile.hpp"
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
};

using Survey = std::vector<SurveyedTable>;

/// How many of the first `rows` rows differ in these columns. It stops counting at `enough`.
std::size_t count_distinct_rows(const Projection<Code>& columns, std::size_t rows,
                                std::size_t enough = SIZE_MAX);

bool is_named_as_key(const Attribute& column);

/// Whether the column is called after the table, as `customer`, `customer_id` or `CustomerKey` are.
bool is_named_after(const Attribute& column, const std::string& table);

/// Finds each table's links, id and role. The tables that are named in `facts` are facts.
Findings link_tables(Survey& survey, const std::vector<std::string>& facts);

/// The table as a fact, but for its links and rows.
Fact<Code> keys_and_measures(const Survey& survey, const SurveyedTable& table);

/// For a table to which no link leads.
bool looks_like_a_fact(const Survey& survey, const SurveyedTable& table);

}  // namespace starmerge::describing
