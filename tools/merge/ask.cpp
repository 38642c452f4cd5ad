#include "tools/merge/ask.hpp"

#include <iostream>

#include <fmt/format.h>

#include "tools/report/json/json_reports.hpp"
#include "tools/report/terminal/terminal_reports.hpp"
#include "tools/report/wording/doubts.hpp"
#include "tools/support/system/terminal.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {

Asker::Asker(std::optional<bool> asks, bool json)
    : is_at_a_terminal_(is_interactive()), asks_(asks.value_or(is_at_a_terminal_)), json_(json) {}

std::optional<GivenAnswer> Asker::ask(const OpenQuestions& open) {
  show_progress("");
  const Doubt& first = open.doubts.front();
  fmt::print(stderr, "{}{} open. {}\n{}", numbers_.empty() ? "" : "\n",
             counted(open.doubts.size(), "question is", "questions are"), open.sides,
             format_question(first));
  if (const auto choice = asks_ ? read_choice(first.answers.size()) : std::nullopt) {
    numbers_ += std::to_string(*choice + 1) + " ";
    return GivenAnswer{heading_of(first) + " " + question_of(first), first.rows,
                       first.answers[*choice], open.step};
  }
  for (const Doubt& doubt : std::span(open.doubts).subspan(1))
    fmt::print(stderr, "\n{}", format_question(doubt));
  const std::string command = fmt::format("printf '%s\\n' {}N | starmerge merge … --ask", numbers_);
  fmt::print(
      stderr,
      "\nNothing was written. To answer, run the same command at a terminal. Or pipe in the number N of your answer to the\n"
      "first question, and then one for each question that follows it: {}\n",
      command);
  if (json_)
    print_json({{"written", false}, {"doubts", doubts_json(open.doubts)}, {"to_answer", command}});
  return std::nullopt;
}

std::optional<std::size_t> Asker::read_choice(std::size_t choices) {
  const std::string range = choices == 1 ? "1" : fmt::format("1 to {}", choices);
  while (true) {
    fmt::print(stderr, "Your answer ({}, or Ctrl-D to stop): ", range);
    std::string line;
    const bool has_ended = !std::getline(std::cin, line);
    if (has_ended || !is_at_a_terminal_) fmt::print(stderr, "{}\n", printable(line));
    if (has_ended) return std::nullopt;
    for (std::size_t choice = 0; choice < choices; ++choice) {
      if (folded(line) == std::to_string(choice + 1)) return choice;
    }
    if (!is_at_a_terminal_)
      throw Refusal("standard input", in_quotes(line) + " is none of the answers",
                    "Give a line with a number, here " + range);
  }
}

}  // namespace starmerge
