# Everything that is installed. Paths are relative to each other, so that the tree can be moved.
include(CMakePackageConfigHelpers)
set(data ${CMAKE_INSTALL_DATADIR}/segbridge)
set(cmake_dir ${CMAKE_INSTALL_LIBDIR}/cmake/segbridge)

install(DIRECTORY ../../fonts ../../layouts ../schemas DESTINATION ${data})
install(TARGETS segbridge_library EXPORT segbridge INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ../../renderer/api/segbridge ../../bridge/api/segbridge TYPE INCLUDE)
install(EXPORT segbridge NAMESPACE segbridge:: FILE segbridgeConfig.cmake DESTINATION ${cmake_dir})
write_basic_package_version_file(segbridgeConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/segbridgeConfigVersion.cmake DESTINATION ${cmake_dir})

file(RELATIVE_PATH include_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
if(NOT CMAKE_INSTALL_PREFIX STREQUAL "/usr")
  set(run_path " -Wl,-rpath,\${libdir}")
endif()
configure_file(segbridge.pc.in segbridge.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/segbridge.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(NOT SEGBRIDGE_COMMAND)
  return()
endif()
install(TARGETS segbridge)
install(FILES config.yaml DESTINATION ${data})
install(DIRECTORY ../../docs ../../examples TYPE DOC USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)
install(FILES ../../README.md ../../LICENSE TYPE DOC)
install(FILES segbridge.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME segbridge)
install(FILES 60-segbridge.rules DESTINATION lib/udev/rules.d)
install(FILES sysusers.conf DESTINATION lib/sysusers.d RENAME segbridge.conf)

# The unit names the program by its full path, which --prefix can still change at this point.
install(CODE "
  cmake_path(ABSOLUTE_PATH CMAKE_INSTALL_PREFIX OUTPUT_VARIABLE program)
  cmake_path(APPEND program \"${CMAKE_INSTALL_BINDIR}\" segbridge)
  configure_file(\"${CMAKE_CURRENT_SOURCE_DIR}/segbridge.service.in\" \"${CMAKE_CURRENT_BINARY_DIR}/segbridge.service\" @ONLY)")
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/segbridge.service DESTINATION lib/systemd/system)
