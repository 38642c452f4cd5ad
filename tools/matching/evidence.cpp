#include "tools/matching/evidence.hpp"

#include "tools/text/local_spellings.hpp"

namespace starmerge {
namespace {

constexpr std::size_t most_sampled_values = 500;

bool is_word(const std::string& text) {
  const bool is_numeral =
      text.find_first_not_of("0123456789.") == std::string::npos ||
      (text.front() == '-' && text.find_first_not_of("0123456789.", 1) == std::string::npos);
  return !is_numeral && !flag_of(text);
}

}  // namespace

const ValueEvidence::Profile& ValueEvidence::profile(const ColumnCells& cells) {
  const auto [entry, is_new] = profiles_.try_emplace(&cells);
  Profile& profile = entry->second;
  if (!is_new) return profile;
  ColumnCells distinct;
  for (const Code cell : cells) {
    if (!cell.empty() && profile.values.insert(cell).second) distinct.push_back(cell);
  }
  std::size_t words = 0;
  for (std::size_t i = 0; i < distinct.size(); i += distinct.size() / most_sampled_values + 1) {
    profile.sample.push_back(distinct[i]);
    words += is_word(dictionary_.text(distinct[i])) ? 1 : 0;
  }
  profile.is_text = 2 * words > profile.sample.size();
  return profile;
}

Overlap ValueEvidence::overlap(const ColumnCells& a, const ColumnCells& b) {
  const Profile* fewer = &profile(a);
  const Profile* more = &profile(b);
  if (fewer->values.size() > more->values.size()) std::swap(fewer, more);
  Overlap overlap{.tested = fewer->sample.size(), .is_text = fewer->is_text && more->is_text};
  for (const Code value : fewer->sample) overlap.shared += more->values.count(value);
  return overlap;
}

double ValueEvidence::density(const ColumnCells& cells) {
  std::uint32_t least = Code::max_index;
  std::uint32_t most = 0;
  std::size_t numbers = 0;
  Dictionary::Scratch scratch{};
  for (const Code value : values(cells)) {
    std::string_view text = dictionary_.spell(value, scratch);
    text.remove_prefix(std::min(text.find_first_of("123456789"), text.size()));
    const Code number = Code::packed(text);
    if (number.empty() || number.scale() != 0) continue;
    least = std::min(least, number.digits());
    most = std::max(most, number.digits());
    ++numbers;
  }
  if (numbers == 0 || 2 * numbers < values(cells).size()) return 0;
  return std::min(1.0, static_cast<double>(numbers) / (most - least + 1.0));
}

Agreement agreement_of(const ColumnCells& left, const ColumnCells& right, const RowPairs& rows,
                       const ExactArithmetic* numbers) {
  Agreement agreement;
  CellMap<Code, std::size_t> counts;
  CellMap<Code, std::size_t> all;
  std::size_t commonest = 0;
  std::size_t squares = 0;
  for (const auto& [l, r] : rows) {
    if (left[l].empty() || right[r].empty()) continue;
    if (agreement.compared >= 50 && 4 * agreement.equal < agreement.compared) break;
    ++agreement.compared;
    squares += 2 * all[left[l]]++ + 1;
    if (numbers != nullptr ? !numbers->equal(left[l], right[r]) : left[l] != right[r]) continue;
    ++agreement.equal;
    commonest = std::max(commonest, ++counts[left[l]]);
  }
  agreement.telling = agreement.equal - commonest;
  if (squares > 0)
    agreement.chance =
        static_cast<double>(squares) / static_cast<double>(agreement.compared * agreement.compared);
  return agreement;
}

}  // namespace starmerge
