#include "tools/merge/matching/matching_file.hpp"

#include <variant>

#include <fmt/format.h>

#include "model/refusal.hpp"
#include "model/validity.hpp"

namespace starmerge {
namespace {

/// A key of an entry in the file.
struct Field {
  const char* key;
  std::variant<std::string*, Levels*, bool*, std::optional<entry::TextPairs>*> value;
  /// A `list` is written as one even if it has a single item.
  enum Form { optional, required, optional_list, required_list } form = optional;

  bool is_required() const { return form == required || form == required_list; }
};
using Fields = std::vector<Field>;

Fields fields_of(entry::TableRole& it) {
  return {{"left", &it.left},
          {"right", &it.right},
          {"is", &it.is},
          {"header", &it.header, Field::optional_list},
          {"columns", &it.columns, Field::optional_list},
          {"part_of", &it.part_of},
          {"column", &it.column},
          {"links", &it.links},
          {"encoding", &it.encoding},
          {"no_data", &it.no_data},
          {"unclear_comma", &it.unclear_comma},
          {"unclear_point", &it.unclear_point}};
}
Fields fields_of(entry::Accepted& it) {
  return {{"question", &it.question, Field::required}, {"table", &it.table}, {"about", &it.column}};
}
Fields fields_of(entry::Columns& it) { return {{"left", &it.left}, {"right", &it.right}}; }

Fields fields_of(entry::Spelling& it) {
  return {{"left", &it.left}, {"right", &it.right}, {"as", &it.as}, {"map", &it.map}};
}

Fields fields_of(entry::UnknownMember& it) {
  return {{"dimension", &it.dimension, Field::required}, {"left", &it.left}, {"right", &it.right}};
}

Fields fields_of(entry::Key& it) {
  return {{"dimension", &it.dimension, Field::required},
          {"left", &it.left, Field::required_list},
          {"right", &it.right, Field::required_list}};
}

Fields fields_of(entry::Reference& it) {
  return {{"right", &it.right, Field::required}, {"dimension", &it.dimension, Field::required}};
}

Fields fields_of(entry::Versions& it) {
  return {{"dimension", &it.dimension, Field::required},
          {"member", &it.member, Field::required_list},
          {"from", &it.from, Field::required},
          {"to", &it.to},
          {"current", &it.current}};
}

Fields fields_of(entry::Placeholders& it) {
  return {{"column", &it.column, Field::required}, {"values", &it.values, Field::required_list}};
}

Fields fields_of(entry::AddedLink& it) {
  return {{"left", &it.left}, {"right", &it.right}, {"dimension", &it.dimension, Field::required}};
}

Fields fields_of(entry::Facts& it) {
  return {{"left", &it.left, Field::required},
          {"right", &it.right, Field::required},
          {"fuse", &it.fuse},
          {"key", &it.key, Field::optional_list},
          {"apart", &it.apart}};
}

Fields fields_of(entry::RollUp& it) {
  return {{"lower", &it.lower, Field::required}, {"upper", &it.upper, Field::required}};
}

struct FieldReader {
  const JsonObject& json;
  const char* key;

  void operator()(std::string* text) const { *text = json.text(key); }
  void operator()(bool* flag) const { *flag = json.flag_or(key, *flag); }
  void operator()(Levels* texts) const {
    *texts = json.at(key).is_array() ? json.texts(key) : Levels{json.text(key)};
  }
  void operator()(std::optional<entry::TextPairs>* pairs) const {
    pairs->emplace();
    for (const auto& [from, to] : as_object(json.at(key), json.place_of(key)))
      (*pairs)->emplace_back(from, as_text(to, json.place_of(key)));
  }
};

/// Gives null for what is left out.
struct FieldWriter {
  Field::Form form;

