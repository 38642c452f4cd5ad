#include "tools/guess/evidence/profile.hpp"

#include <array>
#include <charconv>
#include <cmath>

#include "tools/guess/evidence/thresholds.hpp"
#include "tools/stores/value_slots.hpp"

namespace starmerge {
namespace {

Profile::Values count_each_value(const std::vector<Code>& cells) {
  Profile::Values values;
  ValueSlots places(cells.size());
  for (const Code cell : cells) {
    if (cell.empty()) continue;
    Row& place = places[cell];
    if (place == 0) {
      values.emplace_back(cell, 0);
      place = static_cast<Row>(values.size());
    }
    ++values[place - 1].second;
  }
  return values;
}

/// The texts that the reading gives, sorted, if it fits nearly all of these.
std::vector<std::string> read_nearly_all(const std::vector<Code>& values, const Reading& reading,
                                         const Dictionary& dictionary) {
  std::vector<std::string> read;
  Dictionary::Scratch scratch{};
  std::size_t others = 0;
  for (const Code value : values) {
    const std::string_view text = dictionary.spell(value, scratch);
    if (auto plain = reading.read(text)) {
      read.push_back(std::move(*plain));
    } else if (text != "-1" && text != "0" &&
               share_of(++others, values.size()) > 1 - threshold::nearly_all) {
      return {};
    }
  }
  std::ranges::sort(read);
  return read;
}

bool is_whole_numeral(Code value) { return value.is_packed() && value.scale() == 0; }

/// The numbers in which the values end, if most have one and the same text before it.
std::vector<std::uint64_t> final_numbers(const Profile::Values& values, std::size_t most,
                                         const Dictionary& dictionary) {
  std::map<std::string, std::vector<std::uint64_t>> by_prefix;
  std::vector<std::uint64_t>& bare = by_prefix[""];
  Dictionary::Scratch scratch{};
  const std::size_t size = std::min(values.size(), most);
  for (std::size_t i = 0; i < size && by_prefix.size() <= threshold::sampled_values; ++i) {
    if (is_whole_numeral(values[i].first)) {
      bare.push_back(values[i].first.digits());
      continue;
    }
    const std::string_view text = dictionary.spell(values[i].first, scratch);
    const std::size_t start = text.find_last_not_of("0123456789") + 1;
    std::uint64_t number = 0;
    if (std::from_chars(text.data() + start, text.data() + text.size(), number).ec == std::errc{})
      by_prefix[std::string(text.substr(0, start))].push_back(number);
  }
  for (auto& [prefix, numbers] : by_prefix) {
    if (share_of(numbers.size(), size) > threshold::most) return std::move(numbers);
  }
  return {};
}

double density_of(std::vector<std::uint64_t> numbers) {
  if (numbers.size() < 2) return static_cast<double>(numbers.size());
  if (!std::ranges::is_sorted(numbers)) std::ranges::sort(numbers);
  boost::unordered_flat_map<std::uint64_t, std::size_t> gaps;
  std::size_t commonest = 0;
  for (std::size_t i = 1; i < numbers.size(); ++i)
    commonest = std::max(commonest, ++gaps[numbers[i] - numbers[i - 1]]);
  // One gap alone is no regularity, so the numbers' share of their range says more.
  return commonest > 1 ? share_of(commonest, numbers.size() - 1)
                       : share_of(numbers.size(), numbers.back() - numbers.front() + 1);
}

/// The quartiles of a column of numbers, if it has enough rows to show them.
std::optional<std::array<double, 3>> quartiles_of(const Profile& column, std::size_t least_rows) {
  if (column.kind() != ValueKind::number || column.filled() < least_rows) return {};
  std::map<double, std::size_t> numbers;
  for (const auto& [value, rows] : column.values())
    numbers[std::strtod(column.dictionary().text(value).c_str(), nullptr)] += rows;
  std::array<double, 3> quartiles{};
  for (std::size_t below = 0; const auto& [number, rows] : numbers) {
    for (std::size_t i = 4 * below / column.filled(); i < quartiles.size(); ++i)
      quartiles.at(i) = number;
    below += rows;
  }
  return quartiles;
}

}  // namespace

Profile::Profile(const std::vector<Code>& cells, const Dictionary& dictionary)
    : Profile(count_each_value(cells), cells.size() - count_values(&cells), dictionary) {}

Profile::Profile(Values values, std::size_t empty_cells, const Dictionary& dictionary)
    : dictionary_(&dictionary), values_(std::move(values)), empty_cells_(empty_cells) {
  // Half a pair is added, since a few rows without a repeat do not show that there are none.
  std::size_t equal_pairs = 1;
  for (const auto& [value, rows] : values_) {
    filled_ += rows;
    equal_pairs += rows * (rows - 1);
  }
  if (filled_ > 1)
    chance_of_equal_rows_ = std::min(1.0, share_of(equal_pairs, filled_ * (filled_ - 1)));
  for (const auto& [value, rows] : even_sample(values_, threshold::sampled_values))
    sample_.push_back(value);
  find_readings();
  // A few texts show whether they count at all, and only then is it worth reading all.
  if (kind_ != ValueKind::day &&
      !final_numbers(values_, threshold::sampled_values, dictionary).empty())
    density_ = density_of(final_numbers(values_, threshold::counted_numbers, dictionary));
}

void Profile::find_readings() {
  std::vector<std::vector<std::string>> days;
  for (const Reading& reading : all_readings().first(all_readings().size() - 1)) {
    if (reading.kind == ValueKind::text) continue;
    auto read = read_nearly_all(sample_, reading, *dictionary_);
    if (read.empty() || std::ranges::count(days, read) > 0) continue;
    readings_.push_back(&reading);
    if (reading.kind == ValueKind::day) days.push_back(std::move(read));
  }
  // Days read as years would span decades. So of 11-03-31 and 12-03-31, the year is 31.
  const auto years = [&](std::size_t i) {
    return std::stoi(days[i].back()) - std::stoi(days[i].front());
  };
  std::vector<const Reading*> likely = readings_;
  for (std::size_t i = 0; i < days.size(); ++i) {
    for (std::size_t j = 0; j < days.size(); ++j) {
      if (years(i) > years(j) || days[i].size() < days[j].size()) std::erase(likely, readings_[i]);
    }
  }
  if (likely.size() + days.size() > readings_.size()) readings_ = std::move(likely);
  readings_.push_back(&all_readings().back());
  kind_ = readings_[readings_[0]->name == "date serial" ? 1 : 0]->kind;
}

bool Profile::is_nearly_unique() const {
  return share_of(filled_, rows()) > threshold::most &&
         share_of(values_.size(), filled_) >= threshold::nearly_all;
}

bool Profile::names_its_rows() const {
  return kind_ == ValueKind::text && share_of(values_.size(), rows()) > threshold::most;
}

bool Profile::is_counter() const {
  const auto is_year = [](Code value) {
    return value.is_packed() && value.digits() >= first_year && value.digits() <= last_year;
  };
  return density_ >= threshold::least_counter_density && !std::ranges::all_of(sample_, is_year);
}

Form form_of(Code cell, const Reading* reading, const Dictionary& dictionary) {
  if (cell.empty()) return 0;
  // Most keys are whole numerals, which only a reading of days changes.
  if (reading == nullptr || (is_whole_numeral(cell) && reading->kind != ValueKind::day))
    return hash_value(cell);
  Dictionary::Scratch scratch{};
  const std::string_view text = dictionary.spell(cell, scratch);
  const auto plain = reading->read(text);
  const Code numeral = Code::packed(plain ? *plain : text);
  return numeral.empty() ? std::hash<std::string_view>()(plain ? *plain : text) | 1U
                         : hash_value(numeral);
}

const std::vector<Form>& Profile::value_forms(const Reading& reading) const {
  const auto [known, is_new] = value_forms_.try_emplace(&reading);
  if (is_new) {
    known->second.reserve(values_.size());
    for (const auto& [value, rows] : values_) known->second.push_back(form(value, reading));
  }
  return known->second;
}

const boost::unordered_flat_set<Form>& Profile::forms(const Reading& reading) const {
  const std::vector<Form>& all = value_forms(reading);
  return forms_.try_emplace(&reading, all.begin(), all.end(), all.size()).first->second;
}

const std::vector<Form>& Profile::sample_forms(const Reading& reading) const {
  const auto [known, is_new] = sample_forms_.try_emplace(&reading);
  if (is_new) {
    for (const Code value : sample_) known->second.push_back(form(value, reading));
  }
  return known->second;
}

std::vector<Readings> common_readings(const Profile& left, const Profile& right) {
  std::vector<Readings> all;
  const bool has_days = left.kind() == ValueKind::day || right.kind() == ValueKind::day;
  for (const Reading* a : left.readings()) {
    for (const Reading* b : right.readings()) {
      if (a->kind != b->kind || (a->kind == ValueKind::day && !has_days)) continue;
      if (all.empty() || all[0].first->kind == a->kind) all.emplace_back(a, b);
    }
  }
  return all;
}

bool has_spaces(const Profile& column) {
  const auto has_one = [&](Code value) {
    return column.dictionary().text(value).find(' ') != std::string::npos;
  };
  return share_of(static_cast<std::size_t>(std::ranges::count_if(column.sample(), has_one)),
                  column.sample().size()) > threshold::most;
}

std::optional<double> factor_of_spreads(const Profile& left, const Profile& right) {
  const auto a = quartiles_of(left, threshold::rows_for_a_scale);
  const auto b = quartiles_of(right, threshold::rows_for_a_scale);
  // One side may book as a debit what the other books as a credit.
  const auto dwarfs = [](double x, double y) {
    return y != 0 && (x / y >= threshold::factor_of_other_units || x / y < 0);
  };
  if (!a || !b || (!std::ranges::equal(*a, *b, dwarfs) && !std::ranges::equal(*b, *a, dwarfs)))
    return std::nullopt;
  return (*a)[1] / (*b)[1];
}

double ValueOverlap::share() const { return share_of(shared, tested); }

ValueOverlap overlap_of(const Profile& left, const Profile& right) {
  const bool is_left_smaller = left.values().size() <= right.values().size();
  const Profile& fewer = is_left_smaller ? left : right;
  const Profile& more = is_left_smaller ? right : left;
  ValueOverlap best;
  for (const auto& [a, b] : common_readings(left, right)) {
    ValueOverlap overlap{{a, b}, 0, fewer.sample().size()};
    const auto& forms = more.forms(is_left_smaller ? *b : *a);
    for (const Form form : fewer.sample_forms(is_left_smaller ? *a : *b))
      overlap.shared += forms.count(form);
    if (best.readings.first == nullptr || overlap.shared > best.shared) best = overlap;
  }
  return best;
}

}  // namespace starmerge
