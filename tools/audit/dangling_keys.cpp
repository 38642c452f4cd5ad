#include <fmt/format.h>

#include "model/cell_map.hpp"
#include "tools/audit/merge_warnings.hpp"
#include "tools/system/parallel.hpp"
#include "tools/text/wording.hpp"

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

std::string dangling_line(const MergeRun& run, const Warehouse<Code>& side, const Fact<Code>& fact,
                          const Link& link) {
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
  const std::size_t still = keys.size() - in_result;
  const Holder worst = still > 0 ? Holder::nobody : Holder::result;
  const Code example = *std::ranges::find(keys, worst, [&](Code key) { return holders.of(key); });
  const std::size_t dangling = keys.size() - in_input;
  return fmt::format(
      "{} ({}): in {}, {} has no row in {}, such as {}. {}", brief_name(fact.name),
      &side == &run.left ? "left" : "right", counted(dangling, "row"), brief_name(link.column),
      brief_name(dimension.name), in_quotes(run.dictionary.text(example)),
      still == dangling ? "Such rows are kept"
      : still == 0      ? "The other side has all these keys"
                        : fmt::format("Such rows are kept; the other side has the key of {}",
                                      with_commas(dangling - still)));
}

}  // namespace

std::vector<std::string> dangling_key_warnings(const MergeRun& run) {
  std::vector<std::function<std::string()>> checks;
  for (const auto* side : {&run.left, &run.right}) {
    for (const auto& fact : side->facts) {
      for (const auto& link : fact.links) {
        checks.emplace_back([&, side] { return dangling_line(run, *side, fact, link); });
      }
    }
  }
  std::vector<std::string> lines(checks.size());
  parallel_for(checks.size(), [&](std::size_t i) { lines[i] = checks[i](); });
  std::erase(lines, "");
  return lines;
}

}  // namespace starmerge
