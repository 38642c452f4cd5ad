#include "tools/merge/schedule.hpp"

#include <fmt/format.h>

#include "model/pairing.hpp"
#include "model/validity.hpp"
#include "tools/guess/decide.hpp"
#include "tools/report/step_reports.hpp"
#include "tools/report/wording/doubts.hpp"
#include "tools/report/wording/sentences.hpp"
#include "tools/stores/engines/postgresql_address.hpp"
#include "tools/support/system/terminal.hpp"
#include "tools/support/text/names.hpp"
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

JsonObject step_entry(const Json& entry, const std::string& file) {
  return {entry, file + ", 'steps'", {"left", "right", "matching"}};
}

Json read_steps_file(const std::string& file, const Levels& names) {
  constexpr auto remedy = "Give a file that `starmerge match` wrote for these inputs";
  Json json = read_json(file);
  if (!json.contains("steps"))
    throw Refusal(file, "it is for two inputs, and there are more", remedy);
  const JsonObject top(json, file, {"format", "inputs", "steps"});
  if (top.at("format") != 1) throw Refusal(top.place_of("format"), "it is not 1", remedy);
  if (top.texts("inputs").size() != names.size())
    throw Refusal(top.place_of("inputs"), "the command has another number of inputs", remedy);
  for (const Json& entry : top.list("steps")) {
    for (const char* side : {"left", "right"}) {
      for (const std::string& name : step_entry(entry, file).texts(side))
        validity::require_among(file + ", 'steps'", "input", name, top.texts("inputs"));
    }
  }
  return json;
}

/// The file's lines for this step. Its inputs go by their places, so next month's may have other
/// names. A step that it does not list is decided by `auto`.
Choices choices_in(const Json& json, const std::string& file, const MergeStep& step,
                   Choices choices) {
  const Levels names = json.at("inputs").get<Levels>();
  choices.matching = "auto";
  for (std::size_t i = 0; const Json& item : json.at("steps")) {
    const JsonObject entry = step_entry(item, file);
    if (entry.texts("left") == inputs_of(step.left, names) &&
        entry.texts("right") == inputs_of(step.right, names)) {
      choices.matching = fmt::format("{}, 'steps'[{}]", file, i);
      choices.lines = entry.at("matching");
    }
    ++i;
  }
  return choices;
}

}  // namespace

Schedule::Schedule(const PairRequest& request, Intake& intake)
    : request_(request), intake_(intake), paths_(request.inputs()) {
  UniqueNames names;
  for (const std::string& path : paths_) names_.push_back(names.take(short_name_of(path)));
  if (request.matching == "auto" || request.matching == "exact") return;
  intake.files.emplace_back(request.matching);
  if (has_several()) steps_file_ = read_steps_file(request.matching, names_);
}

MergeStep Schedule::next() {
  while (true) {
    const bool has_read_all = read_ == paths_.size();
    if ((waiting_.size() > 2 || !has_read_all) && are_last_two_due()) {
      MergeStep step = decide_at(waiting_.size() - 2);
      if (step.plan.open_pairing || count_paired_dimensions(step.plan.left, step.plan.right) > 0)
        return step;
      // Neighbours with nothing in common may each have something in common with the others.
      waiting_.push_back(std::move(step.left));
      waiting_.push_back(std::move(step.right));
    }
    if (has_read_all) return decide_at(0);
    waiting_.push_back(read_next());
  }
}

bool Schedule::are_last_two_due() const {
  if (waiting_.size() < 2) return false;
  const StepSide& left = waiting_[waiting_.size() - 2];
  const StepSide& right = waiting_.back();
  // Deciding under `exact` refuses sides that do not pair.
  return left.count == right.count &&
         (request_.matching != "exact" ||
          count_paired_dimensions(left.source.warehouse, right.source.warehouse) > 0);
}

StepSide Schedule::read_next() {
  const std::string& path = paths_[read_];
  const std::string& name = names_[read_];
  Dictionary& dictionary = *intake_.dictionary;
  StepSide side{read_++, 1, intake_.read(path)};
  if (!intake_.descriptions.contains(path))
    side.history = read_history(side.source, dictionary, intake_.engines);
  MergeHistory& history = side.history;
  side.is_result = !history.ids.empty();
  if (!side.is_result) history.ids = own_ids(side.source.warehouse, name, dictionary);
  set_completed_aside(side.source.warehouse, history);
  const Code source = has_several() ? dictionary.intern(name) : Code{};
  for (CompletedCells& group : history.completed) {
    for (CompletedCell& cell : group.cells)
      cell.source = cell.source.empty() ? source : cell.source;
  }
  return side;
}

MergeStep Schedule::decide_at(std::size_t place) {
  const auto first = waiting_.begin() + static_cast<std::ptrdiff_t>(place);
  MergeStep step{std::move(first[0]), std::move(first[1])};
  waiting_.erase(first, first + 2);
  step.is_last = step.left.count + step.right.count == paths_.size();
  Choices choices{request_.matching, request_.options, request_.cautious};
  if (!steps_file_.is_null()) choices = choices_in(steps_file_, request_.matching, step, choices);
  remove_float_noise(step.left.source, step.right.source, *intake_.dictionary, intake_.findings);
  show_progress("Matching");
  try {
    plan_with_history(step, has_several(), [&] {
      return decide(step.left.source, step.right.source, choices, *intake_.dictionary);
    });
  } catch (const Refusal& refusal) {
    throw about(step, refusal);
  }
  return step;
}

void Schedule::require_mergeable(const MergeStep& step) const try {
  if (step.plan.open_pairing) throw refusal_for(*step.plan.open_pairing);
  require_pairable(step.plan.left, step.plan.right);
} catch (const Refusal& refusal) {
  for (const auto& maybe : sentences(step.plan.suggestions)) warn("not applied: " + maybe);
  throw about(step, refusal);
}

void Schedule::run(MergeStep& step) {
  step.run = merge_as_planned(step.plan, intake_.store(), *intake_.dictionary);
  pass_on_history(step, request_.cautious);
  if (!has_several()) return;
  std::vector<Code> names;
  names.reserve(names_.size());
  for (const std::string& name : names_) names.push_back(intake_.dictionary->intern(name));
  pass_on_origins(step, names);
}

void Schedule::stop_at(Doubts doubts, const MergeStep& step) const {
  std::erase_if(doubts, [](const Doubt& doubt) { return !doubt.stops; });
  if (!doubts.empty() && request_.matching != "exact") throw about(step, refusal_for(doubts));
}

void Schedule::keep(MergeStep step) {
  const auto place = std::ranges::upper_bound(waiting_, step.left.first, {}, &StepSide::first);
  waiting_.insert(place, result_of(std::move(step), *intake_.dictionary));
}

Refusal Schedule::about(const MergeStep& step, const Refusal& refusal) const {
  return {
      title_of(step.left, paths_) + " and " + title_of(step.right, paths_) + ", " + refusal.place,
      refusal.problem, refusal.remedy};
}

}  // namespace starmerge
