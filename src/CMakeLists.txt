# Each folder is a library that may include only the folders listed before it.
set(layers base shape expression symbolic algebra model io physics steps analysis approximation quantity homework page labs lesson report workbench handout)
if(FEMSTEPS_GUI)
  list(APPEND layers window)
endif()
list(APPEND layers cli)

set(below "")
foreach(layer IN LISTS layers)
  file(GLOB sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(femsteps_${layer} STATIC ${sources})
  group_by_folder(femsteps_${layer})
  # A layer sees its own headers, and those below it, through a folder of links: no other include compiles.
  set(view ${CMAKE_CURRENT_BINARY_DIR}/include/${layer})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${layer} ${view}/${layer} SYMBOLIC)
  target_include_directories(femsteps_${layer} PUBLIC ${view})
  target_link_libraries(femsteps_${layer} PUBLIC ${below})
  set(below femsteps_${layer})
endforeach()

target_link_libraries(femsteps_base PUBLIC fmt::fmt Threads::Threads)
target_link_libraries(femsteps_symbolic PUBLIC PkgConfig::ginac)
target_link_libraries(femsteps_algebra PUBLIC Eigen3::Eigen PRIVATE Spectra::Spectra ${CMAKE_DL_LIBS})
target_compile_definitions(femsteps_algebra PRIVATE ${suitesparse_definitions})
target_include_directories(femsteps_algebra SYSTEM PRIVATE ${SUITESPARSE_INCLUDE})
target_link_libraries(femsteps_io PRIVATE tomlplusplus::tomlplusplus)
target_link_libraries(femsteps_workbench PUBLIC PkgConfig::stb)
set_property(SOURCE workbench/font_data.cpp PROPERTY COMPILE_DEFINITIONS ${font_definitions})

# The report's style and script are kept as files of their own, and become two strings.
file(READ handout/report.css style)
file(READ handout/report.js script)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS handout/report.css handout/report.js)
configure_file(handout/web_assets.cpp.in web_assets.cpp @ONLY)
target_sources(femsteps_handout PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/web_assets.cpp)
target_link_libraries(femsteps_cli PUBLIC nlohmann_json::nlohmann_json PRIVATE CLI11::CLI11)
set_property(SOURCE cli/command_line.cpp PROPERTY COMPILE_DEFINITIONS FEMSTEPS_VERSION="${PROJECT_VERSION}")

# The layers that only describe and arrange spend no time worth optimising for, and build twice as fast.
foreach(layer io quantity homework page labs lesson report handout cli)
  target_compile_options(femsteps_${layer} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()

if(FEMSTEPS_GUI)
  target_link_libraries(femsteps_window PRIVATE PkgConfig::imgui glfw OpenGL::GL)
  target_compile_definitions(femsteps_window PRIVATE GL_GLEXT_PROTOTYPES)
  set_property(SOURCE cli/open.cpp PROPERTY COMPILE_DEFINITIONS FEMSTEPS_GUI)
endif()

add_executable(femsteps cli/main.cpp)
target_link_libraries(femsteps PRIVATE femsteps_cli allocator)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/lessons ${PROJECT_BINARY_DIR}/lessons SYMBOLIC)
