#include "model/refusal.hpp"
#include "tools/guess/describe/describe.hpp"
#include "tools/guess/describe/headers.hpp"
#include "tools/stores/engines/postgresql_address.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/csv/csv_format.hpp"
#include "tools/tables/limits.hpp"
#include "tools/tables/parquet/parquet_format.hpp"
#include "tools/tables/unclear_text.hpp"
#include "tools/tables/warehouses/formats.hpp"
#include "tools/tables/warehouses/table_loader.hpp"

namespace starmerge {
namespace {

namespace fs = std::filesystem;

void list_files(const fs::path& folder, FoundTables& found) {
  const std::set<fs::path> entries(fs::directory_iterator(folder), {});
  for (const fs::path& entry : entries) {
    const auto skip = [&](found::Skipped::Why why) {
      found.findings.push_back({{}, found::Skipped{entry.string(), why}});
    };
    if (entry.filename().string().starts_with('.') || entry.filename() == "warehouse.json")
      continue;
    if (!is_directory(entry) || is_parquet_table_folder(entry)) {
      found.files.push_back(entry);
    } else if (is_symlink(entry) || exists(entry / "warehouse.json")) {
      skip(found::Skipped::other_warehouse);
    } else {
      list_files(entry, found);
    }
  }
}

/// A file that cannot be read is skipped with its reason, unless it `is_the_source`.
std::vector<BareTable> tables_in(const fs::path& file, bool is_the_source, FoundTables& found,
                                 Dictionary& dictionary, Engines& engines) {
  try {
    if (!is_database(file) && !(is_regular_file(file) && is_named_as_text_table(file))) {
      found.findings.push_back({{}, found::Skipped{file.string(), found::Skipped::no_table}});
      return {};
    }
    Findings findings;
    const auto opened = source_format(file).open(file, engines);
    opened->answers = found.answers;
    auto tables = opened->read_all(dictionary, findings);
    found.findings.insert(found.findings.end(), findings.begin(), findings.end());
    return tables;
  } catch (const NotUtf8&) {
    throw;
  } catch (const Refusal& refusal) {
    if (is_the_source) throw;
    found.findings.push_back(unreadable_table(file.string(), refusal));
    return {};
  }
}

BareTable with_header(const fs::path& file, const BareTable& read, const entry::TableRole& listed,
                      const TextAnswers& answers, Dictionary& dictionary, Engines& engines) {
  BareTable table = bare_table(read.name, dictionary, answers, [&](TableQuery query) {
    query.known = listed.header;
    query.settings.columns = listed.columns;
    query.settings.table = read.name_in_file;
    return source_format(file).open(file, engines)->read(query);
  });
  table.name_in_file = read.name_in_file;
  return table;
}

Refusal no_table_in(const fs::path& source, const Findings& findings) {
  for (const Finding& finding : findings) {
    const auto* skipped = std::get_if<found::Skipped>(&finding.evidence);
    if (skipped != nullptr && skipped->why == found::Skipped::unreadable) {
      return {source.string(), "it holds no table that can be read",
              "Start with " + printable(skipped->name) + ": " + skipped->detail};
    }
  }
  return {source.string(), "it holds no table", "Put CSV, Excel, Parquet or SQLite files in it"};
}

/// `sales` for `sales_1997-01`; the folder's name for `part-0001`.
std::string series_of(const std::string& name, const fs::path& file) {
  const std::string stem = name.substr(0, name.find_last_not_of("0123456789-_. ") + 1);
  return stem.empty() || stem == "part" || stem == "data"
             ? absolute(file).parent_path().filename().string()
             : stem;
}

/// Reads the table again if the user has named its header or columns, and notes the latter in its
/// `source`. Returns the series to which it belongs.
std::string follow_entries(const std::vector<entry::TableRole>& entries, BareTable& table,
                           Json& source, const fs::path& file, const TextAnswers& answers,
                           Dictionary& dictionary, Engines& engines) {
  std::string stem = series_of(table.name, file);
  for (const entry::TableRole& listed : entries) {
    if (!describing::is_called(table.name, listed.left + listed.right)) continue;
    if (!listed.part_of.empty()) stem = series_of(listed.part_of, file);
    if (listed.header.empty() && listed.columns.empty()) continue;
    // Next month's file may have the header that this month's lacked.
    if (listed.header.empty() && listed.columns != table.table.names() &&
        describing::has_a_sure_header({table, {}, dictionary}))
      continue;
    table = with_header(file, table, listed, answers, dictionary, engines);
    if (!listed.columns.empty()) with_settings(source)["columns"] = listed.columns;
  }
  return stem;
}

/// By their names alone, so that too many are refused before they are read.
std::size_t least_tables_in(const std::vector<fs::path>& files) {
  std::set<std::string> stems;
  for (const fs::path& file : files) {
    if (is_named_as_text_table(file)) stems.insert(series_of(file.stem(), file));
  }
  return stems.size();
}

}  // namespace

FoundTables find_tables(const fs::path& source, const fs::path& base,
                        const std::vector<entry::TableRole>& entries, const TextAnswers& answers,
                        Dictionary& dictionary, Engines& engines) {
  FoundTables found;
  found.answers = answers;
  if (is_directory(source)) {
    list_files(source, found);
  } else if (is_database(source)) {
    found.files = {source};
  } else {
    throw Refusal(source.string(), "it is no folder, database, workbook or archive",
                  "Give one of those");
  }
  if (least_tables_in(found.files) > max_tables) throw too_many_tables(source);
  // Files whose names differ only in a number, and that have the same columns in any order, are one
  // table.
  std::map<std::pair<std::string, std::set<Attribute>>, std::size_t> series;
  for (const fs::path& file : found.files) {
    const std::string path = is_postgresql_address(file.native())
                                 ? file
                                 : proximate(absolute(file), absolute(base / "."));
    for (BareTable& table : tables_in(file, file == source, found, dictionary, engines)) {
      if (table.name == ids_table) continue;
      const bool is_whole_file = table.name_in_file.empty();
      Json own = is_whole_file ? Json(path) : Json{{"file", path}, {"table", table.name_in_file}};
      const std::string stem =
          follow_entries(entries, table, own, file, answers, dictionary, engines);
      const Levels names = table.table.names();
      const auto [first, is_new] = series.try_emplace(
          {is_whole_file ? stem : path + table.name, {names.begin(), names.end()}},
          found.tables.size());
      if (is_new) {
        if (found.tables.size() == max_tables) throw too_many_tables(source);
        found.sources.push_back(std::move(own));
        table.name = unused_name(found.tables, table.name);
        found.tables.push_back(std::move(table));
        continue;
      }
      BareTable& all = found.tables[first->second];
      Json& files = with_settings(found.sources[first->second]);
      if (own.contains("columns")) files["columns"] = own["columns"];
      if (files["file"].is_string()) {
        files["file"] = Json::array({files["file"]});
        all.name.clear();
        all.name = unused_name(found.tables, stem);
      }
      files["file"].push_back(path);
      std::ranges::move(table.findings, std::back_inserter(all.findings));
      std::swap(all.as_read->table, all.table);
      std::swap(table.as_read->table, table.table);
      append_rows(*all.as_read, *table.as_read);
      std::swap(all.as_read->table, all.table);
    }
  }
  if (found.tables.empty()) throw no_table_in(source, found.findings);
  return found;
}

}  // namespace starmerge
