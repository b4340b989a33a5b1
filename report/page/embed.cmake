# Run with -P. Joins the page's sources and D3 into one HTML text, and writes that as the C++ file OUTPUT.
cmake_minimum_required(VERSION 3.21)

function(join_files result)
  set(joined "")
  foreach(file IN LISTS ARGN)
    file(READ ${file} text)
    string(APPEND joined "${text}\n")
  endforeach()
  set(${result} "${joined}" PARENT_SCOPE)
endfunction()

set(here ${CMAKE_CURRENT_LIST_DIR})
file(READ ${here}/index.html page)
file(READ ${here}/d3-licence.txt licence)
file(READ ${D3} d3)
join_files(styles ${here}/styles/page.css ${here}/styles/tables.css ${here}/styles/map.css ${here}/styles/print.css)

# The modules become one: each follows those that it imports, and no two may declare the same name.
set(modules dom format keyboard printing data names search replay picking address lists summary scaling layout geometry
            places looks zooming map overview demand panel runs rows holders spectrum downtime progress table tables main)
list(TRANSFORM modules REPLACE ".+" "${here}/script/\\0.js")
join_files(script ${modules})
string(REGEX REPLACE "import {[^}]*} from \"[^\"]*\";\n" "" script "${script}")

string(REPLACE "<!-- styles -->" "<style>\n${styles}</style>" page "${page}")
string(REPLACE "<!-- licence -->" "${licence}" page "${page}")
string(REPLACE "<!-- scripts -->" "<script>\n${d3}</script>\n<script type=\"module\">\n${script}</script>"
       page "${page}")

file(WRITE ${OUTPUT} "#include \"report/page.hpp\"

std::string_view eonplan::report::page_without_data() { return R\"eonplan_page(${page})eonplan_page\"; }
")
