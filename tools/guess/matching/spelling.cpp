#include <fmt/format.h>

#include "tools/guess/evidence/excerpts.hpp"
#include "tools/guess/matching/guesses.hpp"
#include "tools/merge/apply/spellings.hpp"
#include "tools/stores/value_slots.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

/// A left and a right column under examination.
struct SpellingCase {
  Trial& trial;
  ColumnNumber left;
  ColumnNumber right;

  const InputColumn& on(bool is_left) const { return trial.same[is_left ? left : right]; }
  const Profile& profile(bool is_left) const { return trial.profile(is_left ? left : right); }

  Matching spelled(std::string_view as) const {
    return {.spellings = {{{on(true).full_name()}, {on(false).full_name()}, std::string(as)}}};
  }

  Matching spelled(bool is_left, std::string_view as) const {
    Matching one = spelled(as);
    (is_left ? one.spellings[0].right : one.spellings[0].left).clear();
    return one;
  }

  Doubt doubt(Topic topic, std::string what, std::vector<PossibleAnswer> answers,
              Excerpt rows = {}) const {
    answers.push_back({topic == Topic::day_order
                           ? "Leave the dates as they are written"
                           : "They are different values: leave them as they are",
                       spelled("written")});
    return {topic, on(true).table_name, std::move(what), std::move(answers),
            rows.empty() ? values_beside(profile(true), profile(false)) : std::move(rows)};
  }

  /// Takes the entry if the evidence `is_decisive`, and else only offers it. `words` are some left
  /// and right values.
  void propose(const Matching& entry, const std::string& why, const entry::TextPairs& words,
               bool is_decisive) const {
    Excerpt rows{{"left", "right"}};
    for (const auto& [right_word, left_word] : even_sample(words, 4))
      rows.push_back({left_word, right_word});
    Doubt open =
        doubt(Topic::spelling,
              fmt::format("the sides seem to spell {} differently, as {} and {}",
                          brief_name(on(true).name), in_quotes(words[0].second),
                          in_quotes(words[0].first)),
              {{"They are the same values: give them one spelling", entry}}, std::move(rows));
    if (!is_decisive) {
      trial.guess.doubts.push_back(std::move(open));
    } else if (trial.guess.take_or_doubt(std::move(open), why)) {
      respell(trial, trial.guess.matching.spellings.back());
    }
  }

  bool is_accepted_as_written() const {
    return std::ranges::count(trial.accepted_as_written, right) > 0;
  }
};

/// The text with `9` for each run of digits, and `a` for each of letters.
std::string outline_of(std::string text) {
  for (char& c : text) c = c >= '0' && c <= '9' ? '9' : c >= 'A' ? 'a' : c;
  text.erase(std::ranges::unique(text).begin(), text.end());
  return text;
}

std::size_t count_shared_forms(const SpellingCase& it, const Readings& readings) {
  const auto& lefts = it.profile(true).forms(*readings.first);
  return static_cast<std::size_t>(std::ranges::count_if(
      it.profile(false).forms(*readings.second), [&](Form form) { return lefts.contains(form); }));
}

std::size_t count_shared_texts(const SpellingCase& it) {
  ValueSlots lefts(it.profile(true).rows());
  for (const auto& [value, rows] : it.profile(true).values()) lefts[value] = 1;
  return static_cast<std::size_t>(std::ranges::count_if(
      it.profile(false).values(), [&](const auto& one) { return lefts.at(one.first) == 1; }));
}

bool are_too_many_for_accidents(std::size_t look_alikes) {
  return is_beyond_chance(surprise_of(look_alikes, look_alikes, threshold::chance_of_a_look_alike));
}

/// One that its readings tell apart, if there is one.
std::string telling_date(const Profile& column) {
  const auto& readings = column.readings();
  const auto is_telling = [&](Code value) {
    return readings[1]->kind == ValueKind::day &&
           column.form(value, *readings[0]) != column.form(value, *readings[1]);
  };
  const auto found = std::ranges::find_if(column.sample(), is_telling);
  return column.dictionary().text(found != column.sample().end() ? *found : column.sample().back());
}

