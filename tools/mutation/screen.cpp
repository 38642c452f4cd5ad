// Settles most mutants of algorithms/ in a moment each, and prints a line for each. It finds a
// fixture of the corpus that shows the mutant, and proves only that part of the quick bounds.
// Usage: screen_mutants CORPUS_FOLDER MUTANT...
#include "proptests/corpus/sample.hpp"
#include "proptests/proofs/prove.hpp"
#include "proptests/proofs/subject.hpp"
#include "tools/conformance/fixtures.hpp"
#include "tools/conformance/protocol.hpp"

namespace starmerge::corpus {
namespace {

constexpr unsigned seconds_for_a_fixture = 10;

std::vector<Sample> corpus_samples(const std::string& folder) {
  std::vector<Sample> samples;
  const auto any = [](const std::string& /*id*/, const std::string& /*section*/) { return true; };
  for (const Fixture& one : read_suite({folder}, any).chosen) {
    const auto dictionary = std::make_shared<Dictionary>();
    const RequestInputs inputs = inputs_of(one.request, *dictionary);
    samples.emplace_back(StarPair{dictionary, inputs.left, inputs.right, inputs.options, {}});
  }
  return samples;
}

bool is_refuted_around(const StarPair& pair, int mutant) {
  chosen_mutant = mutant;
  alarm(seconds_for_a_fixture);
  const Bound bound = corpus_bound({{pair.left, pair.right}}, {pair.options});
  const Proof proof = prove(reference_subject(), {bound}, {.laws = {Law::equivalent}});
  return proof.laws.at(0).verdict == Verdict::refuted;
}

std::string_view fate_of(int mutant, const std::vector<Sample>& corpus,
                         const std::vector<Sample>& generated) {
  static auto& place = shared_variable<std::size_t>();
  bool is_shown = false;
  for (place = 0; finds_next(mutant, corpus, place); ++place) {
    is_shown = true;
    const int status = status_of([&] { return is_refuted_around(corpus[place].pair, mutant); });
    if (status == 0) continue;
    if (WIFEXITED(status) && WEXITSTATUS(status) == 1) return "refuted";
    return WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM ? "never ends" : "crashes";
  }
  place = 0;
  return is_shown || finds_next(mutant, generated, place) ? "changes a pair" : "changes no pair";
}

}  // namespace
}  // namespace starmerge::corpus

int main(int count, char** words) try {
  using namespace starmerge::corpus;
  const std::vector<std::string> arguments(words + 1, words + count);
  const std::vector<Sample> corpus = corpus_samples(arguments.at(0));
  const std::vector<Sample> generated = generated_samples();
  for (std::size_t i = 1; i < arguments.size(); ++i) {
    const std::string_view fate = fate_of(std::stoi(arguments[i]), corpus, generated);
    std::cout << fate << '\n';
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << "error: " << error.what() << '\n';
  return 2;
}
