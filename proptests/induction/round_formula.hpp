#pragma once

#include <functional>

#include "invariants/specification/07_complete_empty.hpp"

namespace starmerge {

/// One round of completion for one dimension, as a formula in a `Script` or an `Evaluation`. Every
/// row is a donor, and the logic's `is_own` tells the dimension's rows. Nothing is assumed of their
/// cells.
template <class Logic>
class RoundFormula {
 public:
  using Bool = typename Logic::Bool;
  using Index = typename Logic::Index;
  using Value = typename Logic::Value;
  using Test = std::function<Bool(const Index&)>;
  using Column = std::function<Value(const Index&)>;
  using Columns = std::map<Attribute, Column>;
  using Edge = spec::Graph::value_type;

  /// Without `withdraws`, section 7.3 is left out.
  RoundFormula(Logic& logic, const spec::Schema& schema, Columns before, Bool withdraws)
      : logic_(logic), before_(std::move(before)) {
    const spec::Graph roll_ups = spec::roll_ups_of(schema);
    for (const Edge& edge : roll_ups) {
      ambiguous_among_donors_[edge] = ambiguous_values("donors", before_, edge, false);
      ambiguous_before_[edge] = ambiguous_values("before", before_, edge, true);
    }
    for (const Levels& chain : spec::chains_in(schema)) {
      for (auto x = chain.begin(); x + 1 != chain.end(); ++x) {
        add_offer({chain.begin(), x + 1}, {x + 1, chain.end()});
      }
    }
    offers_ = less("uncancelled",
                   [&](const Offer& offer, const Index& r) { return is_cancelled(offer, r); });
    const Columns copy = written("copy", [&](const Offer& offer, const Attribute& a,
                                             const Index& r) { return value(offer, a, r); });
    std::map<Edge, Test> is_blamed;
    for (const Edge& edge : roll_ups) is_blamed[edge] = blamed_rows(edge, copy);
    offers_ = less("remaining", [&](const Offer& offer, const Index& r) {
      return withdraws && logic_.any(roll_ups, [&](const Edge& edge) {
        return (fills(offer, edge.first, r) || fills(offer, edge.second, r)) &&
               is_blamed.at(edge)(r);
      });
    });
    after_ = written(
        "after", [&](const Offer&, const Attribute& a, const Index& r) { return copy.at(a)(r); });
  }

  const Columns& after() const { return after_; }

  /// Whether the dimension's rows made a value ambiguous for this roll-up before the round.
  Bool was_ambiguous(const Edge& edge, const Value& v) const {
    return ambiguous_before_.at(edge)(v);
  }

  /// Whether the two rows show that their value of `a` is ambiguous for `b`.
  static Bool clash(const Column& a, const Column& b, const Index& r, const Index& s) {
    return Logic::has(b(r)) && Logic::has(b(s)) && Logic::has(a(r)) && a(r) == a(s) && b(r) != b(s);
  }

 private:
  using Values = std::function<Bool(const Value&)>;

  /// All offers along one chain through one level.
  struct Offer {
    Levels uppers;
    std::function<Index(const Index&)> donor;
    Test is_made;
  };

  static std::string name_of(const Edge& edge) { return edge.first + "-" + edge.second; }

  Values ambiguous_values(const std::string& name, const Columns& table, const Edge& edge,
                          bool among_own) const {
    const Column& a = table.at(edge.first);
    const Column& b = table.at(edge.second);
    return logic_.define_values(
        "ambiguous-" + name + "-" + name_of(edge), a, b, [=, this](const Index& r, const Index& s) {
          return (among_own ? logic_.is_own(r) && logic_.is_own(s) : logic_.truth(true)) &&
                 clash(a, b, r, s);
        });
  }

  Bool is_gap(const Attribute& a, const Index& r) const { return !logic_.has(before_.at(a)(r)); }

  Value value(const Offer& offer, const Attribute& a, const Index& r) const {
    return before_.at(a)(offer.donor(r));
  }