/// Writes both sides as `1997-01-31`, in the readings under which the most days meet.
void weigh_dates(const SpellingCase& it, const std::vector<Readings>& all, bool are_keys,
                 bool share_rows) {
  std::multimap<std::size_t, Readings, std::greater<>> by_count;
  for (const Readings& one : all) by_count.emplace(count_shared_forms(it, one), one);
  const auto [count, best] = *by_count.begin();
  const std::size_t gain = count - std::min(count, count_shared_texts(it));
  const std::array examples{telling_date(it.profile(true)), telling_date(it.profile(false))};
  if (count == 0 && !are_keys && it.profile(true).kind() != it.profile(false).kind()) return;
  // Dates that look alike are most likely in one order, whichever it is.
  const auto is_one = [](const Readings& one) { return one.first == one.second; };
  if (outline_of(examples[0]) == outline_of(examples[1]) && std::ranges::any_of(all, is_one) &&
      (is_one(best) ? gain == 0 : !are_too_many_for_accidents(gain)))
    return;

  for (const bool is_left : {true, false}) {
    const std::string& example = examples.at(is_left ? 0 : 1);
    const auto own = [&](const Readings& one) { return is_left ? one.first : one.second; };
    const auto is_rival = [&, most = count, chosen = own(best)](const auto& one) {
      return (one.first == most || !share_rows) && own(one.second) != chosen;
    };
    if (it.trial.linked_id(is_left ? it.left : it.right)) continue;
    if (std::ranges::any_of(by_count, is_rival)) {
      std::vector<PossibleAnswer> answers;
      for (const Reading* reading : it.profile(is_left).readings()) {
        if (const auto day =
                reading->kind == ValueKind::day ? reading->read(example) : std::nullopt)
          answers.push_back(
              {fmt::format("{} is {}, in the order year, month, day", in_quotes(example), *day),
               it.spelled(is_left, reading->name)});
      }
      it.trial.guess.doubts.push_back(it.doubt(
          Topic::day_order,
          fmt::format(
              "the sides write {} differently, and nothing tells whether the {}'s {} has the day or the month first",
              brief_name(it.on(is_left).name), is_left ? "left" : "right", in_quotes(example)),
          std::move(answers)));
      continue;
    }
    const std::string plain = own(best)->read(example).value_or("");
    if (plain == example) continue;
    it.propose(it.spelled(is_left, own(best)->name),
               fmt::format("the {} {} differs in spelling only: {} is read as {}",
                           is_left ? "left" : "right", brief_name(it.on(is_left).name),
                           in_quotes(example), plain),
               {{examples[1], examples[0]}}, true);
  }
}

/// Gives the right values the left's spelling, under the first reading that makes the most meet.
void weigh_variants(const SpellingCase& it, const std::vector<const Reading*>& readings,
                    bool are_keys) {
  // The last reading is the loosest. An id's links may have spellings of their own.
  const auto& lefts = it.profile(true).forms(*readings.back());
  const auto meets = [&](Form form) { return lefts.contains(form); };
  if (!it.on(false).is_id &&
      std::cmp_equal(std::ranges::count_if(it.profile(false).value_forms(*readings.back()), meets),
                     count_shared_texts(it)))
    return;
  const Reading* best = nullptr;
  std::vector<std::pair<Code, Code>> variants;
  for (const Reading* reading : readings) {
    auto found = variants_of(it.trial, it.left, it.right, *reading);
    if (found.size() <= variants.size()) continue;
    variants = std::move(found);
    best = reading;
  }
  if (best == nullptr) return;
  // Where one side tells values apart that read the same, the other side's may be others too.
  std::size_t blurred = 0;
  for (const bool is_left : {true, false})
    blurred += it.profile(is_left).values().size() - it.profile(is_left).forms(*best).size();
  const bool is_decisive =
      !are_keys || (are_too_many_for_accidents(variants.size()) &&
                    share_of(blurred, variants.size()) < 1 - threshold::nearly_all);
  entry::TextPairs words;
  for (const auto& [right, left] : even_sample(variants, 4))
    words.emplace_back(it.trial.text(right), it.trial.text(left));
  it.propose(it.spelled(best->name),
             fmt::format("the right {} takes the left's spelling in {}, as {} for {}",
                         brief_name(it.on(false).name), counted(variants.size(), "value"),
                         in_quotes(words[0].second), in_quotes(words[0].first)),
             words, is_decisive);
}

