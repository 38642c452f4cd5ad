#include "proptests/proofs/bounds.hpp"
#include "proptests/proofs/paths/stages.hpp"
#include "proptests/proofs/schemas.hpp"

namespace starmerge {
namespace {

using Schemas = std::vector<SchemaPair>;

/// A stage, before it has states to start from.
class Part {
 public:
  /// `claim(state, run)` must be generic over the cell.
  template <class Claim>
  Part(const std::string& name, Claim claim) : stage_(stage_of(name, claim)) {}

  Bound from(const std::string& states, Schemas schemas, RowLimits rows = {},
             const OptionSet& options = default_options()) const {
    const std::string sizes = rows.left + rows.right == 0 ? "" : ", " + rows_text(rows);
    const std::string chosen =
        options.all == default_options().all ? "" : ", " + options.description;
    return {stage_->name + " alone: " + states + sizes + chosen,
            std::move(schemas),
            rows,
            {},
            options.all,
            {},
            stage_};
  }

 private:
  std::shared_ptr<const StageClaim> stage_;
};

SchemaPair graph_of(const Steps& dependencies) {
  SchemaPair pair = sketched("i", "i");
  pair.left.dimensions[0].weak = dependencies;
  return pair;
}

/// Every graph on four levels that has no step from a level to itself, and one that has.
Schemas small_graphs() {
  Schemas all{graph_of({}), graph_of({{"a", "a"}})};
  for (const char* a : {"a", "b", "c", "d"}) {
    for (const char* b : {"a", "b", "c", "d"}) {
      for (std::size_t i = 0, so_far = all.size(); *a != *b && i < so_far; ++i) {
        if (i != 1) all.push_back(graph_of(united(all[i].left.dimensions[0].weak, {{a, b}})));
      }
    }
  }
  return all;
}

/// Each level of a layer leads to each of the next, so the paths are the product of the widths.
Steps layers(const std::vector<int>& widths) {
  Steps steps;
  const auto level = [](std::size_t layer, int i) {
    return std::to_string(layer) + "." + std::to_string(i);
  };
  for (std::size_t layer = 1; layer < widths.size(); ++layer) {
    for (int a = 0; a < widths[layer - 1]; ++a) {
      for (int b = 0; b < widths[layer]; ++b) steps.insert({level(layer - 1, a), level(layer, b)});
    }
  }
  return steps;
}

Schemas graphs_at_the_limit() {
  const Steps at_limit = layers({4, 4, 5, 5, 5});
  return {graph_of(at_limit), graph_of(united(at_limit, {{"x", "y"}})),
          graph_of(layers({5, 5, 5, 4, 4})), graph_of(layers({1, 4, 4, 5, 5, 5})),
          graph_of(layers(std::vector(70, 2)))};
}

/// Two hierarchies that part and meet again so often, and give 2 to that power of trunks.
SchemaPair diamonds(int count) {
  std::array sides{Levels{"i"}, Levels{"i"}};
  for (int i = 0; i < count; ++i) {
    sides[0].insert(sides[0].end(), {"a" + std::to_string(i), "m" + std::to_string(i)});
    sides[1].insert(sides[1].end(), {"b" + std::to_string(i), "m" + std::to_string(i)});
  }
  return {{"Left", {dimension_schema("D", {sides[0]})}},
          {"Right", {dimension_schema("D", {sides[1]})}}};
}

/// The left has so many hierarchies, and the right one more.
SchemaPair fan(std::size_t count) {
  std::vector<Levels> hierarchies;
  hierarchies.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    hierarchies.push_back({"i", "a" + std::to_string(i / 50), "b" + std::to_string(i % 50)});
  }
  return {{"Left", {dimension_schema("D", hierarchies)}},
          {"Right", {dimension_schema("D", {{"i"}})}}};
}

OptionSet each_support(std::size_t most) {
  OptionSet options{"each min_support", {}};
  for (std::size_t support = 0; support <= most; ++support)
    options.all.push_back({.min_support = support});
  return options;
}

OptionSet each_ban(const std::string& letters) {
  OptionSet options{"each never_below pair", {{}}};
  for (const char a : letters) {
    for (const char b : letters) {
      if (a != b) options.all.push_back({.never_below = {{{a}, {b}}}});
    }
  }
  return options;
}

}  // namespace

