#pragma once

#include <map>
#include <utility>
#include <vector>

#include "model/cell_map.hpp"
#include "model/dictionary.hpp"
#include "tools/tables/values/readings.hpp"

namespace starmerge {

/// A hash of a value as a reading gives it. Texts of one value have one form. 0 is no value.
using Form = std::uint64_t;

/// Without a reading, or where it does not fit, a text has the form of its own spelling.
Form form_of(Code cell, const Reading* reading, const Dictionary& dictionary);

/// What one column holds: its distinct values with their counts, and the readings that fit them.
/// It works out the forms when they are first needed, so only one thread may use it.
class Profile {
 public:
  /// In the order of their first rows, each with its number of rows.
  using Values = std::vector<std::pair<Code, std::size_t>>;

  Profile(Values values, std::size_t empty_cells, const Dictionary& dictionary);
  Profile(const std::vector<Code>& cells, const Dictionary& dictionary);

  const Values& values() const { return values_; }
  /// An even sample of the values.
  const std::vector<Code>& sample() const { return sample_; }
  std::size_t rows() const { return filled_ + empty_cells_; }
  std::size_t filled() const { return filled_; }

  /// Those that fit nearly all values, since an unknown member may stand among the days. A date
  /// that reads in two ways has both. The last is `text`.
  const std::vector<const Reading*>& readings() const { return readings_; }

  /// The likeliest. Serial days count as numbers, and so do 0 and 1.
  ValueKind kind() const { return kind_; }

  /// The chance that two of its rows have one value.
  double chance_of_equal_rows() const { return chance_of_equal_rows_; }

  /// Whether most rows have a value, and nearly each another.
  bool is_nearly_unique() const;

  /// Whether it holds words, and most rows have one of their own.
  bool names_its_rows() const;

  /// Whether the values count, as 1, 2, 3 or C10, C20, C30 do. Two counters overlap whatever they
  /// count. Days and years are none.
  bool is_counter() const;
  /// Of whole numbers, perhaps after one prefix: the share that follow another at the commonest
  /// distance. That is about the chance that some other number of their range is among them.
  double density() const { return density_; }

  Form form(Code cell, const Reading& reading) const {
    return form_of(cell, &reading, *dictionary_);
  }
  /// One for each of `values()`.
  const std::vector<Form>& value_forms(const Reading& reading) const;
  const boost::unordered_flat_set<Form>& forms(const Reading& reading) const;
  /// Those of `sample()`, which is compared with each column of another table.
  const std::vector<Form>& sample_forms(const Reading& reading) const;

  const Dictionary& dictionary() const { return *dictionary_; }

 private:
  void find_readings();

  const Dictionary* dictionary_;
  Values values_;
  std::vector<Code> sample_;
  std::size_t filled_ = 0;
  std::size_t empty_cells_ = 0;
  std::vector<const Reading*> readings_;
  ValueKind kind_ = ValueKind::text;
  double density_ = 0;
  double chance_of_equal_rows_ = 1;
  mutable std::map<const Reading*, boost::unordered_flat_set<Form>> forms_;
  mutable std::map<const Reading*, std::vector<Form>> value_forms_, sample_forms_;
};

/// The ways in which two columns can be compared. Texts of another kind are compared only where the
/// two have no such kind in common.
std::vector<Readings> common_readings(const Profile& left, const Profile& right);

/// The values that two columns have in common, under the readings that give the most.
struct ValueOverlap {
  Readings readings{};
  /// Of `tested` values of the column that has fewer.
  std::size_t shared = 0;
  std::size_t tested = 0;

  double share() const;
};

ValueOverlap overlap_of(const Profile& left, const Profile& right);

/// Whether most values have several words, as names do.
bool has_spaces(const Profile& column);

/// The factor between the medians, if each quartile of one column is many times the other's, or has
/// the other sign.
std::optional<double> factor_of_spreads(const Profile& left, const Profile& right);

/// `part` of `whole`, or 0 of nothing.
inline double share_of(std::size_t part, std::size_t whole) {
  return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

/// At most `most` of the items, evenly spread.
template <class Item>
std::vector<Item> even_sample(const std::vector<Item>& items, std::size_t most) {
  std::vector<Item> sample;
  const std::size_t size = std::min(items.size(), most);
  sample.reserve(size);
  for (std::size_t i = 0; i < size; ++i) sample.push_back(items[i * items.size() / size]);
  return sample;
}

}  // namespace starmerge
