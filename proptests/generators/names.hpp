#pragma once

#include "model/renaming.hpp"
#include "proptests/generators/dice.hpp"
#include "proptests/generators/star_pair.hpp"

namespace starmerge {

/// The names of all columns of both sides, each once.
std::vector<Attribute> column_names(const StarPair& pair);

/// The names of all dimensions and facts of both sides, each once.
std::vector<std::string> table_names(const StarPair& pair);

/// The pair with other names for these columns and tables, wherever they stand.
StarPair with_names(StarPair pair, const Renaming& columns, const Renaming& tables = {});

/// The pair with look-alikes as the names of its columns, and of its tables.
StarPair with_look_alike_names(StarPair pair, Dice& dice);

/// The pair with the names of the right's dimensions, and those of each right fact's links, dealt
/// out anew.
StarPair with_names_dealt_anew(StarPair pair, Dice& dice);

}  // namespace starmerge
