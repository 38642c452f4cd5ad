#pragma once

#include <array>

#include "tools/merge/matching/doubt.hpp"
#include "tools/support/json/json.hpp"

namespace starmerge {

/// A step of a merge, by the places of its left's first input, its right's first, and its last.
using StepPlace = std::array<std::size_t, 3>;

/// A question as it was asked, and what the user said.
struct GivenAnswer {
  std::string question;
  Excerpt rows;
  PossibleAnswer answer;
  StepPlace step;
};

using Answers = std::vector<GivenAnswer>;

Answers read_answers(const std::filesystem::path& file);
Json to_json(const Answers& answers);

/// Adds it, in place of an earlier one that says otherwise which rows of the same table are one.
void add_answer(Answers& answers, GivenAnswer given);

/// Gives the entries this period's names for the left and the right `tables`, as `Sales_2017` for
/// `Sales_2016`. Says whether each table that they name is there.
bool rename_tables(Matching& entries, const std::array<Levels, 2>& tables);

}  // namespace starmerge