std::vector<Bound> stage_bounds() {
  const Part parameters("Algorithm 2",
                        [](auto& state, auto& run) { return stages::parameters(state, run); });
  const Part schemas("Algorithm 1",
                     [](auto& state, auto& run) { return stages::schemas(state, run); });
  const Part discovery("discovery",
                       [](auto& state, auto& run) { return stages::discovery(state, run); });
  const Part dimensions("Algorithm 3",
                        [](auto& state, auto& run) { return stages::dimensions(state, run); });
  const Part round("a round", [](auto& state, auto& run) { return stages::round(state, run); });
  const Part rounds("all rounds",
                    [](auto& state, auto& run) { return stages::rounds(state, run); });
  const Part uniting("uniting", [](auto& state, auto& run) { return stages::uniting(state, run); });
  const Part pruning("pruning", [](auto& state, auto& run) { return stages::pruning(state, run); });
  return short_bounds(
      {
          round.from(
              "one dimension",
              {sketched("iab* ibc", "+j"), sketched("iabc*", "+j"), sketched("iab* icb*", "+j"),
               sketched("iab* ica", "+j"), sketched("iab* icb", "+j")},
              {3, 0}),
          round.from(
              "other donors",
              {sketched("iab*", "+j +i +a +b"), sketched("iab* a>w", "+j +a +b +w"),
               sketched("iabc*", "+j +a +b +c"), sketched("iac* ibcd* ibd*", "+j +a +b +c +d")},
              {1, 2}),
          round.from("cautious steps",
                     {sketched("iab* a>w", "+j +a +b +w"), sketched("iabw*", "+j +a +b +w")},
                     {1, 2}, cautions()),
          rounds.from("a chain of donors",
                      {sketched("iac* ibc*", "+j"), sketched("iab* ibc*", "+j"),
                       sketched("iab* ibc* ica*", "+j"), sketched("iab* icb* ica", "+j")},
                      {3, 0}),
          rounds.from("donors that are completed themselves",
                      {sketched("iac*", "jbc* +a"), sketched("iac*", "jba* +c"),
                       sketched("iab* ibc", "jcb* +a")},
                      {1, 2}),
          rounds.from("a roll-up that an earlier round showed", {sketched("iab* +c", "jci* +a +b")},
                      {2, 1}),
          rounds.from("cautious steps",
                      {sketched("iab* +w", "jwb* +a"), sketched("iab* +w", "jwa* +b"),
                       sketched("iab*", "jbw* +a"), sketched("iaw* ibw*", "jab* jaw*"),
                       sketched("iabw*", "jbw* +a")},
                      {1, 2}, cautions()),
          uniting.from("three meetings", {sketched("ia", "iab* / iab* iac* / iab* a>c")}, {1, 1}),
          uniting.from("two meetings", {sketched("ia", "iab* / iab*")}, {2, 2}),
          pruning.from("gained hierarchies and ties",
                       {sketched("iab* ibcd* ic", "iab ic"), sketched("iab* b>w w>c", "iab +c"),
                        sketched("ia iab* iac* iabc*", "ia iab")},
                       {2, 0}),
          parameters.from("every graph of 4 levels", small_graphs()),
          parameters.from("at and past 2,000 paths", graphs_at_the_limit()),
          dimensions.from("3 attributes", dimension_pairs(3, 1), {2, 1}, every_policy()),
      },
      {
          discovery.from(
              "own pairs; several candidates",
              {sketched("ia +b", "ib +a"), sketched("iab", "icd"), sketched("iakb", "ickd")},
              {2, 2}),
          discovery.from("joined on the id", {sketched("ia", "ib")}, {3, 3}, each_support(3)),
          discovery.from("joined on a level", {sketched("ika", "jkb")}, {3, 2}, each_support(2)),
          schemas.from("any discoveries, 5 attributes", dimension_pairs(5, 1), {},
                       each_ban("abcde")),
          schemas.from("any discoveries, 4 attributes, 2 hierarchies", dimension_pairs(4, 2)),
          dimensions.from(
              "at and past 2,000 hierarchies",
              {fan(max_hierarchies - 1), fan(max_hierarchies), diamonds(11), diamonds(70)}),
      });
}

}  // namespace starmerge
