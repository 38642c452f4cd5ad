#include "tools/guess/decide.hpp"

#include <fmt/format.h>

#include "tools/guess/make_draft.hpp"
#include "tools/guess/matching/guesses.hpp"
#include "tools/guess/matching/thin_evidence.hpp"

namespace starmerge {
namespace {

Merged<Code> merge_dimensions_of(const PlanDraft& plan, const Options& options,
                                 Dictionary& dictionary) {
  ExactArithmetic numbers(dictionary);
  return merge_star(Warehouse<Code>{plan.left.name, plan.left.dimensions},
                    Warehouse<Code>{plan.right.name, plan.right.dimensions}, options, numbers);
}

std::size_t count_completed(const Log<Code>& log) {
  std::size_t count = 0;
  for (const Completion& completion : log.completions) count += completion.cells.size();
  return count;
}

/// Whether a row has a value above an empty level.
bool is_ragged(const Dimension<Code>& dimension) {
  return std::ranges::any_of(steps_of(dimension.hierarchies), [&](const Step& step) {
    const auto is_even = [](Code lower, Code upper) { return !lower.empty() || upper.empty(); };
    return !std::ranges::equal(dimension.table[step.lower], dimension.table[step.upper], is_even);
  });
}

std::size_t count_ragged_cells(const PlanDraft& plan, const Merged<Code>& merged,
                               Dictionary& dictionary) {
  if (plan.options.ragged || std::ranges::none_of(merged.warehouse.dimensions, is_ragged)) return 0;
  Options options = plan.options;
  options.ragged = true;
  return count_completed(merge_dimensions_of(plan, options, dictionary).log) -
         count_completed(merged.log);
}

/// Some premises show only in what a merge completes. `cautious` leaves no thin order or cell.
void revise_by_trial_merges(PlanDraft& plan, bool cautious, Dictionary& dictionary) {
  while (true) {
    Merged<Code> merged = merge_dimensions_of(plan, plan.options, dictionary);
    const bool is_automatic = plan.file.is_automatic();
    if (is_automatic && hide_dissenting_placeholders(plan, merged, dictionary)) continue;
    if (is_automatic && weigh_completions(plan, merged, dictionary)) continue;
    ThinEvidence thin = weigh_roll_ups(plan, merged);
    if (is_automatic && refuse_roll_ups_to_constants(thin, plan, merged)) continue;
    if (cautious && refuse_thin(thin, plan.options)) continue;
    if (!is_automatic) weigh_completions(plan, merged, dictionary);
    doubt_untested_levels(plan, merged);
    doubt_thin(thin, plan, merged, dictionary);
    plan.thin = std::move(thin.cells);
    if (const std::size_t cells = count_ragged_cells(plan, merged, dictionary); cells > 0)
      plan.findings.push_back({{}, found::RaggedCells{cells}, Remedy::complete_ragged});
    return;
  }
}

/// By the name of each left table: how many of its rows have the key of a right row.
std::map<std::string, std::size_t> count_fusing_rows(const Plan& plan) {
  std::map<std::string, std::size_t> counts;
  for (const Dimension<Code>& left : plan.left.dimensions) {
    std::size_t& count = counts[left.name];
    const Dimension<Code>* right = find_by_id(plan.right, left.id);
    if (right == nullptr) continue;
    const CellSet<Code> ids = values_in(right->table[left.id]);
    for (const Code id : left.table[left.id]) count += ids.count(id);
  }
  for (const auto& [left, right, none] : fact_sources(plan.left, plan.right, plan.options)) {
    if (left == nullptr) continue;
    counts[left->name] =
        right == nullptr
            ? 0
            : plan.rows_of(true, left->name)
                  ->count_common(positions_of(left->table, key_columns(plan.left, *left)),
                                 *plan.rows_of(false, right->name),
                                 positions_of(right->table, key_columns(plan.right, *right)));
  }
  return counts;
}

/// Decides again, with a resolution's lines added to the plan's matching file.
class ResolutionTrials {
 public:
  ResolutionTrials(const Source& left, const Source& right, const Plan& plan,
                   Dictionary& dictionary)
      : left_(left),
        right_(right),
        plan_(plan),
        dictionary_(dictionary),
        fusing_(count_fusing_rows(plan)) {
    for (const auto& marks : plan.thin) completed_ += marks.size();
    // The file's lines say again what it added to these.
    options_.fuse.reset();
  }

  /// Notes what the resolution would change. False if it would be refused, or miss its aim.
  bool try_out(Resolution& resolution) const try {
    Json file = plan_.matching;
    for (const auto& [list, json] : resolution.lines) file[list].push_back(parse_json(json, list));
    const PlanDraft trial = make_draft(left_, right_, {file, "a trial"}, options_, dictionary_);
    for (const auto& [table, rows] : count_fusing_rows(trial)) {
      if (rows != fusing_.at(table)) resolution.fused_rows.emplace_back(table, rows);
    }
    const std::size_t completed =
        count_completed(merge_dimensions_of(trial, trial.options, dictionary_).log);
    if (completed != completed_) resolution.completed_cells = completed;
    return resolution.assumption != Assumption::other_key || !resolution.fused_rows.empty();
  } catch (const Refusal&) {
    return false;
  }

 private:
  const Source& left_;
  const Source& right_;
  const Plan& plan_;
  Dictionary& dictionary_;
  Options options_ = plan_.options;
  std::map<std::string, std::size_t> fusing_;
  std::size_t completed_ = 0;
};

}  // namespace

Plan decide(const Source& left, const Source& right, const Choices& choices,
            Dictionary& dictionary) {
  MatchingFile file = choices.lines ? MatchingFile(*choices.lines, choices.matching)
                                    : MatchingFile(choices.matching);
  PlanDraft plan = make_draft(left, right, std::move(file), choices.options, dictionary);
  try {
    if (!plan.open_pairing && count_paired_dimensions(plan.left, plan.right) > 0)
      revise_by_trial_merges(plan, choices.cautious, dictionary);
  } catch (const Refusal& refusal) {
    plan.past_a_limit = refusal;
  }
  plan.matching = plan.file.json();
  plan.matching["suggestions"] = std::move(plan.suggested_lines);
  plan.matching["questions"] = std::move(plan.open_lines);
  return std::move(static_cast<Plan&>(plan));
}

Doubts with_tried_resolutions(Doubts doubts, const Source& left, const Source& right,
                              const Plan& plan, Dictionary& dictionary) {
  if (std::ranges::all_of(doubts, [](const Doubt& doubt) { return doubt.resolutions.empty(); }))
    return doubts;
  const ResolutionTrials trials(left, right, plan, dictionary);
  for (Doubt& doubt : doubts) {
    for (Resolution& resolution : std::exchange(doubt.resolutions, {})) {
      if (trials.try_out(resolution)) doubt.resolutions.push_back(std::move(resolution));
    }
  }
  return doubts;
}

Json matching_file_with(const Plan& plan, const Doubts& doubts) {
  Json file = plan.matching;
  for (const Doubt& doubt : doubts) {
    for (const Resolution& resolution : doubt.resolutions) {
      for (const auto& [list, json] : resolution.lines) {
        file["questions"].emplace_back(parse_json(json, list))["why"] =
            fmt::format(R"(a doubt about {}: move it to "{}" if it is so)", doubt.table, list);
      }
    }
  }
  return file;
}

}  // namespace starmerge
