#include "tools/merge/schedule.hpp"

#include <fmt/format.h>

#include "model/pairing.hpp"
#include "model/validity.hpp"
#include "tools/report/merge_reports.hpp"
#include "tools/report/wording/doubts.hpp"
#include "tools/report/wording/sentences.hpp"
#include "tools/stores/engines/postgresql_address.hpp"
#include "tools/support/system/terminal.hpp"
#include "tools/support/text/names.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/warehouses/description.hpp"
#include "tools/tables/warehouses/float_noise.hpp"

namespace starmerge {
namespace {

std::string short_name_of(const std::string& input) {
  if (is_postgresql_address(input)) {
    const std::string schema = PostgresqlAddress(input).schema;
    return schema.empty() ? "database" : schema;
  }
  std::error_code ignored;
  std::filesystem::path path = std::filesystem::absolute(input, ignored).lexically_normal();
  if (!path.has_filename() || path.filename() == "warehouse.json") path = path.parent_path();
  return is_directory(path, ignored) ? path.filename() : path.stem();
}

bool is_about_the_same(const entry::TableRole& a, const entry::TableRole& b) {
  const auto subject = [](const entry::TableRole& one) {
    return std::tuple(undated_name(one.left), undated_name(one.right), one.is.empty(),
                      one.header.empty() && one.columns.empty(), one.column, one.encoding,
                      one.no_data, one.unclear_comma, one.unclear_point);
  };
  return subject(a) == subject(b);
}

}  // namespace

Schedule::Schedule(const PairRequest& request, Answers answers, Intake& intake)
    : request_(request), intake_(intake), paths_(request.inputs()), answers_(std::move(answers)) {
  UniqueNames names;
  for (const std::string& path : paths_) {
    std::string name = printable(short_name_of(path));
    std::ranges::replace(name, between_sources, '_');
    names_.push_back(names.take(name));
    const auto& description = descriptions_.emplace_back(description_of(path, intake.engines));
    MergeHistory& history = histories_.emplace_back();
    if (description &&
        (is_signed(*description) || description_file(path).filename() == "warehouse.json"))
      history =
          read_history(description_file(path), intake.files, *intake.dictionary, intake.engines);
    for (const SourceIds& ids : history.ids) earlier_sources_[ids.source].insert(ids.fingerprint);
  }
  if (request.matching != "auto" && !request.is_exact()) read_matching_file();
  text_answers_.encoding = request.encoding;
  const auto add = [&](const Matching& matching) {
    for (const entry::TableRole& one : matching.tables) {
      if (text_answers_.encoding.empty()) text_answers_.encoding = one.encoding;
      if (text_answers_.unclear_comma.empty()) text_answers_.unclear_comma = one.unclear_comma;
      if (text_answers_.unclear_point.empty()) text_answers_.unclear_point = one.unclear_point;
      if (!one.no_data.empty()) text_answers_.no_data.push_back(one.no_data);
    }
  };
  for (const GivenAnswer& one : answers_) add(one.answer.entries);
  for (const auto& [step, matching] : given_) add(matching);
  for (auto& description : descriptions_) {
    if (description) record(text_answers_, *description);
  }
}

/// A file for several inputs has them by their places, so next month's may have other names.
void Schedule::read_matching_file() {
  const std::string& file = request_.matching;
  if (!exists(intake_.files.emplace_back(file))) {
    throw Refusal("--matching " + file, "there is no such file",
                  "Give auto, exact, or a file that `starmerge match` wrote");
  }
  constexpr auto remedy = "Give a file that `starmerge match` wrote for these inputs";
  const Json json = read_json(file);
  if (!has_several()) {
    given_[{1, 2, 2}] = parse_matching(json, file);
    return;
  }
  if (!json.contains("steps"))
    throw Refusal(file, "it is for two inputs, and there are more", remedy);
  const JsonObject top(json, file, {"format", "inputs", "steps"});
  if (top.at("format") != 1) throw Refusal(top.place_of("format"), "it is not 1", remedy);
  const Levels names = top.texts("inputs");
  if (names.size() != names_.size())
    throw Refusal(top.place_of("inputs"), "the command has another number of inputs", remedy);
  for (std::size_t i = 0; const Json& item : top.list("steps")) {
    const JsonObject step(item, file + ", 'steps'", {"left", "right", "matching"});
    const auto first_of = [&](const char* side) {
      const Levels inputs = step.texts(side);
      for (const std::string& name : inputs)
        validity::require_among(step.place(), "input", name, names);
      return static_cast<std::size_t>(std::ranges::find_first_of(names, inputs) - names.begin()) +
             1;
    };
    given_[{first_of("left"), first_of("right"),
            first_of("right") + step.texts("right").size() - 1}] =
        parse_matching(step.at("matching"), fmt::format("{}[{}]", step.place(), i++));
  }
}

MergeStep Schedule::next() {
  while (true) {
    const bool has_read_all = read_ == paths_.size();
    if ((waiting_.size() > 2 || !has_read_all) && are_last_two_due()) {
      MergeStep step = match_at(waiting_.size() - 2);
      if (step.guess.has_tied_pairings || step.can_merge()) return step;
      // Neighbours with nothing in common may each have something in common with the others.
      waiting_.push_back(std::move(step.left));
      waiting_.push_back(std::move(step.right));
    }
    if (has_read_all) return match_at(0);
    waiting_.push_back(read_next());
  }
}

bool Schedule::are_last_two_due() const {
  if (waiting_.size() < 2) return false;
  const StepSide& left = waiting_[waiting_.size() - 2];
  const StepSide& right = waiting_.back();
  // Matching under `exact` refuses sides that do not pair.
  return left.count == right.count &&
         (!request_.is_exact() ||
          count_paired_dimensions(left.source.warehouse, right.source.warehouse) > 0);
}

std::vector<entry::TableRole> Schedule::entries_about(InputNumber input) const {
  std::vector<entry::TableRole> entries;
  const auto add = [&](const StepPlace& step, const Matching& matching) {
    std::ranges::copy_if(
        matching.tables, std::back_inserter(entries), [&](const entry::TableRole& one) {
          return step.at(one.left.empty() ? 1 : 0) == input + 1 && one.left != one.right;
        });
  };
  for (const auto& [step, matching] : given_) add(step, matching);
  for (const GivenAnswer& one : answers_) add(one.step, one.answer.entries);
  return entries;
}

BareInput& Schedule::surveyed(InputNumber input) {
  const std::string& path = paths_[input];
  if (!surveyed_.contains(input))
    surveyed_.emplace(input, survey_source(path, home_of(path), {}, entries_about(input),
                                           text_answers_, *intake_.dictionary, intake_.engines));
  return surveyed_.at(input);
}

StepSide Schedule::read_next() {
  using describing::precedents_of;
  StepSide side{.first = read_, .history = std::move(histories_[read_])};
  if (descriptions_[read_]) {
    side.source = intake_.read_input(paths_[read_], *descriptions_[read_]);
    last_described_ = precedents_of(side.source.warehouse);
  } else {
    BareInput& bare = surveyed(read_);
    describing::Precedents others =
        std::exchange(last_described_, precedents_of(bare.survey, true));
    if (const InputNumber next = read_ + 1; next < paths_.size()) {
      std::ranges::move(
          descriptions_[next]
              ? precedents_of(parse_description(*descriptions_[next],
                                                description_file(paths_[next]), Medium::file)
                                  .warehouse)
              : precedents_of(surveyed(next).survey, false),
          std::back_inserter(others));
    }
    follow_precedents(bare.survey, others, entries_about(read_));
    side.source = intake_.read_input(paths_[read_], bare);
    side.doubts = std::move(bare.doubts);
    surveyed_.erase(read_);
  }
  MergeHistory& history = side.history;
  side.source.shows_old_ids = history.ids.empty() && !has_several();
  if (history.ids.empty()) {
    history.ids = own_ids(side.source, *intake_.dictionary);
    names_[read_] = name_for(history.ids);
    for (SourceIds& ids : history.ids) ids.source = names_[read_];
  }
  side.source.name = names_[read_++];
  set_completed_aside(side.source.warehouse, std::exchange(history.completed, {}));
  return side;
}

/// Next month's export may lie where this month's did, and is another source all the same.
std::string Schedule::name_for(const std::vector<SourceIds>& ids) {
  return first_free(names_[read_], [&](const std::string& name) {
    if (name != names_[read_] && has_level(names_, name)) return false;
    const auto earlier = earlier_sources_.find(name);
    return earlier == earlier_sources_.end() || std::ranges::all_of(ids, [&](const SourceIds& one) {
             return earlier->second.contains(one.fingerprint);
           });
  });
}

/// A step that a matching file does not list is guessed.
Guess Schedule::starting_guess(MergeStep& step) {
  const auto given = given_.find(step.place());
  Guess guess{.is_given = given != given_.end() || request_.is_exact(),
              .options = request_.options};
  if (given != given_.end()) guess.matching = given->second;
  if (request_.is_exact())
    require_pairable(step.left.source.warehouse, step.right.source.warehouse);
  std::array<Levels, 2> tables;
  for (const bool is_left : {true, false}) {
    const Warehouse<Code>& side = step.side(is_left).source.warehouse;
    Levels& names = tables.at(is_left ? 0 : 1) = validity::names_of(side.dimensions);
    std::ranges::copy(validity::names_of(side.facts), std::back_inserter(names));
  }
  for (GivenAnswer one : answers_) {
    if (one.step != step.place()) continue;
    if (!rename_tables(one.answer.entries, tables)) {
      guess.findings.push_back(
          {{request_.answers},
           found::Decision{"the answer " + in_quotes(one.answer.text) +
                           " is not used, since it is about a table that is not there"}});
      continue;
    }
    add_entries(guess.matching, one.answer.entries);
    step.answers.push_back(std::move(one));
  }
  for (const bool is_left : {true, false}) {
    for (Doubt doubt : step.side(is_left).doubts) {
      bool is_answered = false;
      for (PossibleAnswer& answer : doubt.answers) {
        entry::TableRole& own = answer.entries.tables.at(0);
        if (!is_left) std::swap(own.left, own.right);
        is_answered |= std::ranges::any_of(guess.matching.tables, [&](const entry::TableRole& one) {
          return is_about_the_same(one, own);
        });
      }
      if (!is_answered) guess.doubts.push_back(std::move(doubt));
    }
  }
  return guess;
}

MergeStep Schedule::match_at(std::size_t place) {
  const auto first = waiting_.begin() + static_cast<std::ptrdiff_t>(place);
  MergeStep step{std::move(first[0]), std::move(first[1])};
  waiting_.erase(first, first + 2);
  step.is_last = step.left.count + step.right.count == paths_.size();
  remove_float_noise(step.left.source, step.right.source, *intake_.dictionary, intake_.findings);
  recall_earlier_merges(step);
  try {
    match_sides(step, starting_guess(step), request_.cautious.value_or(!request_.is_exact()),
                *intake_.dictionary);
  } catch (const Refusal& refusal) {
    throw about(step, refusal);
  }
  return step;
}

void Schedule::require_mergeable(const MergeStep& step) const {
  const Doubts doubts = reconcile(step).doubts;
  const auto stop = std::ranges::find_if(doubts, &Doubt::stops);
  if (stop != doubts.end() && !request_.is_exact()) {
    throw about(step, {brief_name(stop->table), stop->what,
                       "Give the --answers or the --matching that the merge had"});
  }
}

void Schedule::run(MergeStep& step) {
  if (step.past_a_limit) throw Refusal(*step.past_a_limit);
  step.run =
      merge_as_planned(step.plan, std::move(step.dimensions), intake_.store(), *intake_.dictionary);
  step.result.name = title_of({step.left.first, step.left.count + step.right.count}, names_);
  pass_on_history(step);
  if (!has_several()) return;
  std::vector<Code> names;
  names.reserve(names_.size());
  for (const std::string& name : names_) names.push_back(intake_.dictionary->intern(name));
  pass_on_origins(step, names);
}

Reconciliation Schedule::reconcile(const MergeStep& step) const {
  show_progress("Reconciling");
  Reconciliation found{step.guess.doubts};
  if (step.can_merge()) found = reconcile_members(step.guess, step.plan, *intake_.dictionary);
  if (step.run) reconcile_events(found, step.guess, step.plan, *step.run);
  found.doubts = open_doubts(std::move(found.doubts), step.guess.matching);
  if (!step.can_merge())
    std::erase_if(found.doubts, [](const Doubt& doubt) { return doubt.topic > Topic::pairing; });
  return found;
}

Reconciliation Schedule::examine(MergeStep& step) {
  if (step.can_merge()) run(step);
  return reconcile(step);
}

void Schedule::keep(MergeStep step) {
  const auto place = std::ranges::upper_bound(waiting_, step.left.first, {}, &StepSide::first);
  if (!step.result.is_result) take_result(step, *intake_.dictionary);
  waiting_.insert(place, side_of(std::move(step)));
}

Refusal Schedule::about(const MergeStep& step, const Refusal& refusal) const {
  return {
      title_of(step.left, paths_) + " and " + title_of(step.right, paths_) + ", " + refusal.place,
      refusal.problem, refusal.remedy};
}

}  // namespace starmerge
