#pragma once

#include <limits>
#include <map>
#include <memory>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "invariants/symbolic/question.hpp"

namespace z3 {
class context;  // NOLINT(readability-identifier-naming): Z3's name
class solver;   // NOLINT(readability-identifier-naming): Z3's name
}  // namespace z3

namespace starmerge {

/// Names a satisfiable set of answers about one domain. 0 is the set of none.
using Condition = std::uint32_t;
inline constexpr Condition impossible = std::numeric_limits<Condition>::max();

/// What holds after each answer to a question. An answer that was implied adds nothing.
struct Branch {
  Condition yes;
  Condition no;
};

/// Gives each distinct value a number, from 0.
template <class Value>
class Numbering {
 public:
  std::size_t number_of(const Value& value) {
    const auto [entry, is_new] = numbers_.try_emplace(value, values_.size());
    if (is_new) values_.push_back(&entry->first);
    return entry->second;
  }

  const Value& operator[](std::size_t number) const { return *values_.at(number); }

 private:
  std::map<Value, std::size_t> numbers_;
  std::vector<const Value*> values_;
};

/// Asks Z3 which answers to a question are still possible, and remembers what it said. Every domain
/// numbers its variables from 1, so one reply serves all domains and schemas. For one thread.
class Solver {
 public:
  /// Z3's resource limit for one call. Unlike a time limit, it is the same on every machine.
  static constexpr unsigned default_effort = 50'000'000;

  explicit Solver(unsigned effort = default_effort);
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver();

  /// Throws `Undecided` when Z3 cannot tell.
  Branch branch(Condition condition, Question question) {
    if (const std::uint64_t bit = bit_of(question); bit != 0) {
      if ((implied_[condition].yes & bit) != 0) return {condition, impossible};
      if ((implied_[condition].no & bit) != 0) return {impossible, condition};
    }
    return look_up({condition, question});
  }

  /// The term for the sum of two numbers.
  Term sum(Term a, Term b);

  /// The number of a list of terms, for `Question::Kind::equal_totals`.
  Term list(std::vector<Term> terms);

  std::size_t calls() const { return calls_; }

 private:
  friend class Query;

  struct Key {
    Condition condition;
    Question question;
    bool operator==(const Key&) const = default;
    friend std::size_t hash_value(const Key& key) {
      const auto [kind, a, b] = key.question;
      return std::size_t{key.condition} << 32U ^ static_cast<std::size_t>(kind) << 30U ^
             std::size_t{a} << 15U ^ b;
    }
  };

  /// The answers that Z3 found a condition to imply. Nearly all questions end here.
  struct Implied {
    std::uint64_t yes = 0;
    std::uint64_t no = 0;
  };

  /// The question's place in `Implied`, or 0.
  static std::uint64_t bit_of(Question question) {
    const auto [kind, a, b] = question;
    return kind == Question::Kind::same && (a | b) < 8 ? std::uint64_t{1} << (a * 8U + b) : 0;
  }

  Branch look_up(const Key& key);
  Branch ask(const Key& key);
  Condition extended(Condition condition, Answer answer);

  std::unique_ptr<z3::context> context_;
  std::unique_ptr<z3::solver> z3_;
  std::size_t calls_ = 0;
  boost::unordered_flat_map<Key, Branch> branches_;
  Numbering<std::vector<Answer>> conditions_;
  std::vector<Implied> implied_;
  Numbering<std::pair<Term, Term>> sums_;
  Numbering<std::vector<Term>> lists_;
};

}  // namespace starmerge
