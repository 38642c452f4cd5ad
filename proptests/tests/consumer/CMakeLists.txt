# A project that uses the library: installed, or fetched from STARMERGE_URL at STARMERGE_COMMIT.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

if(STARMERGE_URL)
  include(FetchContent)
  FetchContent_Declare(starmerge GIT_REPOSITORY ${STARMERGE_URL} GIT_TAG ${STARMERGE_COMMIT})
  FetchContent_MakeAvailable(starmerge)
else()
  find_package(starmerge 1.0 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE starmerge::starmerge)
