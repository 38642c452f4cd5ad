#include "tools/stores/sql/fusing.hpp"

#include <fmt/ranges.h>

#include "model/decimal.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/sources.hpp"

namespace starmerge {
namespace {

std::optional<SqlValue> value_named(const SqlFact& fact, const Attribute& name) {
  const auto found = std::ranges::find(fact.names, name);
  if (found == fact.names.end()) return std::nullopt;
  return fact.rows.columns[static_cast<std::size_t>(found - fact.names.begin())];
}

std::string scale_of_sum(const FusedColumn& measure) {
  return fmt::format("greatest({}, {}, 0)", NumberSql::scale(measure.cell("l").sql),
                     NumberSql::scale(measure.cell("r").sql));
}

Levels fused_names(const SqlFact& left, const SqlFact& right) {
  Levels names = left.names;
  for (const Attribute& name : right.names) {
    if (!has_level(right.key, name) && !has_level(names, name)) names.push_back(name);
  }
  return names;
}

}  // namespace

std::string SqlFact::sources(const SqlDialect& sql, const std::string& column) const {
  const std::string name =
      fmt::format("CAST({} AS {})", SqlDialect::literal(source_name), sql.text_type());
  return rows.sources.empty() ? name : fmt::format("coalesce({}, {})", column, name);
}

std::vector<SqlValue> SqlFact::with_sources(const SqlDialect& sql) const {
  std::vector<SqlValue> all = rows.columns;
  all.push_back({.sql = sources(sql, rows.sources), .may_be_empty = false});
  return all;
}

FusingSql::FusingSql(SqlDialect dialect, OnConflict on_conflict, const SqlFact& left_fact,
                     const SqlFact& right_fact)
    : numbers{dialect},
      policy(on_conflict),
      sources_{left_fact.sources(dialect, "ls"), right_fact.sources(dialect, "rs")} {
  for (const bool is_left : {true, false}) {
    const std::string& own = (is_left ? left_fact : right_fact).rows.sources;
    if (own.empty()) continue;
    sides_with_sources_ += is_left ? 'l' : 'r';
    (is_left ? left : right) += ", " + own + " AS s";
  }
  for (const Attribute& name : fused_names(left_fact, right_fact)) {
    const auto role =
        static_cast<std::size_t>(std::ranges::find(left_fact.key, name) - left_fact.key.begin());
    FusedColumn column{name, columns.size(), role < left_fact.key.size()};
    auto a = value_named(left_fact, name);
    auto b = column.is_key                     ? value_named(right_fact, right_fact.key[role])
             : has_level(right_fact.key, name) ? std::nullopt
                                               : value_named(right_fact, name);
    if (a && b) make_alike(dialect, *a, *b);
    if (a && !column.is_key) a = dialect.measure(*a);
    if (b && !column.is_key) b = dialect.measure(*b);
    column.in_left = a.has_value();
    column.in_right = b.has_value();
    column.has_blanks = column.is_key && (a->may_be_empty || b->may_be_empty);
    if (!column.has_blanks) column.form = *(a ? a : b);
    for (const auto& [value, list] : {std::pair{a, &left}, std::pair{b, &right}}) {
      if (!value) continue;
      *list += fmt::format(
          ", {} AS {}",
          column.has_blanks ? fmt::format("coalesce({}, '')", dialect.text(*value)) : value->sql,
          column.cell().sql);
    }
    columns.push_back(std::move(column));
  }
  left =
      fmt::format("(SELECT {} AS n{} FROM {} t)", left_fact.rows.order, left, left_fact.rows.from);
  right = fmt::format("(SELECT {} AS n{} FROM {} t)", right_fact.rows.order, right,
                      right_fact.rows.from);
}

std::string FusingSql::over_key(const std::function<std::string(const FusedColumn&)>& each,
                                const char* separator) const {
  std::vector<std::string> all;
  for (const FusedColumn& column : columns) {
    if (column.is_key) all.push_back(each(column));
  }
  return fmt::to_string(fmt::join(all, separator));
}

std::string FusingSql::key() const {
  return over_key([](const FusedColumn& column) { return column.cell().sql; }, ", ");
}

std::string FusingSql::is_key_full() const {
  std::string all = "true";
  for (const FusedColumn& column : columns) {
    if (column.has_blanks) all += fmt::format(" AND {} <> ''", column.cell().sql);
  }
  return "(" + all + ")";
}

std::string FusingSql::have_same_key(const std::string& a, const std::string& b) const {
  return over_key(
      [&](const FusedColumn& one) {
        return fmt::format("{0}.{2} = {1}.{2}", a, b, one.cell().sql);
      },
      " AND ");
}

std::string FusingSql::repeated_keys() const {
  return fmt::format(R"(SELECT {0} FROM {1} l GROUP BY {0} HAVING count(*) > 1
UNION SELECT {0} FROM {2} r GROUP BY {0} HAVING count(*) > 1
UNION (SELECT {0} FROM {1} l WHERE NOT {3}
  INTERSECT SELECT {0} FROM {2} r WHERE NOT {3}))",
                     key(), left, right, is_key_full());
}

