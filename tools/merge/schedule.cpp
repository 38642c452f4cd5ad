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

Json read_matching_file(const std::string& file, const Levels& names) {
  if (!std::filesystem::exists(file)) {
    throw Refusal("--matching " + file, "there is no such file",
                  "Give auto, exact, or a file that `starmerge match` wrote");
  }
  constexpr auto remedy = "Give a file that `starmerge match` wrote for these inputs";
  Json json = read_json(file);
  if (names.size() == 2) return json;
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

}  // namespace

Schedule::Schedule(const PairRequest& request, Intake& intake)
    : request_(request), intake_(intake), paths_(request.inputs()) {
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
  if (request.matching == "auto" || request.matching == "exact") return;
  intake.files.emplace_back(request.matching);
  matching_file_ = read_matching_file(request.matching, names_);
}

MergeStep Schedule::next() {
  while (true) {
    const bool has_read_all = read_ == paths_.size();
    if ((waiting_.size() > 2 || !has_read_all) && are_last_two_due()) {
      MergeStep step = match_at(waiting_.size() - 2);
      if (step.guess.open_pairing || count_paired_dimensions(step.plan.left, step.plan.right) > 0)
        return step;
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
         (request_.matching != "exact" ||
          count_paired_dimensions(left.source.warehouse, right.source.warehouse) > 0);
}

StepSide Schedule::read_next() {
  StepSide side{read_, 1, intake_.read_input(paths_[read_], descriptions_[read_]),
                std::move(histories_[read_])};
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

/// A file for several inputs has them by their places, so next month's may have other names. A step
/// that it does not list is guessed.
std::optional<Matching> Schedule::given_matching(const MergeStep& step) const {
  const std::string& file = request_.matching;
  if (file == "auto") return std::nullopt;
  if (file == "exact") {
    require_pairable(step.left.source.warehouse, step.right.source.warehouse);
    return Matching{};
  }
  if (!has_several()) return parse_matching(matching_file_, file);
  const Levels names = matching_file_.at("inputs").get<Levels>();
  std::optional<Matching> given;
  for (std::size_t i = 0; const Json& item : matching_file_.at("steps")) {
    const JsonObject listed = step_entry(item, file);
    if (listed.texts("left") == inputs_of(step.left, names) &&
        listed.texts("right") == inputs_of(step.right, names))
      given = parse_matching(listed.at("matching"), fmt::format("{}, 'steps'[{}]", file, i));
    ++i;
  }
  return given;
}

MergeStep Schedule::match_at(std::size_t place) {
  const auto first = waiting_.begin() + static_cast<std::ptrdiff_t>(place);
  MergeStep step{std::move(first[0]), std::move(first[1])};
  waiting_.erase(first, first + 2);
  step.is_last = step.left.count + step.right.count == paths_.size();
  remove_float_noise(step.left.source, step.right.source, *intake_.dictionary, intake_.findings);
  recall_earlier_merges(step);
  try {
    match_sides(step, given_matching(step), request_.options, request_.cautious,
                *intake_.dictionary);
  } catch (const Refusal& refusal) {
    throw about(step, refusal);
  }
  return step;
}

void Schedule::require_mergeable(const MergeStep& step) const try {
  if (step.guess.open_pairing) throw refusal_for(*step.guess.open_pairing);
  require_pairable(step.plan.left, step.plan.right);
} catch (const Refusal& refusal) {
  for (const auto& maybe : sentences(step.guess.suggestions)) warn("not applied: " + maybe);
  throw about(step, refusal);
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
  Reconciliation found = reconcile_members(step.guess, step.plan, *intake_.dictionary);
  if (step.run) reconcile_events(found, step.guess, step.plan, *step.run);
  return found;
}

void Schedule::stop_at(Doubts doubts, const MergeStep& step) const {
  std::erase_if(doubts, [](const Doubt& doubt) { return !doubt.stops; });
  if (!doubts.empty() && request_.matching != "exact") throw about(step, refusal_for(doubts));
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
