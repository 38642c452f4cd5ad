#include "tools/export/project.hpp"

#include <algorithm>

#include <yaml-cpp/yaml.h>

#include "tools/support/system/files.hpp"
#include "tools/support/text/names.hpp"

namespace starmerge {
namespace {

void emit(YAML::Emitter& yaml, const Json& value) {
  if (value.is_object()) {
    yaml << YAML::BeginMap;
    for (const auto& [key, item] : value.items()) {
      yaml << YAML::Key << key << YAML::Value;
      emit(yaml, item);
    }
    yaml << YAML::EndMap;
  } else if (value.is_array()) {
    yaml << (std::ranges::none_of(value, &Json::is_structured) ? YAML::Flow : YAML::Block)
         << YAML::BeginSeq;
    for (const Json& item : value) emit(yaml, item);
    yaml << YAML::EndSeq;
  } else if (value.is_string()) {
    yaml << YAML::SingleQuoted << value.get<std::string>();
  } else {
    yaml << value.dump();
  }
}

}  // namespace

const std::string& Identifiers::of(const std::string& name) {
  if (given_.contains(name)) return given_[name];
  std::string plain;
  for (const char c : name) {
    const bool fits = std::isalnum(static_cast<unsigned char>(c)) != 0;
    if (fits || !plain.ends_with('_')) plain += fits ? static_cast<char>(std::tolower(c)) : '_';
  }
  // Cube reads a name as Python, and then as JavaScript.
  static const Levels keywords{
      "and",       "as",       "assert",  "async",       "await",    "break",     "case",
      "catch",     "class",    "const",   "constructor", "continue", "cube",      "debugger",
      "def",       "default",  "del",     "delete",      "do",       "elif",      "else",
      "enum",      "except",   "export",  "extends",     "false",    "finally",   "for",
      "from",      "function", "global",  "if",          "import",   "in",        "instanceof",
      "interface", "is",       "lambda",  "let",         "new",      "nonlocal",  "not",
      "null",      "or",       "package", "pass",        "private",  "protected", "public",
      "raise",     "return",   "sql",     "static",      "super",    "switch",    "this",
      "throw",     "true",     "try",     "typeof",      "var",      "view",      "void",
      "while",     "with",     "yield"};
  if (plain.empty() || std::isalpha(plain[0]) == 0 || has_level(keywords, plain))
    plain.insert(0, plain.starts_with('_') ? "the" : "the_");
  return given_[name] =
             first_free(plain, [&](const std::string& one) { return taken_.insert(one).second; });
}

void write_yaml(const std::filesystem::path& file, const Json& content) {
  YAML::Emitter yaml;
  emit(yaml, content);
  create_folder(file.parent_path());
  write_file(file, std::string(yaml.c_str()) + "\n");
}

}  // namespace starmerge