std::string FusingSql::in_turns(const std::string& rows) const {
  std::string values;
  std::string alike = key();
  for (const FusedColumn& column : columns) {
    if (!column.is_shared_measure()) continue;
    values +=
        fmt::format(",\n    {} AS {}", numbers.canonical(column.cell()), column.cell("v").sql);
    alike += ", " + column.cell("v").sql;
  }
  return fmt::format(R"((SELECT *, row_number() OVER (PARTITION BY {} ORDER BY n) AS turn
  FROM (SELECT *{}
    FROM {} t) t))",
                     alike, values, rows);
}

std::string FusingSql::paired(const std::string& lefts, const std::string& rights,
                              bool repeats) const {
  std::string list;
  for (const char side : sides_with_sources_) list += fmt::format(", {0}.s AS {0}s", side);
  std::string condition = have_same_key("l", "r") + (repeats ? " AND l.turn = r.turn" : "");
  for (const FusedColumn& column : columns) {
    const std::string cell = column.cell().sql;
    if (column.is_key) {
      list += fmt::format(", coalesce(l.{0}, r.{0}) AS {0}", cell);
    } else if (!column.is_shared_measure()) {
      list += fmt::format(", {}.{}", column.in_left ? "l" : "r", cell);
    } else {
      list += fmt::format(", l.{0} AS {1}, r.{0} AS {2}", cell, column.cell("l").sql,
                          column.cell("r").sql);
      if (repeats) condition += fmt::format(" AND l.{0} = r.{0}", column.cell("v").sql);
    }
  }
  return fmt::format(
      "SELECT l.n AS ln, r.n AS rn, {} AS repeats{}\nFROM {} l\nFULL JOIN {} r\nON {}", repeats,
      list, lefts, rights, condition);
}

std::string FusingSql::pairs(const std::string& repeated) const {
  const auto rows_of = [&](const std::string& side, bool repeats) {
    const std::string rows =
        fmt::format("(SELECT * FROM {} t\n  WHERE {}EXISTS (SELECT 1 FROM {} g WHERE {}))", side,
                    repeats ? "" : "NOT ", repeated, have_same_key("g", "t"));
    return repeats ? in_turns(rows) : rows;
  };
  return fmt::format("(\n{}\nUNION ALL\n{}\n)",
                     paired(rows_of(left, false), rows_of(right, false), false),
                     paired(rows_of(left, true), rows_of(right, true), true));
}

std::string FusingSql::fused_rows(const std::string& repeated) const {
  std::string list = "ln, rn, repeats";
  for (const char side : sides_with_sources_) list += fmt::format(", {}s", side);
  for (const FusedColumn& column : columns) {
    list += !column.is_shared_measure()
                ? ", " + column.cell().sql
                : fmt::format(", {}, {},\n  {} AS {}", column.cell("l").sql, column.cell("r").sql,
                              fused_measure(column), column.cell().sql);
  }
  return fmt::format("SELECT {}\nFROM {} pairs", list, with_sums(pairs(repeated)));
}

bool FusingSql::is_summed_as_text(const FusedColumn& column) const {
  return policy == OnConflict::sum && column.is_shared_measure() && !column.form.scale;
}

std::string FusingSql::has_too_many_digits(const FusedColumn& measure) const {
  const auto length = [&](const char* side) {
    return fmt::format("length(trim(LEADING '+-0' FROM {}))",
                       NumberSql::shifted_text(measure.cell(side).sql, scale_of_sum(measure)));
  };
  return fmt::format("CASE WHEN {}\n    THEN greatest({}, {}) >= {} END",
                     numbers.are_numbers(measure.cell("l"), measure.cell("r")), length("l"),
                     length("r"), numbers.sql.most_digits().value());
}

std::string sum_past_the_engine(const FusedColumn& measure) {
  return "a sum of " + in_quotes(measure.name) + " would have more digits than the engine holds";
}