  Bool fills(const Offer& offer, const Attribute& a, const Index& r) const {
    return spec::is_in(a, offer.uppers) ? offer.is_made(r) && is_gap(a, r) : logic_.truth(false);
  }

  /// 7.1, through the last of `lowers`.
  void add_offer(const Levels& lowers, const Levels& uppers) {
    const Attribute& x = lowers.back();
    const auto fits = [&](const Index& r, const Index& s) {
      return logic_.all(uppers, [&](const auto& a) { return !is_gap(a, r) || !is_gap(a, s); }) &&
             before_.at(x)(s) == before_.at(x)(r);
    };
    const std::string number = std::to_string(offers_.size() + 1);
    const auto donor = logic_.choose("donor-" + number, fits);
    offers_.push_back({uppers, donor, logic_.define_test("offer-" + number, [&](const Index& r) {
                         return logic_.is_own(r) &&
                                logic_.all(lowers, [&](const auto& a) { return !is_gap(a, r); }) &&
                                logic_.any(uppers, [&](const auto& a) { return is_gap(a, r); }) &&
                                fits(r, donor(r)) && !logic_.any(uppers, [&](const auto& a) {
                                  return is_gap(a, r) &&
                                         ambiguous_among_donors_.at({x, a})(before_.at(x)(r));
                                });
                       })});
  }

  /// 7.2
  Bool is_cancelled(const Offer& offer, const Index& r) const {
    return logic_.any(offer.uppers, [&](const Attribute& a) {
      return logic_.any(offers_, [&](const Offer& other) {
        return fills(other, a, r) && value(other, a, r) != value(offer, a, r);
      });
    });
  }

  /// 7.3: the rows in which an offer that fills an end of this roll-up is withdrawn.
  Test blamed_rows(const Edge& edge, const Columns& copy) const {
    const Column& a = copy.at(edge.first);
    const Column& b = copy.at(edge.second);
    const auto has_pair = [&](const Index& r, const Index& s) {
      return logic_.is_own(s) && before_.at(edge.first)(s) == a(r) &&
             before_.at(edge.second)(s) == b(r);
    };
    const auto precedent = logic_.choose("precedent-" + name_of(edge), has_pair);
    const Values is_ambiguous = ambiguous_values("copy", copy, edge, true);
    return logic_.define_test("blamed-" + name_of(edge), [&](const Index& r) {
      return logic_.has(b(r)) && is_ambiguous(a(r)) && !was_ambiguous(edge, a(r)) &&
             !has_pair(r, precedent(r));
    });
  }

  /// The offers, less those that `is_struck` accepts.
  template <class IsStruck>
  std::vector<Offer> less(const std::string& name, IsStruck is_struck) const {
    std::vector<Offer> left = offers_;
    for (std::size_t i = 0; i < left.size(); ++i) {
      left[i].is_made = logic_.define_test(name + "-" + std::to_string(i + 1), [&](const Index& r) {
        return offers_[i].is_made(r) && !is_struck(offers_[i], r);
      });
    }
    return left;
  }

  /// The table with `value_of(offer, column, row)` in each cell that an offer fills.
  template <class ValueOf>
  Columns written(const std::string& name, ValueOf value_of) const {
    Columns table;
    for (const auto& column : before_) {
      const Attribute& a = column.first;
      table[a] = logic_.define_column(name + "-" + a, [&](const Index& r) {
        Value cell = column.second(r);
        for (const Offer& offer : offers_) {
          if (spec::is_in(a, offer.uppers))
            cell = logic_.pick(fills(offer, a, r), value_of(offer, a, r), cell);
        }
        return cell;
      });
    }
    return table;
  }

  Logic& logic_;
  Columns before_;
  std::map<Edge, Values> ambiguous_among_donors_;
  std::map<Edge, Values> ambiguous_before_;
  std::vector<Offer> offers_;
  Columns after_;
};

}  // namespace starmerge
