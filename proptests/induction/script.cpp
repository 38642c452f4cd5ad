#include "proptests/induction/script.hpp"

namespace starmerge {
namespace {

Script::Function applying(const std::string& name) {
  return [name](const Smt& row) { return call(name, {row}); };
}

Smt in_focus(const Smt& row) { return call("in-focus", {row}); }

Smt quantified(const std::vector<Smt>& rows, const std::vector<Script::Function>& hints, Smt body) {
  std::string variables;
  std::string pattern;
  for (const Smt& row : rows) {
    variables += "(" + row.text + " Row)";
    for (const auto& hint : hints) pattern += hint(row).text;
  }
  if (!hints.empty()) body = call("!", {body, {":pattern (" + pattern + ")"}});
  return call("forall", {{"(" + variables + ")"}, body});
}

}  // namespace

Smt call(const std::string& function, const std::vector<Smt>& arguments) {
  std::string text = "(" + function;
  for (const Smt& argument : arguments) text += " " + argument.text;
  return {text + ")"};
}

Script::Script(const std::string& text, Rows rows, std::vector<Smt> few)
    : text_(text + "(declare-sort Cell 0)\n(declare-const empty Cell)\n"),
      few_(rows == Rows::few ? std::move(few) : std::vector<Smt>{}) {
  unknown("is-own", "Bool");
  unknown("in-focus", "Bool");
}

Smt Script::for_all(const std::vector<Function>& hints, const Function& test) {
  if (!few_.empty()) return all(few_, test);
  const Smt row{"r" + std::to_string(++depth_)};
  const Smt body = test(row);
  --depth_;
  return quantified({row}, hints, body);
}

Smt Script::for_all_pairs(const std::vector<Function>& hints, const Relation& test) {
  if (few_.empty()) return quantified({{"r"}, {"s"}}, hints, test({"r"}, {"s"}));
  return for_all([&](const Smt& r) { return for_all([&](const Smt& s) { return test(r, s); }); });
}

Smt Script::for_all_related(const Relation& hint, const Relation& test) {
  if (!few_.empty()) return for_all_pairs({}, test);
  const Smt pattern{":pattern (" + hint({"r"}, {"s"}).text + ")"};
  return quantified({{"r"}, {"s"}}, {}, call("!", {test({"r"}, {"s"}), pattern}));
}

Smt Script::exists(const Function& test) {
  return !for_all([&](const Smt& row) { return !test(row); });
}

Smt Script::is_one_of_few(const Smt& row) const {
  return few_.empty() ? truth(true) : any(few_, [&](const Smt& one) { return row == one; });
}

Smt Script::exists_below(const Smt& end, const Function& test) {
  return exists([&](const Smt& row) { return !(row < Smt{"0"}) && row < end && test(row); });
}

Script::Function Script::define(const std::string& name, const std::string& sort,
                                const Function& body) {
  Function defined = unknown(name, sort);
  assume(for_all({in_focus}, [&](const Smt& r) { return defined(r) == body(r); }));
  return defined;
}

Script::Function Script::define_test(const std::string& name, const Function& body) {
  return define(name, "Bool", body);
}

Script::Function Script::define_column(const std::string& name, const Function& body) {
  return define(name, "Cell", body);
}

Script::Function Script::define_values(const std::string& name, const Function& a,
                                       const Function& b, const Relation& clash) {
  if (!few_.empty()) {
    const Smt is_none = for_all_pairs(
        {}, [&](const Smt& r, const Smt& s) { return !(clash(r, s) && a(r) == Smt{"v"}); });
    text_ += "(define-fun " + name + " ((v Cell)) Bool " + (!is_none).text + ")\n";
    return applying(name);
  }
  // Half of the definition. What follows from it holds for the exact set of values too.
  text_ += "(declare-fun " + name + " (Cell) Bool)\n";
  assume(for_all_pairs({is_own, a, b}, [&](const Smt& r, const Smt& s) {
    return implies(clash(r, s), call(name, {a(r)}));
  }));
  return applying(name);
}

Script::Function Script::choose(const std::string& name, const Relation& fits) {
  Function chosen = unknown(name, "Row");
  assume(for_all_pairs({in_focus}, [&](const Smt& r, const Smt& s) {
    return is_one_of_few(chosen(r)) && implies(fits(r, s), fits(r, chosen(r)));
  }));
  return chosen;
}

Smt Script::some_row(const std::string& name) {
  Smt row = constant(name, "Row");
  assume(is_one_of_few(row) && in_focus(row));
  return row;
}

Smt Script::constant(const std::string& name, const std::string& sort) {
  text_ += "(declare-const " + name + " " + sort + ")\n";
  return {name};
}

Script::Function Script::unknown(const std::string& name, const std::string& sort) {
  text_ += "(declare-fun " + name + " (Row) " + sort + ")\n";
  return applying(name);
}

void Script::assume(const Smt& fact) { text_ += "(assert " + fact.text + ")\n"; }

}  // namespace starmerge
