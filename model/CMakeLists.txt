starmerge_library(model . Boost::headers)
