#pragma once

#include "tools/guess/describe/survey.hpp"

// Two exports of one table must get one description, though their rows may show different things.
namespace starmerge::describing {

/// How another input's table is described.
struct Precedent {
  std::string name;
  /// All that are known.
  Levels columns;
  /// Of two that disagree on a fact's keys and measures, the weightier is followed.
  std::size_t weight;
  bool is_fact;
  bool is_dimension;
  bool is_linked;
  Levels id{};
  /// Its links, each with the name of its target; and for a fact, its other keys and its measures.
  Fact<Code> parts{};
};

using Precedents = std::vector<Precedent>;

/// Of an input as its own rows show it. One that `comes_first` wins a tie.
Precedents precedents_of(const Survey& survey, bool comes_first);

/// Of an input that has a description.
Precedents precedents_of(const Warehouse<Code>& schema);

/// Gives each table the links, id and role that its twin has, where its own values allow them, and
/// then what the user's `entries` say.
void follow_precedents(Survey& survey, const Precedents& all,
                       const std::vector<entry::TableRole>& entries);

}  // namespace starmerge::describing
