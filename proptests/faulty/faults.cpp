#include "proptests/faulty/faults.hpp"

#include <algorithm>

namespace starmerge {
namespace {

struct FaultText {
  std::string_view name;
  std::string_view description;
};

constexpr std::array<FaultText, all_faults.size()> fault_texts{{
    {"first-donor-wins", "The first donor completes a row, whatever other donors say."},
    {"merged-as-set-difference", "A result that equals an original does not count as merged."},
    {"unconditional-pruning", "Every hierarchy that no row is on is removed, originals too."},
    {"unpaired-dimensions-lost", "A dimension without a partner is left out of the result."},
    {"cycles-kept", "Levels that determine each other are placed below each other."},
    {"second-level-required", "No row is completed through its id."},
    {"discovery-on-overlap-only", "Only rows with shared ids can refute a roll-up."},
    {"min-support-ignored", "Roll-ups with too little support are used."},
    {"cell-by-cell-fusing", "A conflict displaces its own cell and not its branch."},
    {"wrong-side-wins", "Conflicts go to the other side."},
    {"right-only-members-lost", "Dimensions are joined with a left join."},
    {"no-completion", "Empty cells stay empty."},
    {"single-round", "Completion stops after one round."},
    {"no-withdrawal", "Offers that make a value ambiguous are taken."},
    {"partial-completion",
     "Cells are completed one by one, though the row stays off the hierarchy."},
    {"own-donors-only", "Rows of other dimensions are no donors."},
    {"no-pruning", "Hierarchies are never removed."},
    {"never-a-star", "Facts with the same key stay two facts."},
    {"facts-concatenated", "Fact rows with the same key are not fused."},
    {"repeated-keys-fused", "Rows with a repeated or incomplete key fuse even when they disagree."},
    {"repeated-keys-collapsed", "Only the first fact row with each key is kept."},
    {"dangling-facts-dropped", "Fact rows whose key has no dimension row are dropped."},
    {"right-measures-lost", "A fused fact has only the left measures."},
    {"sum-skips-equal", "Under `sum`, equal measures are counted once."},
    {"measures-compared-as-text", "`1.50` and `1.5` count as different measures."},
    {"float-measures", "Measures pass through a binary float."},
    {"leading-zeros-dropped", "`007` is read as `7`."},
    {"na-is-empty", "`NA` is read as an empty cell."},
}};

}  // namespace

std::string_view name_of(Fault fault) {
  return fault_texts.at(static_cast<std::size_t>(fault)).name;
}

std::string_view description_of(Fault fault) {
  return fault_texts.at(static_cast<std::size_t>(fault)).description;
}

std::optional<Fault> fault_named(std::string_view name) {
  const auto* found = std::ranges::find(fault_texts, name, &FaultText::name);
  if (found == fault_texts.end()) return std::nullopt;
  return static_cast<Fault>(found - fault_texts.begin());
}

}  // namespace starmerge
