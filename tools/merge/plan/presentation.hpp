#pragma once

#include "model/cell_map.hpp"
#include "model/dictionary.hpp"
#include "model/renaming.hpp"

namespace starmerge {

/// How one dimension of the result shows its attributes.
struct ShownNames {
  std::string dimension;
  /// The id's internal name.
  Attribute id;
  /// From internal names to the user's, where they differ.
  Renaming shown;
};

/// Cells that stand for no value. The merge sees them as empty.
struct HiddenCells {
  Attribute id;
  Attribute column;
  CellMap<Code, Code> by_member{};
};

/// The same for one value in a column of a fact, which has no empty cell otherwise.
struct HiddenValue {
  /// The fact has all these columns. Names of facts mean nothing in a result.
  Levels among;
  Attribute column;
  std::string value;

  bool is_in(const Levels& names) const {
    return shared_levels(among, names).size() == among.size();
  }
};

/// Key columns that the merge carries like measures, because a part of the key identifies a row.
struct CarriedKey {
  /// Each leads to the dimension with that id, not that name.
  std::vector<Link> links{};
  std::vector<Attribute> degenerate{};
  /// The part that stays the key.
  std::vector<Attribute> kept{};
  /// Whether the values have a `#` before them, so that `sum` does not add them.
  bool is_marked = false;

  std::vector<Attribute> columns() const;

  /// Whether a fact with these columns, of which so many are its key, is the one. Names of facts
  /// mean nothing in a result.
  bool is_of(const Levels& names, std::size_t key_size) const;

  /// Takes the carried columns out of the fact's key.
  void leave_key_of(Fact<Code>& fact) const;
};

/// How the result that users see differs from the one that the algorithms give.
struct Presentation {
  std::vector<ShownNames> names{};
  std::vector<HiddenCells> cells{};
  std::vector<HiddenValue> values{};
  std::vector<CarriedKey> keys{};
};

/// A result as users see it. A hidden cell comes back unless the merge found a value for it.
Warehouse<Code> as_shown(Warehouse<Code> merged, const Presentation& presentation,
                         Dictionary& dictionary);

/// The inverse, for anybody's result.
Warehouse<Code> as_merged(Warehouse<Code> result, const Presentation& presentation,
                          Dictionary& dictionary);

}  // namespace starmerge
