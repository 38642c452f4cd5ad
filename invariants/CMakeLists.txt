starmerge_library(invariants . starmerge::model)

if(STARMERGE_TOOLS)
  starmerge_library(symbolic symbolic starmerge::model PkgConfig::Z3)
endif()
