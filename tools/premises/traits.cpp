#include "tools/premises/traits.hpp"

#include "tools/matching/dates.hpp"
#include "tools/text/names.hpp"

namespace starmerge {
namespace {

// That one member differs between the sides in its name, or in another stable column; and that a
// stranger has the same.
constexpr double chance_in_a_name = 0.1;
constexpr double chance_in_a_trait = 0.35;
constexpr double chance_in_any_column = 0.5;

/// With so many values, a column that hardly repeats one is no accident of a small table.
constexpr std::size_t many_values = 20;

bool is_code(const InputColumn& column) {
  return sounds_like_key(column.name) ||
         has_word(column.name, {"barcode", "ean", "email", "isbn", "mail", "num", "sku", "upc"});
}

bool is_called_a_name(const InputColumn& column) {
  const std::string table = table_stem(column.table_name);
  const std::set<std::string> places{"address", "geo", "geography", "location", "place"};
  return has_level({"code", "email", "fullname", "label", "name", "sku", "title"},
                   plain_name(column.name)) ||
         (!table.empty() && plain_name(column.name).find(table) != std::string::npos &&
          (table_stem(column.name) == table || is_code(column) ||
           has_word(column.name, {"label", "name", "title"}))) ||
         (places.contains(table) && has_word(column.name, {"city", "town"}));
}

bool is_naming(const InputColumn& column, ValueEvidence& values) {
  // What is called a name may repeat more, as the versions of a member do.
  const bool is_name = is_called_a_name(column) && values.is_text(*column.cells);
  if (!values.is_unique(*column.cells, is_name ? 75 : 20) || is_personal_name(column.name))
    return false;
  if (!values.is_text(*column.cells))
    return is_code(column) && values.density(*column.cells) < chance_in_a_name;
  if (!date_styles(values.sample(*column.cells), values.dictionary()).empty()) return false;
  return is_name || values.values(*column.cells).size() >= many_values;
}

/// Whether each value on one side goes with one on the other, as `M` with `Male`.
bool is_translation(const ColumnCells& left, const ColumnCells& right, const RowPairs& rows) {
  StepTally forth;
  StepTally back;
  for (const auto& [l, r] : rows) {
    forth.add(left[l], right[r]);
    back.add(right[r], left[l]);
  }
  return forth.holds_beyond_chance() && back.holds_beyond_chance();
}

/// `floor` is the least chance that a stranger has the same key.
KeyProposal proposal_for(Matcher& matcher, const DimensionPair& pair, MemberKey key, double floor) {
  KeyProposal proposal{std::move(key), {}};
  const KeyMatch& match = proposal.match = match_members(matcher, proposal.key);
  const ColumnCells& left_ids = *matcher.same[matcher.id_of(true, pair.left)].cells;
  const ColumnCells& right_ids = *matcher.same[matcher.id_of(false, pair.right)].cells;
  for (const auto& [l, r] : match.rows) proposal.moved += left_ids[l] != right_ids[r] ? 1 : 0;

  // Strangers of one side share the key about as often as strangers of two.
  const double twins =
      static_cast<double>(match.twins + 1) / static_cast<double>(match.full[0] + match.full[1] + 1);
  const std::size_t fewer = std::min(match.full[0], match.full[1]);
  const auto is_beyond = [&](double chance) {
    return is_beyond_chance(surprise_of(match.rows.size(), fewer, std::max(twins, chance)));
  };
  proposal.is_credible =
      is_beyond(fewer >= many_values && floor < chance_in_any_column ? 0 : floor) &&
      match.rows.size() > 1;
  proposal.is_striking = is_beyond(chance_in_any_column);
  return proposal;
}

KeyProposal proposal_by_column(Matcher& matcher, const DimensionPair& pair, const Trait& one,
                               Traits others) {
  const double floor = !one.is_named   ? chance_in_any_column
                       : one.is_naming ? chance_in_a_name
                                       : chance_in_a_trait;
  KeyProposal proposal = proposal_for(matcher, pair, {{one.left}, {one.right}}, floor);
  std::erase_if(others, [&](const Trait& other) {
    return other.left == one.left || other.right == one.right;
  });
  const Hearing hearing = hear(matcher, others, proposal.match.rows);
  const KeyMatch& match = proposal.match;
  const bool is_name = one.is_naming && one.is_named;
  // In a tiny table, names that are all there again under other ids.
  const bool all_meet =
      match.rows.size() > 1 && match.rows.size() == std::min(match.full[0], match.full[1]);
  proposal.is_credible |= is_name && (all_meet || hearing.supports);
  proposal.is_compelling =
      is_name && match.twins == 0 &&
      (proposal.is_striking || (is_code(matcher.same[one.left]) && proposal.is_credible));
  proposal.is_striking |= is_name && (all_meet || hearing.supports_closely);
  if (!matcher.values.is_text(*matcher.same[one.left].cells) && !one.is_naming) {
    // Two counters meet whatever they count.
    proposal.is_striking = proposal.is_compelling = proposal.is_credible = hearing.supports_closely;
  }
  if (hearing.objects_firmly && !hearing.supports)
    proposal.is_credible = proposal.is_compelling = proposal.is_striking = false;
  return proposal;
}

std::optional<KeyProposal> proposal_by_day(Matcher& matcher, const DimensionPair& pair) {
  MemberKey key;
  for (const bool is_left : {true, false}) {
    const std::size_t table = is_left ? pair.left : pair.right;
    const auto* day =
        day_column(matcher.dimension_of(matcher.id_of(is_left, table)), matcher.values);
    if (day == nullptr) return {};
    (is_left ? key.left : key.right)
        .push_back(matcher.same.find(is_left, TableKind::dimension, table, day->name));
  }
  KeyProposal proposal = proposal_for(matcher, pair, std::move(key), 0);
  proposal.is_striking = proposal.is_compelling = proposal.is_credible = true;
  return proposal;
}

/// All the words that describe a member on both sides, as city, state and country do a place.
std::optional<KeyProposal> proposal_by_words(Matcher& matcher, const DimensionPair& pair,
                                             const Traits& traits) {
  MemberKey key;
  bool has_name = false;
  for (const Trait& one : traits) {
    const Overlap overlap =
        matcher.values.overlap(*matcher.same[one.left].cells, *matcher.same[one.right].cells);
    const bool is_taken =
        std::ranges::count(key.left, one.left) + std::ranges::count(key.right, one.right) > 0;
    if (is_taken || !one.is_named || !overlap.is_text || 4 * overlap.shared < overlap.tested ||
        overlap.shared == 0)
      continue;
    key.left.push_back(one.left);
    key.right.push_back(one.right);
    has_name |=
        is_called_a_name(matcher.same[one.left]) || is_personal_name(matcher.same[one.left].name);
  }
  if (key.left.size() < 2) return {};
  KeyProposal proposal =
      proposal_for(matcher, pair, std::move(key), has_name ? chance_in_a_name : chance_in_a_trait);
  proposal.is_compelling = has_name && proposal.is_striking;
  return proposal;
}

/// Whether a level lies above the column, and tells namesakes apart that it would pair.
bool pairs_namesakes(const Matcher& matcher, const KeyProposal& single, const KeyProposal& all) {
  return all.is_credible && !is_code(matcher.same[single.key.left[0]]) &&
         matcher.same[single.key.left[0]].is_level &&
         all.match.rows.size() < single.match.rows.size();
}

}  // namespace

Traits traits_of(Matcher& matcher, const DimensionPair& pair, const RowPairs& same_ids) {
  const Correspondence& same = matcher.same;
  ValueEvidence& values = matcher.values;
  Traits all;
  for (const ColumnNumber a : matcher.columns_of(true, pair.left)) {
    for (const ColumnNumber b : matcher.columns_of(false, pair.right)) {
      if (same[a].is_id || same[b].is_id || !same.can_join(a, b)) continue;
      const bool is_text = values.is_text(*same[a].cells) && values.is_text(*same[b].cells);
      const bool are_names = is_text && is_called_a_name(same[a]) && is_called_a_name(same[b]) &&
                             is_code(same[a]) == is_code(same[b]);
      const bool is_named = same.are_same(a, b) ||
                            (is_text && (are_related(same[a].name, same[b].name) || are_names));
      if (!is_named && !(is_text && values.overlap(*same[a].cells, *same[b].cells).is_large()) &&
          !agreement_of(*same[a].cells, *same[b].cells, same_ids).is_high())
        continue;
      all.push_back({a, b, is_named,
                     is_text || (is_code(same[a]) && values.is_unique(*same[a].cells, 20)),
                     is_naming(same[a], values) && is_naming(same[b], values)});
    }
  }
  // Those with most in common first, so that a translation does not stand for its original.
  std::ranges::stable_sort(all, std::greater{}, [&](const Trait& one) {
    return std::pair(same.are_same(one.left, one.right),
                     values.overlap(*same[one.left].cells, *same[one.right].cells).shared);
  });
  return all;
}

Hearing hear(Matcher& matcher, const Traits& traits, const RowPairs& rows) {
  Hearing hearing;
  std::set<ColumnNumber> agreeing;
  for (const Trait& one : traits) {
    const ColumnCells& left = *matcher.same[one.left].cells;
    const ColumnCells& right = *matcher.same[one.right].cells;
    const Agreement agreement = agreement_of(left, right, rows);
    // A name that agrees needs no other rows to show that it could have differed.
    const bool is_name_kept = one.is_naming && one.is_named && agreement.is_high();
    const bool is_telling =
        agreement.is_telling() && is_beyond_chance(agreement.surprise(), traits.size());
    hearing.supports |= is_name_kept || is_telling ||
                        (one.is_named && agreement.is_low() && is_translation(left, right, rows));
    hearing.supports_closely |=
        is_name_kept || (is_telling && agreement.is_high() && agreement.chance < chance_in_a_name);
    if (!agreement.is_low()) agreeing.insert({one.left, one.right});
    if (!agreement.is_low() || !one.is_stable || agreeing.contains(one.left) ||
        agreeing.contains(one.right))
      continue;
    if (!one.is_named && !one.is_naming) continue;
    if (is_beyond_chance(agreement.surprise()) && !one.is_naming) continue;
    const bool is_firm =
        is_beyond_chance(surprise_of(agreement.compared - agreement.equal, agreement.compared,
                                     one.is_naming ? chance_in_a_name : chance_in_a_trait));
    if (hearing.objector != nullptr &&
        std::pair(hearing.objects_firmly, hearing.objector->is_naming) >=
            std::pair(is_firm, one.is_naming))
      continue;
    hearing.objector = &one;
    hearing.objects_firmly = is_firm;
  }
  return hearing;
}

std::optional<KeyProposal> propose_key(Matcher& matcher, const DimensionPair& pair,
                                       const Traits& traits) {
  if (auto by_day = proposal_by_day(matcher, pair)) return by_day;
  std::optional<KeyProposal> best = proposal_by_words(matcher, pair, traits);
  const std::optional<KeyProposal> by_words = best;
  const auto merit = [&](const KeyProposal& one) {
    const bool is_single = one.key.left.size() == 1;
    return std::tuple(one.is_credible, one.is_compelling,
                      is_single && is_code(matcher.same[one.key.left[0]]), one.match.rows.size(),
                      is_single);
  };
  for (const Trait& one : traits) {
    const auto is_unique = [&](ColumnNumber column) {
      return matcher.values.is_unique(*matcher.same[column].cells, one.is_naming ? 5 : 0);
    };
    if (!one.is_stable || !is_unique(one.left) || !is_unique(one.right)) continue;
    KeyProposal single = proposal_by_column(matcher, pair, one, traits);
    if (by_words &&
        (!one.is_naming ? by_words->is_credible : pairs_namesakes(matcher, single, *by_words)))
      continue;
    if (!best || merit(single) > merit(*best)) best = std::move(single);
  }
  return best && 2 * best->moved > best->match.rows.size() ? best : std::nullopt;
}

}  // namespace starmerge
