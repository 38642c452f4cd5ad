#include "tools/commands/manual.hpp"

#include <algorithm>
#include <array>
#include <locale>
#include <sstream>
#include <string_view>
#include <vector>

#include <fmt/ranges.h>

#include "tools/commands/command.hpp"

namespace starmerge {
namespace {

constexpr std::size_t help_width = 100;
constexpr std::size_t help_margin = 28;

/// An argument, an option or a command, with what it does.
struct ManualEntry {
  std::string term;
  std::string meaning;
};

struct ManualSection {
  std::string heading;
  std::vector<ManualEntry> entries;
};

std::vector<std::string> parts_between(const std::string& text, char separator) {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
  return parts;
}

/// CLI11 tells them only within the type's name, as `TEXT:{csv,parquet}`.
std::vector<std::string> choices_of(const CLI::Option& option) {
  const std::string type = option.get_type_name();
  const std::size_t open = type.find('{');
  if (open == std::string::npos) return {};
  return parts_between(type.substr(open + 1, type.find('}') - open - 1), ',');
}

std::vector<std::string> flags_of(const CLI::Option& option) {
  std::vector<std::string> flags;
  flags.reserve(option.get_snames().size() + option.get_lnames().size());
  for (const std::string& name : option.get_snames()) flags.push_back("-" + name);
  for (const std::string& name : option.get_lnames()) flags.push_back("--" + name);
  return flags;
}

bool takes_a_value(const CLI::Option& option) { return option.get_items_expected_max() > 0; }

/// Such as `LEFT`, `--force`, `-o, --output DIR` or `--format csv|parquet`.
std::string manual_term_of(const CLI::Option& option) {
  std::string value = fmt::to_string(fmt::join(choices_of(option), "|"));
  if (option.get_positional()) {
    if (value.empty()) value = option.get_name(true);
    if (choices_of(option).empty())
      std::ranges::transform(value, value.begin(),
                             [](char c) { return std::toupper(c, std::locale::classic()); });
    return option.get_expected_max() > 1 ? value + "..." : value;
  }
  if (value.empty()) value = option.get_type_name().substr(0, option.get_type_name().find(':'));
  return fmt::format("{}{}", fmt::join(flags_of(option), ", "),
                     takes_a_value(option) ? " " + value : "");
}

std::vector<const CLI::App*> commands_in(const CLI::App& app) {
  return app.get_subcommands([](const CLI::App*) { return true; });
}

std::string synopsis_of(const CLI::App& app, std::string call) {
  for (const CLI::Option* option : app.get_options()) {
    const std::string term = manual_term_of(*option);
    if (option->get_positional()) {
      call += option->get_required() ? " " + term : " [" + term + "]";
    } else if (option->get_required()) {
      call += " " + flags_of(*option).front() + term.substr(term.rfind(' '));
    }
  }
  if (!commands_in(app).empty()) call += " COMMAND";
  if (app.get_name() == "properties") return call + " [OPTIONS] [-- COMMAND...]";
  return call + (runs_a_command(app.get_name()) ? " [OPTIONS] -- COMMAND..." : " [OPTIONS]");
}

std::vector<ManualSection> manual_sections_of(const CLI::App& app) {
  std::vector<ManualSection> sections;
  const auto add = [&](const std::string& heading, ManualEntry entry) {
    auto section = std::ranges::find(sections, heading, &ManualSection::heading);
    if (section == sections.end()) section = sections.insert(section, {heading, {}});
    section->entries.push_back(std::move(entry));
  };
  for (const CLI::App* command : commands_in(app))
    add(command->get_group(), {command->get_name(), command->get_description()});
  std::vector<const CLI::Option*> options = app.get_options();
  // --help is declared first, and matters least.
  std::rotate(options.begin(), options.begin() + 1, options.end());
  std::ranges::stable_partition(options, &CLI::Option::get_positional);
  for (const CLI::Option* option : options) {
    add(option->get_positional() ? "Arguments" : option->get_group(),
        {manual_term_of(*option), option->get_description()});
  }
  return sections;
}

std::string help_lines_of(const ManualEntry& entry) {
  std::string text;
  std::string line = "  " + entry.term + " ";
  const auto end_line = [&] {
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
    line.clear();
  };
  if (line.size() > help_margin) end_line();
  for (const std::string& word : parts_between(entry.meaning, ' ')) {
    if (line.size() + 1 + word.size() > help_width) end_line();
    line.resize(std::max(line.size(), help_margin), ' ');
    line += " " + word;
  }
  end_line();
  return text;
}

/// One line of text. A hyphen or a quote must stay the one that a shell takes.
std::string roff_line(const std::string& text) {
  std::string line = "\\&";
  for (const char c : text) {
    const std::size_t special = std::string_view("\\-'`~").find(c);
    constexpr std::array escapes{"\\e", "\\-", "\\(aq", "\\(ga", "\\(ti"};
    line += special == std::string_view::npos ? std::string(1, c) : escapes.at(special);
  }
  return line + "\n";
}

std::string roff_body_of(const CLI::App& app) {
  std::string text;
  for (const auto& [heading, entries] : manual_sections_of(app)) {
    text += ".SS " + roff_line(heading);
    for (const auto& [term, meaning] : entries)
      text += ".TP\n.B " + roff_line(term) + roff_line(meaning);
  }
  // In a footer, examples are indented and prose is not.
  text += ".PP\n";
  for (const std::string& line : parts_between(app.get_footer(), '\n')) {
    if (line.empty()) {
      text += ".PP\n";
    } else {
      text += line.starts_with(' ') ? ".EX\n" + roff_line(line) + ".EE\n" : roff_line(line);
    }
  }
  return text;
}

/// The branches of a `case` over "COMMAND PREVIOUS-WORD CURRENT-WORD".
std::string completion_cases_of(const CLI::App& command) {
  const std::string& name = command.get_name();
  std::string text;
  std::vector<std::string> flags;
  std::vector<std::string> arguments;
  for (const CLI::Option* option : command.get_options()) {
    const std::vector<std::string> choices = choices_of(*option);
    if (option->get_positional()) arguments.insert(arguments.end(), choices.begin(), choices.end());
    for (const std::string& flag : flags_of(*option)) {
      flags.push_back(flag);
      if (!choices.empty())
        text += fmt::format("    '{} {} '*) words='{}' ;;\n", name, flag, fmt::join(choices, " "));
    }
  }
  text += fmt::format("    '{} '*' -'*) words='{}' ;;\n", name, fmt::join(flags, " "));
  if (!arguments.empty())
    text += fmt::format("    '{0} {0} '*) words='{1}' ;;\n", name, fmt::join(arguments, " "));
  return text;
}

}  // namespace

std::string help_of(const CLI::App& app, const std::string& call) {
  std::string text = app.get_description() + ".\n\nUsage: " + synopsis_of(app, call) + "\n";
  for (const auto& [heading, entries] : manual_sections_of(app)) {
    text += "\n" + heading + ":\n";
    for (const ManualEntry& entry : entries) text += help_lines_of(entry);
  }
  return text + "\n" + app.get_footer() + "\n";
}

std::string man_page_of(const CLI::App& program) {
  std::string text = ".TH STARMERGE 1 \"\" \"starmerge " STARMERGE_VERSION
                     "\"\n.nh\n.ad l\n.SH NAME\nstarmerge \\- " +
                     program.get_description() + "\n.SH SYNOPSIS\n" +
                     roff_line(synopsis_of(program, "starmerge")) + ".SH DESCRIPTION\n" +
                     roff_body_of(program);
  for (const CLI::App* command : commands_in(program)) {
    const std::string call = "starmerge " + command->get_name();
    text += ".SH " + call + "\n.B " + roff_line(synopsis_of(*command, call)) + ".PP\n" +
            roff_line(command->get_description() + ".") + roff_body_of(*command);
  }
  return text + ".SH SEE ALSO\nThe guide and the reference pages, in share/doc/starmerge/docs.";
}

std::string bash_completion_of(const CLI::App& program) {
  std::vector<std::string> first_words;
  std::string cases;
  for (const CLI::App* command : commands_in(program)) {
    first_words.push_back(command->get_name());
    cases += completion_cases_of(*command);
  }
  for (const CLI::Option* option : program.get_options())
    first_words.push_back(flags_of(*option).back());
  return fmt::format(R"(_starmerge() {{
  local words=
  COMPREPLY=()
  # What follows -- is another program's.
  [[ " ${{COMP_WORDS[*]:0:COMP_CWORD}} " != *' -- '* ]] || return 0
  case "${{COMP_WORDS[1]}} $3 $2" in
{}  esac
  [[ $COMP_CWORD -gt 1 ]] || words='{}'
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}}
complete -o default -F _starmerge starmerge)",
                     cases, fmt::join(first_words, " "));
}

}  // namespace starmerge
