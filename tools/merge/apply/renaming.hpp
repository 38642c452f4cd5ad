#pragma once

#include <string>
#include <vector>

#include "tools/merge/apply/sides.hpp"
#include "tools/merge/plan/presentation.hpp"

namespace starmerge {

/// A name for each column's attribute that no other attribute has: the first left name, or
/// `Table.column` where several attributes would have that name.
std::vector<Attribute> internal_names(const Correspondence& same);

/// Renames both warehouses, so that columns are the same attribute exactly when their names are
/// equal. Returns how the result's dimensions get their own names back.
std::vector<ShownNames> rename_inputs(Sides& sides, const std::vector<Attribute>& internal);

}  // namespace starmerge
