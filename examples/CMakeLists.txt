# Each example is a test: it runs in this folder, and must print what follows its name.
function(add_example name expected)
  add_executable(example_${name} cpp/${name}.cpp)
  target_compile_options(example_${name} PRIVATE -O0)
  target_link_libraries(example_${name} PRIVATE stablemate::stablemate)
  add_test(NAME example_${name} COMMAND example_${name} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(example_${name} PROPERTIES PASS_REGULAR_EXPRESSION "${expected}")
endfunction()

add_example(side_constraint "^optimal: ana works at clinic, bo at studio\n$")
add_example(equip_sites "^optimal: 3 placed for 70\nequip north\n$")
add_example(own_cbc_model "^22 placed\n")
