include(CMakePackageConfigHelpers)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/starmerge)
install(TARGETS starmerge_library starmerge_model starmerge_algorithms starmerge_invariants
        EXPORT starmerge-targets)
install(EXPORT starmerge-targets NAMESPACE starmerge:: DESTINATION ${config_folder})
install(DIRECTORY model algorithms invariants
        DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/starmerge
        FILES_MATCHING PATTERN *.hpp PATTERN symbolic EXCLUDE PATTERN lean EXCLUDE)
write_basic_package_version_file(starmerge-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES tools/cmake/starmerge-config.cmake
              ${PROJECT_BINARY_DIR}/starmerge-config-version.cmake
        DESTINATION ${config_folder})

if(NOT STARMERGE_TOOLS)
  return()
endif()

# starmerge::workbench is the prover, the generators and the reports, with all that they link.
add_library(starmerge_workbench INTERFACE)
add_library(starmerge::workbench ALIAS starmerge_workbench)
target_link_libraries(starmerge_workbench INTERFACE starmerge::tools)
set_target_properties(starmerge_workbench PROPERTIES EXPORT_NAME workbench)
set(parts "")
set(unseen starmerge_workbench)
while(unseen)
  list(POP_FRONT unseen part)
  list(APPEND parts ${part})
  get_target_property(linked ${part} INTERFACE_LINK_LIBRARIES)
  list(FILTER linked INCLUDE REGEX "^starmerge::")
  list(TRANSFORM linked REPLACE "::" "_")
  list(APPEND unseen ${linked})
  list(REMOVE_ITEM unseen ${parts} starmerge_model starmerge_algorithms starmerge_invariants)
endwhile()
install(TARGETS ${parts} EXPORT starmerge-workbench)
install(EXPORT starmerge-workbench NAMESPACE starmerge:: DESTINATION ${config_folder})
install(FILES tools/cmake/dependencies.cmake DESTINATION ${config_folder})
set(headers ${CMAKE_INSTALL_INCLUDEDIR}/starmerge)
install(DIRECTORY proptests/generators proptests/faulty proptests/induction proptests/proofs
        proptests/properties
        DESTINATION ${headers}/proptests FILES_MATCHING PATTERN *.hpp)
install(DIRECTORY invariants/symbolic DESTINATION ${headers}/invariants FILES_MATCHING PATTERN *.hpp)
install(FILES tools/proving/workbench.hpp DESTINATION ${headers}/tools/proving)
install(DIRECTORY proptests/examples DESTINATION ${CMAKE_INSTALL_DOCDIR})

# The program looks for these folders in ../share/starmerge, and then beside itself.
install(TARGETS starmerge DESTINATION bin)
install(DIRECTORY fixtures DESTINATION share/starmerge)
install(FILES tools/stores/engines/helper/engine.py tools/stores/engines/helper/install.sh
        DESTINATION share/starmerge/engines)
# The program writes both from the definitions of its commands.
add_custom_command(OUTPUT starmerge.1 starmerge.bash DEPENDS starmerge
  COMMAND starmerge --man-page > starmerge.1
  COMMAND starmerge --bash-completion > starmerge.bash)
add_custom_target(manual ALL DEPENDS starmerge.1 starmerge.bash)
install(FILES ${PROJECT_BINARY_DIR}/starmerge.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/starmerge.bash RENAME starmerge
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
if(NOT PROJECT_BINARY_DIR STREQUAL PROJECT_SOURCE_DIR)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/fixtures ${PROJECT_BINARY_DIR}/fixtures SYMBOLIC)
endif()
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/tools/stores/engines/helper ${PROJECT_BINARY_DIR}/engines SYMBOLIC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The starmerge maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Merges two warehouses, checks a merge against its laws, and tests other implementations.")
set(CPACK_DEBIAN_PACKAGE_SECTION database)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS graphviz)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
    "libboost${Boost_VERSION_MAJOR}.${Boost_VERSION_MINOR}-dev | libboost-dev (>= 1.81)")
include(CPack)
