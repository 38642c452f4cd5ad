#include "tools/tables/parquet/parquet_table.hpp"

#include <regex>

#include <fmt/ranges.h>

#include "tools/stores/engines/numbers.hpp"
#include "tools/stores/transfer/transfer.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

constexpr unsigned most_parquet_digits = 38;
/// DuckDB's name for the type of a column that only has NULL.
constexpr auto type_of_nothing = R"("NULL")";

/// Parts whose schemas are the same. An engine reads them together, and converts nothing.
struct PartGroup {
  std::vector<StoredColumn> columns;
  /// Indices among all parts.
  std::vector<std::size_t> parts{};
  std::vector<std::filesystem::path> files{};
  std::string in_duckdb{};
};

/// Where a column of the table lies in a group.
struct ColumnSource {
  std::size_t group;
  std::string sql;
  std::string type;
};

struct UnitedColumn {
  std::string name;
  std::vector<ColumnSource> sources{};
  /// Its index among the partitions' columns.
  std::optional<std::size_t> partition{};
  /// The one that holds the values of all sources. Without one, each gives its own text.
  std::string common_type{};
  bool has_bytes = false;
};

/// The digits before and after the point, if the type is an exact number.
std::optional<std::pair<int, int>> exact_digits_of(const std::string& type) {
  static const std::map<std::string, int> whole{{"TINYINT", 3},   {"UTINYINT", 3}, {"SMALLINT", 5},
                                                {"USMALLINT", 5}, {"INTEGER", 10}, {"UINTEGER", 10},
                                                {"BIGINT", 19},   {"UBIGINT", 20}};
  if (whole.contains(type)) return std::pair{whole.at(type), 0};
  static const std::regex decimal(R"(DECIMAL\((\d+),(\d+)\))");
  std::smatch sizes;
  if (!std::regex_match(type, sizes, decimal)) return std::nullopt;
  return std::pair{std::stoi(sizes[1]) - std::stoi(sizes[2]), std::stoi(sizes[2])};
}

/// Types of one family give one value one text, or as numbers the same. Text is of every family.
std::string family_of(const std::string& type, bool has_bytes) {
  if (exact_digits_of(type) || type == "FLOAT" || type == "DOUBLE") return "number";
  if (type == "VARCHAR" || type == "JSON" || (type == "BLOB" && !has_bytes)) return "";
  if (type == "TIMESTAMPTZ_NS") return "TIMESTAMP WITH TIME ZONE";
  return type.ends_with("_NS") ? type.substr(0, type.size() - 3) : type;
}

std::string common_type_of(const std::vector<ColumnSource>& sources) {
  if (sources.empty()) return "";
  if (std::ranges::all_of(sources, [&](const auto& one) { return one.type == sources[0].type; }))
    return sources[0].type;
  int whole = 0;
  int scale = 0;
  for (const ColumnSource& source : sources) {
    const auto digits = exact_digits_of(source.type);
    if (!digits) return "";
    whole = std::max(whole, digits->first);
    scale = std::max(scale, digits->second);
  }
  const auto is_decimal = [](const auto& one) { return one.type.starts_with("DECIMAL"); };
  if (whole < 20 && std::ranges::none_of(sources, is_decimal)) return "BIGINT";
  return std::cmp_greater(whole + scale, most_parquet_digits)
             ? ""
             : fmt::format("DECIMAL({},{})", whole + scale, scale);
}

class PartUnion {
 public:
  PartUnion(const std::vector<ParquetPart>& parts, HelperEngine& duckdb)
      : parts_(parts), duckdb_(duckdb) {
    group_by_schema();
    for (std::size_t group = 0; group < groups_.size(); ++group) add_columns(group);
    for (const ParquetPart& part : parts_) {
      for (const auto& [name, value] : part.partitions) {
        if (has_level(partitions_, name)) continue;
        column_named(name, std::not_fn(&UnitedColumn::partition)).partition = partitions_.size();
        partitions_.push_back(name);
      }
    }
    for (UnitedColumn& column : columns_) settle_type(column);
  }

  std::vector<StoredColumn> columns() const {
    std::vector<StoredColumn> all;
    for (const UnitedColumn& column : columns_) {
      const bool has_text = std::ranges::any_of(
          column.sources, [](const auto& one) { return family_of(one.type, false).empty(); });
      const bool is_mixed = column.common_type.empty() && !column.sources.empty();
      all.push_back({column.name, !is_mixed ? column.common_type : has_text ? "VARCHAR" : ""});
    }
    return all;
  }

  /// Spark refuses or respells other types, and other years. A float's digits are Java's.
  bool reads_alike_in_spark() const {
    static const std::regex plain(
        R"((TINY|SMALL|BIG)INT|INTEGER|DECIMAL\(\d+,\d+\)|VARCHAR|BOOLEAN|DATE|TIMESTAMP( WITH TIME ZONE)?)");
    return std::ranges::all_of(groups_, [&](const PartGroup& group) {
      std::string is_far = "false";
      std::set<std::string> names;
      for (std::size_t i = 0; const auto& [name, type] : group.columns) {
        if (!std::regex_match(type, plain) || !names.insert(folded(name)).second) return false;
        const std::string cell = column_at(i++);
        if (type == "DATE" || type.starts_with("TIMESTAMP"))
          is_far += fmt::format(" OR {0} < '1900-01-01' OR {0} >= '10000-01-01'", cell);
      }
      return is_far == "false" || !has_row(group.in_duckdb, is_far);
    });
  }

