# Each folder is a library that may include only the folders listed before it.
set(layers base shape expression algebra model io physics steps)
set(light_layers base shape expression model io physics report)

set(below "")
foreach(layer IN LISTS layers)
  file(GLOB sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  add_library(femsteps_${layer} STATIC ${sources})
  # A layer sees its own headers, and those below it, through a folder of links: no other include compiles.
  set(view ${CMAKE_CURRENT_BINARY_DIR}/include/${layer})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${layer} ${view}/${layer} SYMBOLIC)
  target_include_directories(femsteps_${layer} PUBLIC ${view})
  target_link_libraries(femsteps_${layer} PUBLIC ${below})
  set(below femsteps_${layer})
endforeach()

target_link_libraries(femsteps_base PUBLIC fmt::fmt)
target_link_libraries(femsteps_algebra PUBLIC Eigen3::Eigen)
target_link_libraries(femsteps_io PRIVATE tomlplusplus::tomlplusplus)
