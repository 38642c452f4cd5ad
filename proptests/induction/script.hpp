#pragma once

#include <functional>
#include <string>
#include <vector>

namespace starmerge {

/// A term of SMT-LIB.
struct Smt {
  std::string text;
};

/// `(function argument…)`.
Smt call(const std::string& function, const std::vector<Smt>& arguments);

inline Smt operator!(const Smt& a) { return call("not", {a}); }
inline Smt operator&&(const Smt& a, const Smt& b) { return call("and", {a, b}); }
inline Smt operator||(const Smt& a, const Smt& b) { return call("or", {a, b}); }
inline Smt operator==(const Smt& a, const Smt& b) { return call("=", {a, b}); }
inline Smt operator!=(const Smt& a, const Smt& b) { return !(a == b); }
inline Smt operator<(const Smt& a, const Smt& b) { return call("<", {a, b}); }
inline Smt operator+(const Smt& a, const Smt& b) { return call("+", {a, b}); }
inline Smt operator-(const Smt& a, const Smt& b) { return call("-", {a, b}); }
inline Smt implies(const Smt& a, const Smt& b) { return call("=>", {a, b}); }

/// The logic that writes a formula as SMT-LIB, about any number of rows. `Evaluation` has the same
/// members, and works the formula out for given rows.
class Script {
 public:
  using Bool = Smt;
  using Value = Smt;
  using Index = Smt;
  using Function = std::function<Smt(const Smt&)>;

  using Relation = std::function<Smt(const Smt&, const Smt&)>;

  /// Proofs are about `any` number of rows. Z3 finds no models of such formulas, so examples are
  /// sought among a `few`, with each quantifier spelled out.
  enum class Rows { any, few };

  /// `text` must declare the sort `Row`, or define it as `Int`. `few` names the few rows.
  Script(const std::string& text, Rows rows, std::vector<Smt> few);

  const std::string& text() const { return text_; }

  static Smt truth(bool is_true) { return {is_true ? "true" : "false"}; }
  static Smt has(const Smt& cell) { return cell != Smt{"empty"}; }
  static Smt pick(const Smt& test, const Smt& a, const Smt& b) { return call("ite", {test, a, b}); }

  template <class Items, class Test>
  static Smt any(const Items& items, Test test) {
    std::vector<Smt> terms{{"false"}};
    for (const auto& item : items) terms.push_back(test(item));
    return terms.size() == 1 ? terms.front() : call("or", terms);
  }

  template <class Items, class Test>
  static Smt all(const Items& items, Test test) {
    return !any(items, [&](const auto& item) { return !test(item); });
  }

  static Smt is_own(const Smt& row) { return call("is-own", {row}); }

  Smt for_all(const Function& test) { return for_all({}, test); }
  Smt exists(const Function& test);

  /// For all two rows. Z3 tries only those to which `hint` is applied somewhere.
  Smt for_all_related(const Relation& hint, const Relation& test);

  /// Where rows are numbered from 0.
  Smt exists_below(const Smt& end, const Function& test);

  /// Names a property of rows, or a column.
  Function define_test(const std::string& name, const Function& body);
  Function define_column(const std::string& name, const Function& body);

  /// Names the values that `a` has in the first of two rows that `clash` in `a` and `b`.
  Function define_values(const std::string& name, const Function& a, const Function& b,
                         const Relation& clash);

  /// A function from each row to one that `fits` it, wherever there is such a row.
  Function choose(const std::string& name, const Relation& fits);

  /// An unknown row, at which Z3 unfolds the definitions.
  Smt some_row(const std::string& name);

  /// An unknown constant, or function of a row.
  Smt constant(const std::string& name, const std::string& sort);
  Function unknown(const std::string& name, const std::string& sort);

  void assume(const Smt& fact);

 private:
  /// Z3 tries only rows to which each of the `hints` is applied somewhere. That changes no meaning.
  Smt for_all(const std::vector<Function>& hints, const Function& test);
  Smt for_all_pairs(const std::vector<Function>& hints, const Relation& test);
  Smt is_one_of_few(const Smt& row) const;
  Function define(const std::string& name, const std::string& sort, const Function& body);

  std::string text_;
  /// Empty for any number of rows.
  std::vector<Smt> few_;
  std::size_t depth_ = 0;
};

}  // namespace starmerge