  SqlTable rows_in(HelperEngine& engine) const {
    SqlTable table{&engine, ""};
    std::vector<std::string> selects;
    for (std::size_t group = 0, before = 0; group < groups_.size(); ++group) {
      std::string list = fmt::format("part + {} AS part, place", before + 1);
      for (std::size_t i = 0; i < columns_.size(); ++i)
        list += fmt::format(", {} AS {}", cell_in(engine.sql, group, columns_[i]), column_at(i));
      selects.push_back(fmt::format("SELECT {} FROM {}", list,
                                    &engine == &duckdb_
                                        ? groups_[group].in_duckdb
                                        : engine.view_parquet(groups_[group].files)));
      before += groups_[group].parts.size();
    }
    table.from = fmt::format("({})", fmt::join(selects, " UNION ALL "));
    table.order = "place + 1";
    for (const UnitedColumn& column : columns_)
      table.columns.push_back(form_of(engine.sql, column).as(column_at(table.columns.size())));
    if (parts_.size() > 1 || !partitions_.empty()) join_parts(table);
    return table;
  }

 private:
  void group_by_schema() {
    std::vector<std::filesystem::path> files;
    files.reserve(parts_.size());
    for (const ParquetPart& part : parts_) files.push_back(canonical(part.file));
    std::size_t rows = 0;
    for (const ParquetFooter& footer : duckdb_.describe_parquet(files)) {
      const std::size_t part = rows_before_.size();
      rows_before_.push_back(std::exchange(rows, rows + footer.rows));
      for (std::size_t i = 0; i < footer.columns.size(); ++i) {
        if (footer.digits[i] <= most_parquet_digits) continue;
        throw Refusal(
            parts_[part].file,
            fmt::format("{} is a decimal of {} digits, and more than {} would be rounded",
                        in_quotes(footer.columns[i].name), footer.digits[i], most_parquet_digits),
            "Export it as text, or with fewer digits");
      }
      auto group = std::ranges::find(groups_, footer.columns, &PartGroup::columns);
      if (group == groups_.end()) group = groups_.insert(group, {footer.columns});
      group->parts.push_back(part);
      group->files.push_back(files[part]);
    }
    for (PartGroup& group : groups_) group.in_duckdb = duckdb_.view_parquet(group.files);
  }

  /// Among those that are free, the one of that name; failing that, in any case; or a new one.
  UnitedColumn& column_named(const std::string& name,
                             const std::function<bool(const UnitedColumn&)>& is_free) {
    const auto exact = std::ranges::find(columns_, name, &UnitedColumn::name);
    if (exact != columns_.end() && is_free(*exact)) return *exact;
    const auto alike = std::ranges::find_if(columns_, [&](const UnitedColumn& column) {
      return is_free(column) && folded(column.name) == folded(name);
    });
    return alike != columns_.end() ? *alike : columns_.emplace_back(UnitedColumn{name});
  }

  void add_columns(std::size_t group) {
    const auto& own = groups_[group].columns;
    for (std::size_t i = 0; i < own.size(); ++i) {
      const auto is_free = [&](const UnitedColumn& column) {
        return column.sources.back().group != group &&
               (column.name == own[i].name ||
                std::ranges::count(own, column.name, &StoredColumn::name) == 0);
      };
      column_named(own[i].name, is_free).sources.push_back({group, column_at(i), own[i].type});
    }
  }

  bool has_row(const std::string& from, const std::string& condition) const {
    const std::string first =
        fmt::format("(SELECT 1 AS one FROM {} t WHERE {} LIMIT 1)", from, condition);
    return ask_counts(duckdb_, first, {"count(*)"})[0] > 0;
  }

  void settle_type(UnitedColumn& column) const {
    std::erase_if(column.sources, [](const auto& one) { return one.type == type_of_nothing; });
    // Hive, Impala and old writers store text without saying that it is.
    column.has_bytes = std::ranges::any_of(column.sources, [&](const ColumnSource& source) {
      return source.type == "BLOB" &&
             has_row(
                 groups_[source.group].in_duckdb,
                 fmt::format(
                     R"({0} IS NOT NULL AND coalesce(regexp_matches(try(decode({0})), '[\x00-\x08\x0E-\x1F]'), true))",
                     source.sql));
    });
    const ColumnSource* first = nullptr;
    for (const ColumnSource& source : column.sources) {
      const std::string family = family_of(source.type, column.has_bytes);
      if (family.empty()) continue;
      if (first == nullptr) first = &source;
      if (family == family_of(first->type, column.has_bytes)) continue;
      throw Refusal(
          parts_[groups_[source.group].parts[0]].file,
          fmt::format("{} has the type {} here, but {} in {}", in_quotes(column.name), source.type,
                      first->type, parts_[groups_[first->group].parts[0]].file.string()),
          "Write all parts of the table with one type");
    }
    column.common_type = common_type_of(column.sources);
  }

