starmerge_library(algorithms . starmerge::model)
