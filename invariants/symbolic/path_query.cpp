#include "invariants/symbolic/path_query.hpp"

namespace starmerge {
namespace {

z3::model model_with_whole_numbers(PathQuery& query, const std::vector<Symbol>& measures) {
  const auto prefer = [&](const z3::expr& wish) {
    if (query.allows(wish)) query.assume(wish);
  };
  // The conditions are linear and have no constants, so any solution scales to a whole one.
  for (const Symbol& measure : measures) query.assume(z3::is_int(query.value(query.cell(measure))));
  for (const Symbol& measure : measures) {
    prefer(query.is_number(query.cell(measure)));
    prefer(query.value(query.cell(measure)) > 0);
  }
  return query.example(query.context().bool_val(true)).value();
}

}  // namespace

PathQuery::PathQuery(const Explorer& explorer) : Query(explorer.solver()) {
  for (const Domain& domain : explorer.domains()) assume(domain.number, domain.condition);
}

z3::expr PathQuery::cell(const Symbol& symbol) {
  return symbol.domain() == nullptr ? empty() : cell(symbol.domain()->number, symbol.term());
}

Example::Example(PathQuery& query, const std::vector<Symbol>& measures)
    : query_(query), model_(model_with_whole_numbers(query, measures)) {
  for (const Symbol& measure : measures) measures_.insert(measure.domain()->name);
  for (const z3::expr& sum : query.sums()) {
    has_long_sum_ |= model_.eval(query.is_number(sum), true).is_false();
  }
}

std::string Example::spelled(const std::string& number) const {
  if (!has_long_sum_) return number;
  // Every number shrinks alike and gets so many decimals that no sum is short enough.
  return number + (number.find('.') == std::string::npos ? ".0" : "00") + std::string(3500, '0') +
         "e-999";
}

std::string Example::spell(const std::string& domain, const z3::expr& cell) {
  const auto evaluate = [&](const z3::expr& term) { return model_.eval(term, true); };
  if (evaluate(cell == query_.empty()).is_true()) return {};
  auto& known = spellings_[domain];
  const std::string value = evaluate(cell).to_string();
  if (known.contains(value)) return known[value];

  const bool is_measure = measures_.contains(domain);
  std::string text = (is_measure ? "text" : domain) + std::to_string(known.size() + 1);
  if (is_measure && evaluate(query_.is_number(cell)).is_true()) {
    text = evaluate(query_.value(cell)).get_decimal_string(0);
    const auto has_text = [&](const auto& entry) { return entry.second == spelled(text); };
    while (std::ranges::any_of(known, has_text)) {
      text += text.find('.') == std::string::npos ? ".0" : "0";
    }
    text = spelled(text);
  }
  return known[value] = text;
}

}  // namespace starmerge
