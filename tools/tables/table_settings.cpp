#include "tools/tables/table_settings.hpp"

#include <cctype>

#include "model/validity.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/limits.hpp"

namespace starmerge {
namespace {

template <class Value>
Value chosen(const Json& json, const std::string& place,
             std::initializer_list<std::pair<const char*, Value>> choices) {
  const std::string& word = as_text(json, place);
  std::vector<std::string> words;
  for (const auto& [name, value] : choices) {
    if (word == name) return value;
    words.emplace_back(name);
  }
  throw Refusal(place, in_quotes(word) + " is unknown", suggest(word, words));
}

char parse_separator(const JsonObject& json) {
  const std::string text = json.text("separator");
  if (text == "tab") return '\t';
  if (text.size() == 1 && can_separate(text[0])) return text[0];
  throw Refusal(json.place_of("separator"), in_quotes(text) + " cannot separate fields",
                R"(Give one character, such as ";", "|" or "\t")");
}

void parse_value_settings(const JsonObject& json, TableSettings& settings) {
  if (const Json* decimal = json.find("decimal")) {
    settings.decimal = chosen<char>(*decimal, json.place_of("decimal"), {{".", '.'}, {",", ','}});
  }
  if (const Json* order = json.find("date_order")) {
    settings.date_order =
        chosen<DateOrder>(*order, json.place_of("date_order"),
                          {{"dmy", DateOrder::day_first}, {"mdy", DateOrder::month_first}});
  }
  if (const Json* types = json.find("types")) {
    for (const auto& [column, type] : as_object(*types, json.place_of("types"))) {
      using enum ColumnType;
      settings.types[column] = chosen<ColumnType>(
          type, json.place_of("types") + ", " + in_quotes(column),
          {{"text", text}, {"number", number}, {"integer", integer}, {"date", date}});
    }
  }
}

}  // namespace

bool can_separate(char c) {
  const auto byte = static_cast<unsigned char>(c);
  return byte > 0 && byte < 0x80 && std::isalnum(byte) == 0 &&
         std::string_view("\"\r\n.").find(c) == std::string_view::npos;
}

TextAnswers parse_text_answers(const JsonObject& description) {
  const auto meaning_of = [&](const char* mark) {
    std::string meaning = description.text_or(mark, "");
    if (!meaning.empty())
      validity::require_among(description.place_of(mark), "meaning", meaning,
                              {"decimal", "thousands"});
    return meaning;
  };
  return {description.text_or("other_encoding", ""), description.texts_or_none("no_data"),
          meaning_of("unclear_comma"), meaning_of("unclear_point")};
}

void record(const TextAnswers& answers, Json& description) {
  if (!description.is_object()) return;
  for (const auto& [key, answer] : {std::pair{"other_encoding", answers.encoding},
                                    {"unclear_comma", answers.unclear_comma},
                                    {"unclear_point", answers.unclear_point}}) {
    if (!answer.empty()) description.emplace(key, answer);
  }
  for (const std::string& row : answers.no_data) description["no_data"].push_back(row);
}

Cells parse_cells(const JsonObject& object, Cells fallback) {
  const Json* cells = object.find("cells");
  if (cells == nullptr) return fallback;
  using enum Cells;
  return chosen<Cells>(*cells, object.place_of("cells"),
                       {{"tidied", tidied}, {"verbatim", verbatim}, {"escaped", escaped}});
}

TableSettings parse_table_settings(const Json& table, const std::string& place, Cells cells) {
  if (!table.is_object()) return {.place = place, .file = as_text(table, place), .cells = cells};
  const JsonObject json(
      table, place,
      {"file", "table", "columns", "rows", "header", "skip", "separator", "quotes", "escapes",
       "encoding", "cells", "decimal", "date_order", "types", "keep_rows"});
  TableSettings settings{.place = place,
                         .table = json.text_or("table", ""),
                         .columns = json.texts_or_none("columns"),
                         .skip = json.count_or("skip", 0),
                         .quotes = json.flag_or("quotes", true),
                         .encoding = json.text_or("encoding", ""),
                         .cells = parse_cells(json, cells),
                         .keep_rows = json.flag_or("keep_rows", false)};
  if (const Json* file = json.find("file")) {
    settings.more_files = file->is_array() ? json.texts("file") : std::vector{json.text("file")};
    if (settings.more_files.empty())
      throw Refusal(json.place_of("file"), "the list is empty", "Name a file");
    settings.file = settings.more_files.front();
    settings.more_files.erase(settings.more_files.begin());
  }
  if (json.find("escapes") != nullptr) settings.escapes = json.flag_or("escapes", true);
  if (settings.columns.size() > max_columns) throw too_many_columns(place);
  if (json.find("header") != nullptr) settings.header = json.flag_or("header", true);
  if (json.find("separator") != nullptr) settings.separator = parse_separator(json);
  if (settings.header == false && settings.columns.empty()) {
    throw Refusal(place, "a file without a header needs names for its columns",
                  R"(List them in order as "columns")");
  }
  if (json.find("rows") != nullptr &&
      (json.find("file") != nullptr || json.find("table") != nullptr)) {
    throw Refusal(place, "it has both 'rows' and a 'file' or 'table'", "Remove one");
  }
  parse_value_settings(json, settings);
  return settings;
}

}  // namespace starmerge
