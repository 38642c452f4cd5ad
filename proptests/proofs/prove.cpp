#include "proptests/proofs/prove.hpp"

#include <atomic>
#include <future>
#include <map>
#include <mutex>

#include "invariants/symbolic/solver.hpp"
#include "proptests/proofs/tally.hpp"

namespace starmerge {
namespace {

/// Hands the cases to threads in order, and tallies their results in that order too, so that the
/// outcome is the one that a single thread would reach.
class Campaign {
 public:
  Campaign(const Subject& subject, const std::vector<Bound>& bounds, const ProofSettings& settings)
      : subject_(subject),
        bounds_(bounds),
        settings_(settings),
        cases_(cases_within(bounds)),
        tally_(bounds, settings) {}

  Proof run() {
    std::vector<std::future<void>> workers;
    for (std::size_t i = 0; i < std::max<std::size_t>(settings_.threads, 1); ++i) {
      workers.push_back(std::async(std::launch::async, [this] { work(); }));
    }
    for (auto& worker : workers) {
      while (worker.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready) watch();
    }
    for (auto& worker : workers) worker.get();
    for (; tallied_ < cases_.size(); ++tallied_) tally_.skip(cases_[tallied_], stopped_by_.load());
    return tally_.finish();
  }

 private:
  void watch() {
    if (settings_.time_limit && std::chrono::steady_clock::now() - start_ > *settings_.time_limit) {
      stop("the time limit was reached");
    }
    if (settings_.on_progress) settings_.on_progress({done_, cases_.size(), paths_});
  }

  /// The first reason stays.
  void stop(const char* reason) {
    const char* none = nullptr;
    stopped_by_.compare_exchange_strong(none, reason);
  }

  void work() try {
    Solver solver(settings_.effort.value_or(Solver::default_effort));
    const std::function<void()> on_path = [this] {
      if (const char* reason = stopped_by_) throw Undecided(reason);
    };
    for (std::size_t i = next_++; i < cases_.size() && stopped_by_ == nullptr; i = next_++) {
      hand_in(i, explore_case(cases_[i], open_laws(cases_[i]), subject_, solver, on_path));
    }
  } catch (...) {
    stop("there was an error");
    throw;
  }

  std::vector<Law> open_laws(const ProofCase& one) {
    const bool only_compares = bounds_[one.bounds[0]].cell_budget > 0;
    const std::scoped_lock lock(mutex_);
    std::vector<Law> laws = settings_.laws;
    std::erase_if(laws, [&](Law law) {
      return tally_.is_refuted(law) || (only_compares && law != Law::equivalent);
    });
    return laws;
  }

  void hand_in(std::size_t number, CaseResult result) {
    ++done_;
    paths_ += result.paths;
    const std::scoped_lock lock(mutex_);
    waiting_.emplace(number, std::move(result));
    while (waiting_.contains(tallied_) && !has_enough()) {
      tally_.add(cases_[tallied_], std::move(waiting_.extract(tallied_).mapped()));
      ++tallied_;
    }
    if (has_enough()) stop("the search ended at a refutation");
  }

  bool has_enough() const {
    if (!settings_.keeps_going) return tally_.has_refutation();
    return std::ranges::all_of(settings_.laws, [&](Law law) { return tally_.is_refuted(law); });
  }

  const Subject& subject_;
  const std::vector<Bound>& bounds_;
  const ProofSettings& settings_;
  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  const std::vector<ProofCase> cases_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<std::size_t> done_ = 0;
  std::atomic<std::size_t> paths_ = 0;
  std::atomic<const char*> stopped_by_ = nullptr;

  /// Guards the members below it.
  std::mutex mutex_;
  Tally tally_;
  std::size_t tallied_ = 0;
  std::map<std::size_t, CaseResult> waiting_;
};

}  // namespace

std::vector<Law> provable_laws() {
  std::vector<Law> laws(single_run_laws.begin(), single_run_laws.end());
  laws.insert(laws.end(), {Law::hidden_world, Law::row_order, Law::equivalent});
  return laws;
}

Proof prove(const Subject& subject, const std::vector<Bound>& bounds,
            const ProofSettings& settings) {
  return Campaign(subject, bounds, settings).run();
}

}  // namespace starmerge
