#pragma once

#include <string>
#include <vector>

#include "model/renaming.hpp"
#include "tools/matching/matcher.hpp"

namespace starmerge {

/// How one dimension of the result shows its attributes.
struct ShownNames {
  std::string dimension;
  /// The id's internal name.
  Attribute id;
  /// From internal names to the user's, where they differ.
  Renaming shown;
};

/// A name for each column's attribute that no other attribute has: the first left name, or
/// `Table.column` where several attributes would have that name.
std::vector<Attribute> internal_names(const Correspondence& same);

/// Renames both warehouses, so that columns are the same attribute exactly when their names are
/// equal. Returns how the result's dimensions get their own names back.
std::vector<ShownNames> rename_inputs(Matcher& matcher, const std::vector<Attribute>& internal);

/// Gives a result's dimensions the users' names. A dimension keeps the left's name of a column.
Warehouse<Code> restore(Warehouse<Code> merged, const std::vector<ShownNames>& names);

/// The inverse, for anybody's result.
Warehouse<Code> disguise(Warehouse<Code> result, const std::vector<ShownNames>& names);

}  // namespace starmerge
