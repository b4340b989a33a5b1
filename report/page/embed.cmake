# Run with -P. Joins each page's sources and D3 into one HTML text, and writes those as the C++ file OUTPUT.
cmake_minimum_required(VERSION 3.21)

set(here ${CMAKE_CURRENT_LIST_DIR})
file(READ ${here}/d3-licence.txt licence)
file(READ ${D3} d3)

function(join_files result pattern)
  list(TRANSFORM ARGN REPLACE ".+" "${here}/${pattern}")
  set(joined "")
  foreach(file IN LISTS ARGN)
    file(READ ${file} text)
    string(APPEND joined "${text}\n")
  endforeach()
  set(${result} "${joined}" PARENT_SCOPE)
endfunction()

# The modules become one: each follows those that it imports, and no two may declare the same name.
function(add_page function html)
  cmake_parse_arguments(PARSE_ARGV 2 own "" "" "STYLES;MODULES")
  file(READ ${here}/${html} page)
  join_files(styles "styles/\\0.css" ${own_STYLES})
  join_files(script "script/\\0.js" ${own_MODULES})
  string(REGEX REPLACE "import {[^}]*} from \"[^\"]*\";\n" "" script "${script}")
  string(REPLACE "<!-- styles -->" "<style>\n${styles}</style>" page "${page}")
  string(REPLACE "<!-- licence -->" "${licence}" page "${page}")
  string(REPLACE "<!-- scripts -->" "<script>\n${d3}</script>\n<script type=\"module\">\n${script}</script>"
         page "${page}")
  set(code "${code}\nstd::string_view eonplan::report::${function}() { return R\"eonplan_page(${page})eonplan_page\"; }\n"
      PARENT_SCOPE)
endfunction()

set(code "#include \"report/page.hpp\"\n")
add_page(page_without_data index.html STYLES page tables map print
         MODULES dom format keyboard printing data names search replay picking address lists summary scaling layout
                 geometry places looks zooming map overview demand panel runs rows holders spectrum downtime progress
                 table tables main)
add_page(forecast_page_without_data forecast.html STYLES page forecast
         MODULES dom format scaling layout forecast/data forecast/bars forecast/links forecast/map forecast/main)
file(WRITE ${OUTPUT} "${code}")