// Three steps for each measure that is text: the scale `s` of its sum, that sum as a whole number
// `w`, and its digits `d`, of which one at least stands before the point.
std::string FusingSql::with_sums(std::string rows) const {
  const SqlDialect& sql = numbers.sql;
  std::array<std::string, 3> steps;
  for (const FusedColumn& column : columns) {
    if (!is_summed_as_text(column)) continue;
    const std::string l = column.cell("l").sql;
    const std::string r = column.cell("r").sql;
    const std::string s = column.cell("s").sql;
    const std::string w = column.cell("w").sql;
    steps[0] += fmt::format(",\n  CASE WHEN {}\n    THEN {} END AS {}",
                            numbers.are_numbers(column.cell("l"), column.cell("r")),
                            scale_of_sum(column), s);
    std::string limit;
    if (sql.most_digits()) {
      limit = fmt::format("\n    WHEN {}\n    THEN CAST({} AS {})", has_too_many_digits(column),
                          sql.failure(SqlDialect::literal(sum_past_the_engine(column)), l),
                          sql.exact_type(0));
    }
    steps[1] += fmt::format(",\n  CASE WHEN {} IS NULL THEN NULL{}\n    ELSE {} + {} END AS {}", s,
                            limit, numbers.shifted(l, s), numbers.shifted(r, s), w);
    steps[2] += fmt::format(",\n  repeat('0', greatest({0} + 1 - length({1}), 0)) || {1} AS {2}", s,
                            sql.text({"abs(" + w + ")", 0}), column.cell("d").sql);
  }
  for (const std::string& step : steps) {
    if (!step.empty()) rows = fmt::format("(SELECT *{}\nFROM {} t)", step, rows);
  }
  return rows;
}

std::string FusingSql::fused_measure(const FusedColumn& measure) const {
  const SqlDialect& sql = numbers.sql;
  const std::string l = measure.cell("l").sql;
  const std::string r = measure.cell("r").sql;
  if (policy == OnConflict::right) return fmt::format("coalesce({}, {})", r, l);
  if (policy != OnConflict::sum) return fmt::format("coalesce({}, {})", l, r);
  if (measure.form.scale) {
    return fmt::format("coalesce(CAST({0} AS {2}) + CAST({1} AS {2}), {0}, {1})", l, r,
                       sql.exact_type(*measure.form.scale));
  }
  const std::string too_long = SqlDialect::literal("a sum of " + in_quotes(measure.name) +
                                                   " would have more than 4,000 characters");
  return fmt::format(
      R"(CASE WHEN {s} IS NULL THEN coalesce({l}, {r})
    WHEN length({d}) + least({s}, 1) + CASE WHEN {w} < 0 THEN 1 ELSE 0 END > {most} THEN {failure}
    ELSE CASE WHEN {w} < 0 THEN '-' ELSE '' END || left({d}, length({d}) - {s}) ||
      CASE WHEN {s} > 0 THEN '.' || right({d}, {s}) ELSE '' END END)",
      fmt::arg("l", l), fmt::arg("r", r), fmt::arg("s", measure.cell("s").sql),
      fmt::arg("w", measure.cell("w").sql), fmt::arg("d", measure.cell("d").sql),
      fmt::arg("most", max_number_length), fmt::arg("failure", sql.failure(too_long, l)));
}

std::vector<SqlValue> FusingSql::result_columns() const {
  std::vector<SqlValue> values;
  values.reserve(columns.size());
  for (const FusedColumn& column : columns) values.push_back(column.result());
  return values;
}

std::string FusingSql::sources() const {
  return fmt::format(
      R"(CASE WHEN rn IS NULL THEN {0} WHEN ln IS NULL THEN {1}
  WHEN position(('{2}' || {1} || '{2}') IN ('{2}' || {0} || '{2}')) > 0 THEN {0} ELSE {0} || '{2}' || {1} END)",
      sources_[0], sources_[1], between_sources);
}

std::string FusingSql::is_conflict(const FusedColumn& measure) const {
  const SqlValue l = measure.cell("l");
  const SqlValue r = measure.cell("r");
  return fmt::format("CASE WHEN {} IS NULL OR {} IS NULL{} THEN false\n    ELSE {} END", l.sql,
                     r.sql, policy == OnConflict::sum ? " OR " + numbers.are_numbers(l, r) : "",
                     numbers.differ(l, r));
}

std::string FusingSql::conflicts(const std::string& fused) const {
  std::vector<std::string> each;
  for (const FusedColumn& column : columns) {
    if (!column.is_shared_measure()) continue;
    each.push_back(fmt::format(
        "SELECT {}, {} AS place, {} AS name, ln, {} AS l, {} AS r,\n  {} AS lsources, {} AS rsources\nFROM {} t WHERE {}",
        key(), column.position, SqlDialect::literal(printable(column.name)),
        numbers.sql.text(column.cell("l")), numbers.sql.text(column.cell("r")), sources_[0],
        sources_[1], fused, is_conflict(column)));
  }
  return fmt::to_string(fmt::join(each, "\nUNION ALL\n"));
}

}  // namespace starmerge