/// From each right word that the left lacks to the left word that stands in the same rows.
entry::TextPairs words_by_rows(const SpellingCase& it, const RowPairs& rows) {
  const std::vector<Code>& left = *it.on(true).cells;
  const std::vector<Code>& right = *it.on(false).cells;
  const std::array known{values_in(left), values_in(right)};
  std::map<std::string, std::map<std::string, std::size_t>> partners;
  for (const auto& [l, r] : rows) {
    if (!left[l].empty() && !right[r].empty() && !known[0].contains(right[r]))
      ++partners[it.trial.text(right[r])][known[1].contains(left[l]) ? "" : it.trial.text(left[l])];
  }
  entry::TextPairs map;
  for (const auto& [word, counts] : partners) {
    std::size_t all = 0;
    for (const auto& [partner, count] : counts) all += count;
    const auto& [partner, count] =
        *std::ranges::max_element(counts, {}, [](const auto& one) { return one.second; });
    if (!partner.empty() && share_of(count, all) > threshold::most) map.emplace_back(word, partner);
  }
  return map;
}

/// From each right word to the one left word that it starts, or that starts it, if all have one.
entry::TextPairs words_by_initials(const SpellingCase& it) {
  entry::TextPairs map;
  for (const Code right : it.profile(false).sample()) {
    const std::string word = folded(it.trial.text(right));
    const auto is_akin = [&](Code left) {
      const std::string other = folded(it.trial.text(left));
      return word.starts_with(other) || other.starts_with(word);
    };
    const std::vector<Code>& lefts = it.profile(true).sample();
    if (std::ranges::count_if(lefts, is_akin) != 1 || std::ranges::count(lefts, right) > 0)
      return {};
    map.emplace_back(it.trial.text(right), it.trial.text(*std::ranges::find_if(lefts, is_akin)));
  }
  return map.size() > 1 ? map : entry::TextPairs{};
}

}  // namespace

void weigh_spelling(Trial& trial, ColumnNumber left, ColumnNumber right, bool are_keys,
                    bool share_rows) {
  const SpellingCase it{trial, left, right};
  if (it.profile(true).values().empty() || it.profile(false).values().empty() ||
      it.is_accepted_as_written())
    return;
  const std::vector<Readings> all = common_readings(it.profile(true), it.profile(false));
  const Reading* reading = all[0].first;
  if (reading->kind == ValueKind::day) return weigh_dates(it, all, are_keys, share_rows);
  const auto has_one_spelling = [&](bool is_left) {
    return std::ranges::all_of(it.profile(is_left).values(), [](const auto& one) {
      return one.first.is_packed() && one.first.scale() == 0;
    });
  };
  if ((has_one_spelling(true) && has_one_spelling(false)) || trial.linked_id(right)) return;
  for (const bool is_left : {true, false}) {
    const InputColumn& column = it.on(is_left);
    if (column.kind == TableKind::dimension ||
        trial.side(is_left).fact_rows[column.table]->values(column.position).is_complete)
      continue;
    trial.guess.doubts.push_back(Doubt{
        Topic::flaw,
        column.table_name,
        fmt::format(
            "only the first {} of {} were compared, and later ones may be spelled differently on each side",
            counted(most_counted_values, "value"), brief_name(column.name)),
        {{"Both sides spell them alike", it.spelled("written")}}});
    break;
  }
  weigh_variants(it,
                 reading->kind == ValueKind::text ? std::vector{reading_named("caseless"), reading}
                                                  : std::vector{reading},
                 are_keys);
}

void weigh_vocabulary(Trial& trial, ColumnNumber left, ColumnNumber right, const RowPairs& rows) {
  const SpellingCase it{trial, left, right};
  const auto has_words = [&](bool is_left) {
    return it.profile(is_left).kind() == ValueKind::text;
  };
  const auto agrees = [&](const auto& row) {
    return (*it.on(true).cells)[row.first] == (*it.on(false).cells)[row.second];
  };
  // A value that was renamed on one side is an ordinary conflict, unless most rows have one.
  const auto equal = static_cast<std::size_t>(std::ranges::count_if(rows, agrees));
  if ((!has_words(true) && !has_words(false)) || share_of(equal, rows.size()) >= threshold::most ||
      it.is_accepted_as_written())
    return;
  const bool is_shown = trial.compare({it.on(true).table, it.on(false).table})
                            .is_translation({it.on(true).position, it.on(false).position}, rows);
  const entry::TextPairs map = is_shown ? words_by_rows(it, rows) : words_by_initials(it);
  if (map.empty()) return;
  const auto& [right_word, left_word] = map.front();
  it.propose(
      {.spellings = {{.right = {it.on(false).full_name()}, .map = map}}},
      fmt::format("the shared rows show that the right {} has other words for {}, as {} for {}",
                  brief_name(it.on(false).name), counted(map.size(), "value"),
                  in_quotes(right_word), in_quotes(left_word)),
      map, is_shown);
}

}  // namespace starmerge
