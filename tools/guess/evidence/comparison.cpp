#include "tools/guess/evidence/comparison.hpp"

#include "model/row_groups.hpp"
#include "tools/stores/value_slots.hpp"

namespace starmerge {
namespace {

/// The forms of one side's cells in some pairs of rows, each worked out once.
class FormsInRows {
 public:
  FormsInRows(const ProfiledTable& table, const RowPairs& rows, bool is_left)
      : table_(table), rows_(rows), is_left_(is_left) {}

  const std::vector<Form>& of(std::size_t column, const Reading* reading) {
    const auto [known, is_new] = forms_.try_emplace({column, reading});
    for (std::size_t i = 0; is_new && i < rows_.size(); ++i) {
      const Code cell = table_.cells(column)[is_left_ ? rows_[i].first : rows_[i].second];
      known->second.push_back(table_[column].form(cell, *reading));
    }
    return known->second;
  }

 private:
  const ProfiledTable& table_;
  const RowPairs& rows_;
  bool is_left_;
  std::map<std::pair<std::size_t, const Reading*>, std::vector<Form>> forms_;
};

Agreement agreement_in(const ColumnPair& pair, const std::vector<Form>& left,
                       const std::vector<Form>& right, bool may_give_up) {
  Agreement agreement{pair};
  for (std::size_t i = 0; i < left.size(); ++i) {
    if (left[i] == 0 || right[i] == 0) continue;
    agreement.equal += left[i] == right[i] ? 1 : 0;
    if (++agreement.compared == threshold::hopeless_rows && agreement.equal == 0 && may_give_up)
      break;
  }
  agreement.chance = 0;
  if (agreement.equal == 0) return agreement;

  // The rows that met may be more alike than the table's, as the days of one month are.
  boost::unordered_flat_map<Form, std::array<std::size_t, 3>> counts;
  for (std::size_t i = 0; i < left.size(); ++i) {
    if (left[i] == 0 || right[i] == 0) continue;
    ++counts[left[i]][0];
    ++counts[right[i]][1];
    if (left[i] == right[i] && counts[left[i]][2]++ == 0) ++agreement.values;
  }
  std::size_t equal_strangers = 0;
  for (const auto& [form, rows] : counts) equal_strangers += rows[0] * rows[1] - rows[2];
  agreement.chance = share_of(equal_strangers, agreement.compared * (agreement.compared - 1));
  return agreement;
}

std::size_t pairs_among(std::size_t count) { return count * (count - 1) / 2; }

}  // namespace

bool touches_any(const ColumnPairs& pairs, const ColumnPair& pair) {
  return std::ranges::any_of(pairs, [&](const ColumnPair& one) { return one.touches(pair); });
}

NameLikeness Comparison::names(const ColumnPair& pair) const {
  const auto [known, is_new] = names_.try_emplace({pair.left, pair.right});
  if (is_new) known->second = likeness_of_names(left.name(pair.left), right.name(pair.right));
  return known->second;
}

const ValueOverlap& Comparison::overlap(const ColumnPair& pair) const {
  const auto [known, is_new] = overlaps_.try_emplace({pair.left, pair.right});
  if (is_new) known->second = overlap_of(left[pair.left], right[pair.right]);
  return known->second;
}

ColumnPair Comparison::best_read(std::size_t left_column, std::size_t right_column) const {
  const auto readings = common_readings(left[left_column], right[right_column]);
  return {left_column, right_column,
          readings.size() == 1 ? readings[0] : overlap({left_column, right_column}).readings};
}

bool Comparison::are_words(const ColumnPair& pair) const {
  const auto has_words = [](const Profile& column) {
    return column.kind() == ValueKind::text && column.filled() > 0;
  };
  return has_words(left[pair.left]) && has_words(right[pair.right]);
}

bool Comparison::are_names(const ColumnPair& pair) const {
  return left[pair.left].names_its_rows() && right[pair.right].names_its_rows();
}

std::vector<Agreement> Comparison::agreements(const RowPairs& rows) const {
  left.profile_ahead();
  right.profile_ahead();
  const RowPairs sample = even_sample(rows, threshold::sampled_rows);
  FormsInRows lefts(left, sample, true);
  FormsInRows rights(right, sample, false);
  std::vector<Agreement> all;
  for (std::size_t a = 0; a < left.width(); ++a) {
    for (std::size_t b = 0; b < right.width(); ++b) {
      const bool is_named = names({a, b}) != NameLikeness::none;
      std::optional<Agreement> best;
      for (const Readings& both : common_readings(left[a], right[b])) {
        const Agreement one = agreement_in({a, b, both}, lefts.of(a, both.first),
                                           rights.of(b, both.second), !is_named);
        if (!best || one.equal > best->equal) best = one;
      }
      if (best->equal == 0 && best->compared > 0 && !is_named) continue;
      best->chance = std::max(
          best->chance, std::min(left[a].chance_of_equal_rows(), right[b].chance_of_equal_rows()));
      all.push_back(*best);
    }
  }
  return all;
}

bool Comparison::is_translation(const ColumnPair& pair, const RowPairs& rows) const {
  StepTally forth;
  StepTally back;
  for (const auto& [l, r] : even_sample(rows, threshold::sampled_rows)) {
    forth.add(left.cells(pair.left)[l], right.cells(pair.right)[r]);
    back.add(right.cells(pair.right)[r], left.cells(pair.left)[l]);
  }
  return forth.holds_beyond_chance() && back.holds_beyond_chance();
}

std::vector<Form> key_forms(const ProfiledTable& table, const ColumnPairs& key, bool is_left,
                            RowsOf kind) {
  std::vector<Form> forms(table.table().rows(), 1);
  for (const auto& [left, right, readings] : key) {
    const std::size_t column = is_left ? left : right;
    const Reading* reading = is_left ? readings.first : readings.second;
    // Reading a text costs far more than looking it up.
    const auto* read = reading != nullptr ? &table[column].value_forms(*reading) : nullptr;
    ValueSlots places(forms.size());
    for (Row place = 0; read != nullptr && place < read->size(); ++place)
      places[table[column].values()[place].first] = place;
    const auto form_in = [&](Code cell) {
      return read != nullptr && !cell.empty() ? (*read)[places.at(cell)] : hash_value(cell);
    };
    for (Row row = 0; const Code cell : table.cells(column)) {
      Form& form = forms[row++];
      if (cell.empty() && kind == RowsOf::members) form = 0;
      if (form == 0) continue;
      form = hash_with(hash_with(form, form_in(cell)), 0) | 1U;
    }
  }
  return forms;
}

std::vector<Row> first_with_form(const std::vector<Form>& forms) {
  return first_equals(
      static_cast<Row>(forms.size()), [&](Row row) { return forms[row]; },
      [&](Row a, Row b) { return forms[a] == forms[b]; });
}

Linkage Comparison::meet(ColumnPairs key, RowsOf kind) const {
  std::vector<Form> forms = key_forms(left, key, true, kind);
  const auto lefts = static_cast<Row>(forms.size());
  std::ranges::copy(key_forms(right, key, false, kind), std::back_inserter(forms));
  struct Group {
    std::array<Row, 2> rows{};
    Row first_left = no_row;
  };
  const std::vector<Row> first = first_with_form(forms);
  std::vector<Group> groups(forms.size());
  std::vector<Row> next_left(lefts);
  std::array<std::size_t, 2> full{};
  std::size_t equal_pairs = 0;
  for (auto row = static_cast<Row>(forms.size()); row-- > 0;) {
    if (forms[row] == 0) continue;
    const std::size_t side = row < lefts ? 0 : 1;
    Group& group = groups[first[row]];
    equal_pairs += group.rows.at(side)++;
    ++full.at(side);
    if (side == 0) next_left[row] = std::exchange(group.first_left, row);
  }
  Linkage linkage{std::move(key), {}, std::min(full[0], full[1])};
  for (Row row = lefts; row < forms.size(); ++row) {
    Group& group = groups[first[row]];
    if (group.first_left == no_row || (kind == RowsOf::members && group.rows != std::array{1U, 1U}))
      continue;
    linkage.rows.emplace_back(std::exchange(group.first_left, next_left[group.first_left]),
                              row - lefts);
  }
  // Strangers of two sides share a key about as often as strangers of one. Half a pair is added,
  // since a few rows without a repeat do not show that there are none.
  const std::size_t pairs = pairs_among(full[0]) + pairs_among(full[1]);
  if (pairs > 0)
    linkage.chance = share_of((2 * equal_pairs + 1) * std::max(full[0], full[1]), 2 * pairs);
  return linkage;
}

Linkage Comparison::weigh(Linkage linkage, const ColumnPairs& silent) const {
  const Profile& a = left[linkage.key[0].left];
  const Profile& b = right[linkage.key[0].right];
  const bool is_single = linkage.key.size() == 1;
  const bool are_words = this->are_words(linkage.key[0]);
  const double density = is_single && !are_words ? std::max(a.density(), b.density()) : 0;
  linkage.own =
      surprise_of(linkage.rows.size(), linkage.possible, std::max(linkage.chance, density));
  // All that two counters show is their prefix, and days overlap as counters do.
  if (is_single && (a.is_counter() || b.is_counter() || a.kind() == ValueKind::day))
    linkage.own = are_words ? std::min(linkage.own, threshold::sure) : 0;

  std::vector<Agreement> all = agreements(linkage.rows);
  std::ranges::stable_sort(all, std::greater{}, [&](const Agreement& one) {
    return std::pair(one.surprise(), names(one.columns));
  });
  ColumnPairs heard = linkage.key;
  heard.insert(heard.end(), silent.begin(), silent.end());
  // Two lists that count along with the key agree for that reason alone.
  const auto is_row_counter = [](const Profile& column) {
    return column.density() >= threshold::nearly_all && column.is_nearly_unique() &&
           column.kind() == ValueKind::number;
  };
  for (const Agreement& one : all) {
    const auto& [l, r, readings] = one.columns;
    // Columns without a name in common are tried in many pairs, and numbers agree by accident.
    const bool is_likely = names(one.columns) != NameLikeness::none || this->are_words(one.columns);
    if (touches_any(heard, one.columns) || !one.exceeds_chance() ||
        (!is_likely && !is_beyond_chance(one.surprise(), left.width() * right.width())) ||
        (a.is_counter() && is_row_counter(left[l]) && is_row_counter(right[r])))
      continue;
    heard.push_back(one.columns);
    linkage.witnesses.push_back(one);
    linkage.support += one.surprise();
  }
  hear_objectors(all, heard, linkage);
  return linkage;
}

void Comparison::hear_objectors(const std::vector<Agreement>& all, const ColumnPairs& heard,
                                Linkage& linkage) const {
  // Quantities change, ids are for each side to choose, and a constant says nothing of a row.
  const auto is_stable = [](const ProfiledTable& table, std::size_t column) {
    return !table.is_id(column) && table[column].kind() != ValueKind::number &&
           (table[column].values().size() > 1 || table[column].rows() == 1);
  };
  const auto objection = [&](const Agreement& one) {
    return surprise_of(one.compared - one.equal, one.compared,
                       are_names(one.columns) ? threshold::chance_of_a_new_name
                                              : threshold::chance_of_a_new_trait);
  };
  std::vector<Agreement> low;
  std::ranges::copy_if(all, std::back_inserter(low), [&](const Agreement& one) {
    const auto& [l, r, readings] = one.columns;
    return one.is_low() && is_stable(left, l) && is_stable(right, r) &&
           left[l].kind() == right[r].kind() &&
           (names(one.columns) != NameLikeness::none ||
            (are_words(one.columns) && overlap(one.columns).share() > threshold::most));
  });
  std::ranges::stable_sort(low, std::greater{}, [&](const Agreement& one) {
    return std::tuple(names(one.columns) >= NameLikeness::alike, overlap(one.columns).shared,
                      objection(one));
  });
  ColumnPairs taken = heard;
  for (const Agreement& one : low) {
    if (touches_any(taken, one.columns)) continue;
    taken.push_back(one.columns);
    // The same words in other rows are no translation.
    if (overlap(one.columns).share() <= threshold::most &&
        is_translation(one.columns, linkage.rows)) {
      linkage.support += threshold::beyond_chance;
    } else {
      linkage.objectors.push_back(one);
      linkage.dissent += objection(one);
    }
  }
  std::ranges::stable_sort(linkage.objectors, std::greater{}, objection);
}

}  // namespace starmerge
