
#include "model/cell_map.hpp"
#include "tools/audit/merge_sources.hpp"
#include "tools/system/parallel.hpp"

namespace starmerge {
namespace {

// Who has a row for a key. The result has every id of the input.
enum class Holder : std::uint8_t { nobody = 0, result = 1, input = 3 };

// The codes of a dimension's ids nearly always lie close together, and a look-up is then one read.
class IdHolders {
 public:
  IdHolders(const std::vector<Code>& input, const std::vector<Code>& result) {
    if (!result.empty()) {
      const auto [low, high] =
          std::ranges::minmax(result, {}, [](Code id) { return hash_value(id); });
      lowest_ = hash_value(low);
      const std::size_t span = hash_value(high) - lowest_ + 1;
      if (span <= 32 * result.size() + (std::size_t{1} << 20U)) dense_.resize(span);
    }
    for (const Code id : result) at(id) = Holder::result;
    for (const Code id : input) at(id) = Holder::input;
  }

  /// An empty cell is no key, so it lacks no row.
  Holder of(Code key) const {
    if (const std::size_t place = hash_value(key) - lowest_; place < dense_.size()) {
      return dense_[place];
    }
    if (key.empty()) return Holder::input;
    const auto found = sparse_.find(key);
    return found == sparse_.end() ? Holder::nobody : found->second;
  }

 private:
  Holder& at(Code id) {
    const std::size_t place = hash_value(id) - lowest_;
    return place < dense_.size() ? dense_[place] : sparse_[id];
  }

  std::size_t lowest_ = 0;
  std::vector<Holder> dense_;
  CellMap<Code, Holder> sparse_;
};

std::optional<Finding> dangling_keys(const MergeRun& run, const Warehouse<Code>& side,
                                     const Fact<Code>& fact, const Link& link) {
  const auto& dimension = *find_by_name(side.dimensions, link.dimension);
  const IdHolders holders(dimension.table[dimension.id],
                          find_by_id(run.merged, dimension.id)->table[dimension.id]);
  const auto& keys = fact.table[link.column];
  std::size_t in_input = 0;
  std::size_t in_result = 0;
  for (const Code key : keys) {
    const auto bits = static_cast<unsigned>(holders.of(key));
    in_input += bits >> 1U;
    in_result += bits & 1U;
  }
  if (in_input == keys.size()) return {};
  const Holder worst = in_result < keys.size() ? Holder::nobody : Holder::result;
  const Code example = *std::ranges::find(keys, worst, [&](Code key) { return holders.of(key); });
  return Finding{
      {.table = fact.name, .sides = &side == &run.left ? Place::Sides::left : Place::Sides::right},
      found::DanglingKeys{link.column, dimension.name, run.dictionary.text(example),
                          keys.size() - in_input, keys.size() - in_result}};
}

}  // namespace

void find_dangling_keys(const MergeRun& run, Findings& findings) {
  std::vector<std::function<std::optional<Finding>()>> checks;
  for (const auto* side : {&run.left, &run.right}) {
    for (const auto& fact : side->facts) {
      for (const auto& link : fact.links) {
        checks.emplace_back([&, side] { return dangling_keys(run, *side, fact, link); });
      }
    }
  }
  for (const auto& finding : parallel_map(checks, [](const auto& check) { return check(); })) {
    if (finding) findings.push_back(*finding);
  }
}

}  // namespace starmerge
