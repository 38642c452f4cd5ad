#include "tools/stores/transfer/engine_target.hpp"

#include <fstream>
#include <set>

#include <fmt/ranges.h>

#include "tools/stores/transfer/spool.hpp"
#include "tools/stores/transfer/transfer.hpp"
#include "tools/support/system/terminal.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/support/text/names.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/limits.hpp"

namespace starmerge {
namespace {

/// PostgreSQL would cut a longer name without a word.
constexpr std::size_t most_name_bytes = 63;
/// A table may have 1,600, of which one numbers the rows on their way there.
constexpr std::size_t most_postgresql_columns = 1599;

std::string cut_to(const std::string& name, std::size_t most_bytes) {
  std::size_t end = 0;
  for (std::size_t next = 0; next < name.size();) {
    next_character(name, next);
    if (next <= most_bytes) end = next;
  }
  return name.substr(0, end);
}

/// A line of a page or of JSON, for a database that cannot hold every character.
std::string in_ascii(std::string_view line, const std::filesystem::path& report) {
  std::string plain;
  for (std::size_t next = 0; next < line.size();) {
    const std::size_t start = next;
    const std::int32_t c = next_character(line, next);
    const std::string letter(line.substr(start, next - start));
    if (c < 0x80 || report.extension() == ".sql") {
      plain += letter;
    } else if (report.extension() == ".html") {
      plain += fmt::format("&#{};", c);
    } else {
      const std::string quoted = Json(letter).dump(-1, ' ', true);
      plain += quoted.substr(1, quoted.size() - 2);
    }
  }
  return plain;
}

}  // namespace

Levels storable_names(const SqlDialect& sql, const Levels& wanted, Levels reserved) {
  const bool is_postgresql = sql.kind == SqlDialect::postgresql;
  if (is_postgresql)
    reserved.insert(reserved.end(), {"cmax", "cmin", "ctid", "tableoid", "xmax", "xmin"});
  UniqueNames unique;
  for (const std::string& name : reserved) unique.take(name);
  Levels names;
  for (std::string name : wanted) {
    std::ranges::replace(name, '\0', '_');
    names.push_back(unique.take(name));
    // With room for a number.
    if (is_postgresql && names.back().size() > most_name_bytes)
      names.back() = unique.take(cut_to(name, most_name_bytes - 6));
  }
  return names;
}

std::string checksum_of(const SqlTable& rows) {
  const SqlDialect& sql = rows.engine->sql;
  std::vector<std::string> cells;
  cells.reserve(rows.columns.size());
  for (const SqlValue& cell : rows.columns) {
    // Spark's hash passes over NULL.
    cells.push_back(sql.kind == SqlDialect::spark ? "coalesce(" + sql.text(cell) + ", '')"
                                                  : cell.sql);
  }
  constexpr std::array sums{"sum(hash({}))", "sum(CAST(xxhash64({}) AS DECIMAL(38, 0)))",
                            R"(sum(hashtextextended(CAST(ROW({}) AS TEXT) COLLATE "C", 0)))"};
  const std::string sum = fmt::format(fmt::runtime(sums.at(sql.kind)), fmt::join(cells, ", "));
  const auto figures = ask_rows(*rows.engine, rows.from, {"count(*)", "coalesce(" + sum + ", 0)"});
  return fmt::format("{} rows, hash {}", figures.at(0).at(0), figures.at(0).at(1));
}

Json EngineTarget::add(const Dimension<Code>& dimension) {
  require_room(dimension.name, dimension.table);
  tables_.push_back({dimension.name, dimension.table.names(),
                     upload(dimension.table, dictionary_, engine_), dimension.id});
  return nullptr;
}

Json EngineTarget::add(const Fact<Code>& fact) {
  require_room(fact.name, fact.table);
  return add_from_engine(fact, {upload(fact.table, dictionary_, engine_), {}});
}

Json EngineTarget::add_from_engine(const Fact<Code>& fact, const EngineRows& rows) {
  require_room(fact.name, fact.table);
  tables_.push_back({fact.name, fact.table.names(), brought(rows.table, engine_), std::nullopt,
                     fact.links, fact.measures});
  return nullptr;
}

void EngineTarget::finish(Json description) {
  show_progress("Choosing types");
  choose_types(tables_, types_);
  auto table = tables_.begin();
  for (const char* list : {"dimensions", "facts", "other_tables"}) {
    if (!description.contains(list)) continue;
    for (Json& item : description[list]) item["table"] = write(*table++);
  }
  description["cells"] = "verbatim";
  describe(signed_text(std::move(description)));
}

std::string EngineTarget::select_reports(const std::filesystem::path& folder, bool as_ascii) const {
  constexpr Row lines_at_once = 10'000;
  Spool spool(engine_, 2);
  const std::set<std::filesystem::path> reports(std::filesystem::directory_iterator(folder), {});
  for (const auto& report : reports) {
    for (std::ifstream file(report); file;) {
      Dictionary texts;
      Table<Code> lines{{{"file", {}}, {"line", {}}}};
      for (std::string line; lines.rows() < lines_at_once && std::getline(file, line);) {
        lines["file"].push_back(texts.intern(report.filename().native()));
        lines["line"].push_back(texts.intern(as_ascii ? in_ascii(line, report) : line));
      }
      spool.add(lines, texts);
    }
  }
  return fmt::format("SELECT c1 AS file, n AS place, coalesce(c2, '') AS line FROM {} t",
                     spool.finish().named().from);
}

void EngineTarget::require_room(const std::string& name, const Table<Code>& table) const {
  const std::string place = "the result's " + in_quotes(name);
  if (table.columns.size() > max_columns) throw too_many_columns(place);
  if (engine_.sql.kind == SqlDialect::postgresql &&
      table.columns.size() > most_postgresql_columns) {
    throw too_many(place, most_postgresql_columns, "columns in PostgreSQL",
                   "Write a folder, or leave out those that the merge does not need");
  }
}

Json EngineTarget::write(const ResultTable& table) {
  show_progress("Writing " + table.name);
  const SqlDialect& sql = engine_.sql;
  const Levels stored = storable_names(sql, table.columns);
  SqlTable meant{&engine_, table.rows.from};
  std::vector<std::string> list;
  Json declared;
  for (std::size_t i = 0; i < stored.size(); ++i) {
    const auto& [type, is_read_as_date] = table.types[i];
    const std::string value = sql.typed(table.rows.columns[i], type);
    list.push_back(value + " AS " + sql.identifier(stored[i]));
    meant.columns.push_back(sql.stored(value, type));
    if (is_read_as_date) declared[table.columns[i]] = "date";
  }
  const std::string order = table.rows.order == no_order ? "" : " ORDER BY t." + table.rows.order;
  Json settings =
      store(table, fmt::format("SELECT {} FROM {} t{}", fmt::join(list, ", "), meant.from, order));
  show_progress("Reading back " + table.name);
  if (const std::string due = checksum_of(meant), found = read_back(settings); found != due) {
    throw Refusal("the result's " + in_quotes(table.name),
                  fmt::format("it does not read back as it was written ({}, not {})", found, due),
                  "Nothing was changed. Write CSV files with --format csv, and please report this");
  }
  if (stored != table.columns) settings["columns"] = table.columns;
  if (!declared.is_null()) settings["types"] = declared;
  return settings;
}

}  // namespace starmerge
