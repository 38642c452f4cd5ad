
#include <limits>

#include "tools/report/json/json_reports.hpp"
#include "tools/report/summary/merge_sources.hpp"
#include "tools/support/system/files.hpp"
#include "tools/support/text/encoding.hpp"

namespace starmerge {
namespace {

// A log can have millions of lines, so a `Json` is made only for a text that needs escapes.
void append_quoted(std::string& line, std::string_view text) {
  const auto needs_escape = [](unsigned char byte) {
    return byte < ' ' || byte == '"' || byte == '\\';
  };
  if (std::ranges::none_of(text, needs_escape) && (is_ascii(text) || is_utf8(text))) {
    ((line += '"') += text) += '"';
  } else {
    line += Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
  }
}

void append_cell(std::string& line, Code cell, const Dictionary& dictionary) {
  Dictionary::Scratch scratch{};
  if (cell.empty()) {
    line += "null";
  } else {
    append_quoted(line, dictionary.spell(cell, scratch));
  }
}

// Gives `take` the first `most` lines of conflicts.jsonl.
template <class Take>
void conflict_lines(const MergeRun& run, std::size_t most, const MoreKeys& more, Take take) {
  const std::string_view end = run.options.on_conflict == OnConflict::right  ? ",\"kept\":\"right\""
                               : run.options.on_conflict == OnConflict::fail ? ",\"kept\":null"
                                                                             : ",\"kept\":\"left\"";
  std::string line;
  read_conflicts(run, [&](const ConflictBatch& batch) {
    const auto& key = batch.key;
    const auto key_cells = project(batch.rows, key);
    std::vector<std::string> before_key;
    for (const auto& column : key) {
      const std::string start = "{\"table\":" + json_text(batch.table) + ",\"key\":{";
      before_key.push_back((before_key.empty() ? start : ",") + json_text(column) + ":");
    }
    for (std::size_t place = 0; const auto& conflict : batch.conflicts) {
      if (most == 0) return;
      --most;
      line.clear();
      for (std::size_t i = 0; i < key.size(); ++i) {
        append_cell(line += before_key[i], (*key_cells[i])[conflict.row], batch.dictionary);
      }
      const auto [left, right] = left_and_right(run, conflict);
      append_quoted(line += "},\"column\":", conflict.column);
      append_cell(line += ",\"left\":", left, batch.dictionary);
      append_cell(line += ",\"right\":", right, batch.dictionary);
      line += end;
      if (more) line += more(batch, place++);
      take(line += "}\n");
    }
  });
}

}  // namespace

Json first_conflicts_json(const MergeRun& run, std::size_t most) {
  Json all = Json::array();
  conflict_lines(run, most, {}, [&](const std::string& line) { all.push_back(Json::parse(line)); });
  return all;
}

std::string json_text(std::string_view text) {
  std::string json;
  append_quoted(json, text);
  return json;
}

void append_conflicts(FileWriter& file, const MergeRun& run, const MoreKeys& more) {
  conflict_lines(run, std::numeric_limits<std::size_t>::max(), more,
                 [&](const std::string& line) { file.write(line); });
}

void append_changes(FileWriter& file, const std::string& source,
                    const std::vector<Respelling>& respellings, const Dictionary& dictionary) {
  constexpr std::array reasons{"reading",   "reading",      "rounding",
                               "spellings", "placeholders", "versions"};
  std::string line;
  for (const auto& [table, column, why, changes] : respellings) {
    const std::string start = "{\"source\":" + json_text(source) +
                              ",\"table\":" + json_text(table) + ",\"column\":" + json_text(column);
    const std::string end = ",\"why\":" + json_text(reasons.at(why)) + "}\n";
    for (const auto& [from, to, member] : changes) {
      line = start;
      if (!member.empty()) append_cell(line += ",\"id\":", member, dictionary);
      append_cell(line += ",\"from\":", from, dictionary);
      append_cell(line += ",\"to\":", to, dictionary);
      file.write(line += end);
    }
  }
}

void write_history(const std::filesystem::path& file, const MergeHistory& history,
                   const Dictionary& dictionary) {
  constexpr std::size_t ids_in_a_line = 1000;
  FileWriter writer(file);
  for (const auto& [table, key] : history.keys) {
    const Json line{{"table", table}, {"matched_on", key.columns}, {"guessed", key.is_guessed}};
    writer.write(line.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n");
  }
  for (const SourceIds& ids : history.ids) {
    const bool have_changed = ids.own != ids.now;
    for (std::size_t first = 0; first < ids.own.size(); first += ids_in_a_line) {
      std::string line = "{\"table\":" + json_text(ids.table) +
                         ",\"source\":" + json_text(ids.source) +
                         ",\"fingerprint\":" + json_text(ids.fingerprint) +
                         (first > 0 ? ",\"continued\":true" : "");
      const auto append_list = [&](const char* start, const std::vector<Code>& cells) {
        for (std::size_t i = first; i < std::min(first + ids_in_a_line, cells.size()); ++i)
          append_cell(line += i == first ? start : ",", cells[i], dictionary);
        line += ']';
      };
      append_list(",\"ids\":[", ids.own);
      if (have_changed) append_list(",\"now\":[", ids.now);
      writer.write(line += "}\n");
    }
  }
  writer.close();
}

void write_completions(const std::filesystem::path& file,
                       const std::vector<CompletedCells>& completed, const Dictionary& dictionary) {
  FileWriter writer(file);
  std::string line;
  for (const auto& [table, roll_up, donor_table, cells] : completed) {
    const std::string before_id = "{\"table\":" + json_text(table) + ",\"id\":";
    const std::string before_value = ",\"column\":" + json_text(roll_up.upper) + ",\"value\":";
    const std::string before_donor =
        ",\"roll_up\":[" + json_text(roll_up.lower) + "," + json_text(roll_up.upper) +
        "],\"donor_table\":" + json_text(donor_table) + ",\"donor_id\":";
    for (const CompletedCell& cell : cells) {
      append_cell(line = before_id, cell.member, dictionary);
      append_cell(line += before_value, cell.value, dictionary);
      append_cell(line += before_donor, cell.donor, dictionary);
      if (!cell.source.empty()) append_cell(line += ",\"source\":", cell.source, dictionary);
      writer.write(line +=
                   cell.is_thin ? ",\"evidence\":\"thin\"}\n" : ",\"evidence\":\"firm\"}\n");
    }
  }
  writer.close();
}

}  // namespace starmerge
