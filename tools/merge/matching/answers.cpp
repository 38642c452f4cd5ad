#include "tools/merge/matching/answers.hpp"

#include <fmt/format.h>

#include "model/refusal.hpp"
#include "tools/merge/matching/matching_file.hpp"
#include "tools/tables/values/lexicon.hpp"

namespace starmerge {
namespace {

constexpr StepPlace only_step{1, 2, 2};

/// `name` is a table's, perhaps with a dot and a column's after it. Both may have dots themselves.
bool rename_table(std::string& name, const Levels& tables) {
  for (const bool is_exact : {true, false}) {
    for (std::size_t end = name.size(); end != std::string::npos && end > 0;
         end = name.rfind('.', end - 1)) {
      const std::string old = name.substr(0, end);
      const auto is_it = [&](const std::string& table) {
        return is_exact ? table == old : undated_name(table) == undated_name(old);
      };
      if (std::ranges::count_if(tables, is_it) != 1) continue;
      name.replace(0, end, *std::ranges::find_if(tables, is_it));
      return true;
    }
  }
  return name.empty();
}

}  // namespace

Answers read_answers(const std::filesystem::path& file) {
  const Json json = read_json(file);
  const JsonObject top(json, file, {"format", "answers"});
  if (top.at("format") != 1)
    throw Refusal(top.place_of("format"), "this version is unknown", "Use 1, or a newer starmerge");
  Answers answers;
  for (const Json& item : top.list("answers")) {
    const JsonObject one(item, fmt::format("{}[{}]", top.place_of("answers"), answers.size()),
                         {"question", "rows", "answer", "entries", "step"});
    Json entries = as_object(one.at("entries"), one.place_of("entries"));
    entries["format"] = 1;
    GivenAnswer given{one.text_or("question", ""),
                      {},
                      {one.text_or("answer", ""), parse_matching(entries, one.place())},
                      only_step};
    for (const Json& row : one.list_or_none("rows"))
      given.rows.push_back(as_texts(row, one.place_of("rows")));
    if (const Json* listed = one.find("step")) {
      const JsonObject step(*listed, one.place_of("step"), {"left", "right", "last"});
      given.step = {step.count_or("left", 1), step.count_or("right", 2), step.count_or("last", 2)};
    }
    answers.push_back(std::move(given));
  }
  return answers;
}

Json to_json(const Answers& answers) {
  Json all = Json::array();
  for (const auto& [question, rows, answer, step] : answers) {
    Json& one = all.emplace_back(Json{{"question", question},
                                      {"rows", rows},
                                      {"answer", answer.text},
                                      {"entries", lists_of(answer.entries)}});
    if (step != only_step) one["step"] = {{"left", step[0]}, {"right", step[1]}, {"last", step[2]}};
  }
  return {{"format", 1}, {"answers", std::move(all)}};
}

void add_answer(Answers& answers, GivenAnswer given) {
  const Matching& now = given.answer.entries;
  std::erase_if(answers, [&](const GivenAnswer& earlier) {
    const Matching& then = earlier.answer.entries;
    const auto overlap = [](const auto& a, const auto& b, auto subject) {
      return std::ranges::find_first_of(a, b, {}, subject, subject) != a.end();
    };
    const auto tables = [](const entry::Facts& one) { return std::pair(one.left, one.right); };
    // An answer about a key also pairs the ids, which a later one may part.
    return earlier.step == given.step && (overlap(then.keys, now.keys, &entry::Key::dimension) ||
                                          overlap(then.facts, now.facts, tables) ||
                                          overlap(then.same, now.distinct, [](const auto& one) {
                                            return std::pair(one.left, one.right);
                                          }));
  });
  answers.push_back(std::move(given));
}

bool rename_tables(Matching& entries, const std::array<Levels, 2>& tables) {
  bool are_there = true;
  for_each_name(entries, [&](std::string& name, std::string_view key) {
    are_there &= (key != "right" && rename_table(name, tables[0])) ||
                 (key != "left" && rename_table(name, tables[1]));
  });
  return are_there;
}

}  // namespace starmerge