  Json operator()(const std::string* text) const { return text->empty() ? Json() : Json(*text); }
  Json operator()(const bool* flag) const { return *flag; }
  Json operator()(const Levels* texts) const {
    if (texts->empty() && form != Field::required_list) return {};
    return texts->size() == 1 && form < Field::optional_list ? Json(texts->front()) : Json(*texts);
  }
  Json operator()(const std::optional<entry::TextPairs>* pairs) const {
    return *pairs ? Json(Json::object_t((*pairs)->begin(), (*pairs)->end())) : Json();
  }
};

void read_entry(const Json& item, const Fields& fields, entry::Note& note) {
  Levels known;
  for (const Field& field : fields) known.emplace_back(field.key);
  known.insert(known.end(), {"by", "why"});
  const JsonObject json(item, note.place, known);
  validity::require_among(json.place_of("by"), "author", json.text_or("by", "user"),
                          {"auto", "user"});
  note.is_guess = json.text_or("by", "user") == "auto";
  if (const Json* why = json.find("why")) note.why = why->is_string() ? json.text("why") : "";
  for (const Field& field : fields) {
    if (field.is_required() || json.find(field.key) != nullptr)
      std::visit(FieldReader{json, field.key}, field.value);
  }
}

Json entry_json(const Fields& fields, const entry::Note& note) {
  Json json = Json::object();
  for (const auto& [key, value, form] : fields) {
    if (Json written = std::visit(FieldWriter{form}, value); !written.is_null())
      json[key] = std::move(written);
  }
  if (note.is_guess) json["by"] = "auto";
  if (!note.why.empty()) json["why"] = note.why;
  return json;
}

}  // namespace

Matching parse_matching(const Json& json, const std::string& place) {
  Levels known{"format", "suggestions", "questions"};
  for_each_list([&](const char* name, auto /*list*/) { known.emplace_back(name); });
  const JsonObject top(json, place, known);
  if (top.at("format") != 1)
    throw Refusal(top.place_of("format"), "this version is unknown", "Use 1, or a newer starmerge");
  Matching matching;
  for_each_list([&](const char* name, auto list) {
    for (const Json& item : top.list_or_none(name)) {
      auto& one = (matching.*list).emplace_back();
      one.note.place = fmt::format("{}, '{}'[{}]", place, name, (matching.*list).size() - 1);
      read_entry(item, fields_of(one), one.note);
    }
  });
  for (const entry::TableRole& one : matching.tables) {
    if (!one.is.empty())
      validity::require_among(one.note.place_of("is"), "kind", one.is, {"fact", "dimension"});
  }
  return matching;
}

Json to_json(const Matching& matching) {
  Json json{{"format", 1}};
  for_each_list([&](const char* name, auto list) {
    json[name] = Json::array();
    auto entries = matching.*list;
    for (auto& one : entries) json[name].push_back(entry_json(fields_of(one), one.note));
  });
  return json;
}

Json lists_of(const Matching& matching) {
  Json lists = to_json(matching);
  lists.erase("format");
  for_each_list([&](const char* name, auto list) {
    if ((matching.*list).empty()) lists.erase(name);
  });
  return lists;
}

std::string one_line(const Json& value) {
  if (!value.is_structured()) return value.dump(-1, ' ', false, Json::error_handler_t::replace);
  std::string text;
  for (const auto& [key, item] : value.items()) {
    text += (text.empty() ? "" : ", ") + (value.is_object() ? one_line(key) + ": " : "") +
            one_line(item);
  }
  return value.is_object() ? "{" + text + "}" : "[" + text + "]";
}

void for_each_name(Matching& matching,
                   const std::function<void(std::string&, std::string_view)>& visit) {
  for_each_list([&](std::string_view name, auto list) {
    for (auto& one : matching.*list) {
      for (const auto& [key, value, form] : name == "tables" ? Fields{} : fields_of(one)) {
        // An unknown member's `left` and `right` are ids.
        if (!has_level({"dimension", "table", "column", "lower", "upper"}, key) &&
            (name == "unknown" || !has_level({"left", "right"}, key)))
          continue;
        if (auto* const* text = std::get_if<std::string*>(&value)) {
          visit(**text, key);
        } else {
          for (std::string& item : *std::get<Levels*>(value)) visit(item, key);
        }
      }
    }
  });
}

}  // namespace starmerge
