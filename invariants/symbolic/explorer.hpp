#pragma once

#include <deque>
#include <map>
#include <string>
#include <vector>

#include "invariants/symbolic/solver.hpp"

namespace starmerge {

class Explorer;
struct Domain;

struct DomainTerm {
  Domain* domain;
  Term term;
};

/// Cells that may be compared with each other, and what the current path knows of them. No question
/// spans two domains, so a path is possible exactly when each domain's condition is.
struct Domain {
  Explorer& explorer;
  std::string name;
  std::size_t number;
  Term variables = 0;
  Condition condition = 0;
  /// What symbols point to. One word a symbol keeps the tables of a run cheap to allocate.
  std::map<Term, DomainTerm> terms{};
};

/// A rerun did not ask what the run before it asked, so the paths would not cover all values.
struct Divergence : std::logic_error {
  Divergence() : std::logic_error("a replay diverged: the explored code is not deterministic") {}
};

/// Reruns a function until it has taken every path that its questions allow.
class Explorer {
 public:
  explicit Explorer(Solver& solver) : solver_(solver) {}
  Explorer(const Explorer&) = delete;
  Explorer& operator=(const Explorer&) = delete;

  Solver& solver() const { return solver_; }
  const std::deque<Domain>& domains() const { return domains_; }

  /// The domain with this name, which is added if it is new.
  Domain& domain(const std::string& name);

  /// Keeps only the values that give this answer. Says whether any are left; if not, nothing has
  /// changed. Not for use within `explore`.
  bool assume(Domain& domain, Answer answer);

  /// Calls `run` once for each path, and returns their number. Within another `explore` it covers
  /// the values of the outer path, and leaves that path as it was. Throws `Divergence`.
  template <class Run>
  std::size_t explore(Run run) {
    std::size_t paths = 0;
    any_path([&] {
      run();
      ++paths;
      return false;
    });
    return paths;
  }

  /// Explores until `test` holds on a path, and says whether it did.
  template <class Test>
  bool any_path(Test test) {
    Trail trail(*this);
    do {
      if (test()) return true;
    } while (trail.turn());
    return false;
  }

  /// The answer on the current path. Where both are possible, the path forks.
  bool decide(Domain& domain, Question question) {
    const Branch branch = solver_.branch(domain.condition, question);
    if (branch.yes == impossible || branch.no == impossible) return branch.no == impossible;
    return fork(domain, question, branch);
  }

 private:
  /// The forks of one `explore`, of which the current run has passed the first few.
  class Trail {
   public:
    explicit Trail(Explorer& explorer);
    Trail(const Trail&) = delete;
    Trail& operator=(const Trail&) = delete;
    ~Trail();

    /// The answer that the run before gave here, or else yes.
    bool follow(Domain& domain, Question question);

    /// Ends a run, and prepares the next in depth-first order. Says whether there is one.
    bool turn();

   private:
    struct Fork {
      Domain* domain;
      Condition before;
      Answer answer;
    };

    void rewind();

    Explorer& explorer_;
    Trail* outer_;
    std::vector<Fork> forks_;
    std::size_t passed_ = 0;
  };

  bool fork(Domain& domain, Question question, Branch branch);

  Solver& solver_;
  std::deque<Domain> domains_;
  Trail* trail_ = nullptr;
};

}  // namespace starmerge