  /// Whether the cells are exact numbers, dates or text.
  static SqlValue form_of(const SqlDialect& sql, const UnitedColumn& column) {
    return sql.stored("", column.common_type);
  }

  static std::string cell_in(const SqlDialect& sql, std::size_t group, const UnitedColumn& column) {
    const auto source = std::ranges::find(column.sources, group, &ColumnSource::group);
    const bool is_text = form_of(sql, column).is_text();
    if (source == column.sources.end())
      return fmt::format("CAST(NULL AS {})", is_text ? sql.text_type() : column.common_type);
    if (source->type == "BLOB")
      return sql.stored((column.has_bytes ? "hex(" : "decode(") + source->sql + ")", "VARCHAR").sql;
    const std::string type = column.common_type.empty() ? source->type : column.common_type;
    const std::string value =
        type == source->type ? source->sql : fmt::format("CAST({} AS {})", source->sql, type);
    const SqlValue cell =
        sql.stored(value, sql.kind == SqlDialect::spark ? sql.own_type(type) : type);
    return is_text ? sql.text(cell) : cell.sql;
  }

  /// A row for each part, group by group: the rows before it, and its partitions' values.
  Table<Code> table_of_parts(Dictionary& texts) const {
    Table<Code> table;
    table.columns.resize(1 + partitions_.size());
    for (const PartGroup& group : groups_) {
      for (const std::size_t part : group.parts) {
        table.columns[0].cells.push_back(texts.intern(std::to_string(rows_before_[part])));
        const std::map values(parts_[part].partitions.begin(), parts_[part].partitions.end());
        for (std::size_t i = 0; i < partitions_.size(); ++i) {
          const auto value = values.find(partitions_[i]);
          table.columns[i + 1].cells.push_back(value == values.end() ? Code{}
                                                                     : texts.intern(value->second));
        }
      }
    }
    return table;
  }

  void join_parts(SqlTable& table) const {
    const SqlDialect& sql = table.engine->sql;
    Dictionary texts;
    const SqlTable listed = upload(table_of_parts(texts), texts, *table.engine).named();
    std::string list;
    for (std::size_t i = 0; i < partitions_.size(); ++i)
      list += fmt::format(", p.{} AS {}", column_at(i + 1), column_at(i, 'p'));
    table.from =
        fmt::format("(SELECT t.*, p.c1 AS rows_before{} FROM {} t JOIN {} p ON p.n = t.part)", list,
                    table.from, listed.from);
    table.order = "rows_before + place + 1";
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const auto partition = columns_[i].partition;
      if (!partition) continue;
      const SqlValue value = listed.columns[*partition + 1].as(column_at(*partition, 'p'));
      SqlValue& cell = table.columns[i];
      if (columns_[i].sources.empty()) {
        cell = value;
        continue;
      }
      const SqlValue own{sql.text(cell)};
      const SqlValue named{sql.text(value)};
      if (table.engine == &duckdb_ &&
          has_row(table.from, fmt::format("{} <> {} AND {}", own.sql, named.sql,
                                          NumberSql{sql}.differ(own, named)))) {
        throw Refusal(
            parts_[0].file.parent_path().parent_path(),
            "a file has another " + in_quotes(columns_[i].name) + " than its partition says",
            "Rename the folders, or that column");
      }
      if (columns_[i].sources.size() < groups_.size())
        cell = {fmt::format("coalesce({}, {})", own.sql, named.sql)};
    }
  }

  const std::vector<ParquetPart>& parts_;
  HelperEngine& duckdb_;
  std::vector<std::size_t> rows_before_;
  std::vector<PartGroup> groups_;
  Levels partitions_;
  std::vector<UnitedColumn> columns_;
};

/// DuckDB writes the cells as a file of plain types, which the other engine reads.
SqlTable handed_over(SqlTable rows, HelperEngine& duckdb, HelperEngine& reader) {
  for (SqlValue& cell : rows.columns) {
    if (cell.is_date) cell = {duckdb.sql.text(cell)};
  }
  const std::filesystem::path file = duckdb.scratch.new_path();
  duckdb.write_parquet(rows.select(), file);
  SqlTable table{&reader, reader.view_parquet({file}), rows.columns, column_at(0)};
  for (std::size_t i = 0; i < table.columns.size(); ++i) table.columns[i].sql = column_at(i + 1);
  return table;
}

}  // namespace

ParquetTable::ParquetTable(const std::vector<ParquetPart>& parts, HelperEngine& reader,
                           Engines& engines) {
  HelperEngine& duckdb = engines.duckdb();
  const PartUnion all(parts, duckdb);
  columns = all.columns();
  rows = all.rows_in(duckdb);
  if (&reader == &duckdb) return;
  rows = all.reads_alike_in_spark() ? all.rows_in(reader) : handed_over(rows, duckdb, reader);
}

}  // namespace starmerge
