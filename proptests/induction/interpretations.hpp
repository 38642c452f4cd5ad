#pragma once

#include "invariants/specification/01_terms.hpp"
#include "proptests/induction/evaluation.hpp"

// What the theory's words mean for one run of the code.

namespace starmerge {

/// One round of completion. Rows are numbered through all dimensions. Cells are numbered from 1,
/// with one for each attribute in each row of the snapshot, the trial copy and the outcome, and
/// then in each offer.
struct RoundRecord {
  struct Offer {
    std::size_t row;
    std::size_t donor;
    std::size_t via;
    bool is_agreed;
    bool stands;
  };
  std::vector<Offer> offers{};
  bool goes_on = false;
};

/// For all rounds of one completion.
class RoundInterpretation {
 public:
  RoundInterpretation(const std::vector<spec::Schema>& schemas, const std::vector<Row>& rows,
                      const Options& options, SameCells same_cells);
  RoundInterpretation(const RoundInterpretation&) = delete;
  RoundInterpretation& operator=(const RoundInterpretation&) = delete;

  /// All that a dimension or `within` names, in the order in which cells are numbered.
  const Levels& attributes() const { return attributes_; }

  /// The first that the round breaks, or null.
  const Premise* broken_premise(RoundRecord round);

 private:
  std::size_t cell_number(std::size_t table, std::size_t row, std::size_t attribute) const;
  bool has_quorum(std::size_t table, const Interpretation::Arguments& of) const;

  Levels attributes_;
  std::vector<std::size_t> dimension_of_;
  std::vector<std::size_t> owner_of_;
  /// By chain and attribute: the level's place from 1, or 0.
  std::vector<std::vector<std::size_t>> places_;
  /// By two attributes, and for the first by dimension before those.
  std::vector<bool> rolls_up_;
  std::vector<bool> within_;
  std::vector<std::size_t> min_donors_;
  RoundRecord round_;
  Interpretation meaning_;
};

}  // namespace starmerge
