# Written by eonplan. To draw it again: gnuplot gap.gp > gap.svg; gnuplot -e pdf=1 gap.gp > gap.pdf
set encoding utf8
if (exists("pdf")) {
  set terminal pdfcairo size 6.4,480/100.0 noenhanced font "Helvetica,13" \
    fontscale 0.56 linewidth 1.4 pointscale 1.2
} else {
  set terminal svg size 640,480 dynamic noenhanced font "Helvetica,13" background "white"
}
set datafile separator comma
set title "The gap at the time limit"
set border 3
set tics nomirror out scale 0.6,0.3
set grid ytics linetype 1 linecolor "#dddddd"
set style fill solid 1 noborder
of(series, value) = column(1) == series ? value : NaN
set key below vertical maxrows 5 Left reverse samplen 2.5 height 0.5
if (exists("pdf")) { set key width 1 height 1.5 spacing 1.15 }
set xlabel "demands" offset 0,0.5
set xrange [-0.6:3.6]
set xtics 1 format " "
set label "5" at first 0, graph 0 center offset 0,-1.1
set label "10" at first 1, graph 0 center offset 0,-1.1
set label "20" at first 2, graph 0 center offset 0,-1.1
set label "50" at first 3, graph 0 center offset 0,-1.1
set ylabel "gap (%)"
set yrange [0:72.7745956373]
set format y "%.10g"
set boxwidth 0.0817778 absolute
plot "gap.csv" skip 1 using ($2-0.355556):(of(1, $3/1.0)) with boxes fill solid 1 linecolor "#0072B2" title "flow, CBC, greedy start", \
     "gap.csv" skip 1 using ($2-0.266667):(of(2, $3/1.0)) with boxes fill solid 1 linecolor "#D55E00" title "flow, HiGHS, greedy start", \
     "gap.csv" skip 1 using ($2-0.177778):(of(3, $3/1.0)) with boxes fill solid 1 linecolor "#009E73" title "flow, SCIP, greedy start", \
     "gap.csv" skip 1 using ($2-0.0888889):(of(4, $3/1.0)) with boxes fill solid 1 linecolor "#CC79A7" title "compact, CBC, greedy start", \
     "gap.csv" skip 1 using ($2+0):(of(5, $3/1.0)) with boxes fill solid 1 linecolor "#E69F00" title "compact, HiGHS, greedy start", \
     "gap.csv" skip 1 using ($2+0.0888889):(of(6, $3/1.0)) with boxes fill solid 1 linecolor "#56B4E9" title "compact, SCIP, greedy start", \
     "gap.csv" skip 1 using ($2+0.177778):(of(7, $3/1.0)) with boxes fill solid 1 linecolor "#000000" title "path, CBC, greedy start", \
     "gap.csv" skip 1 using ($2+0.266667):(of(8, $3/1.0)) with boxes fill solid 0.5 linecolor "#0072B2" title "path, HiGHS, greedy start", \
     "gap.csv" skip 1 using ($2+0.355556):(of(9, $3/1.0)) with boxes fill solid 0.5 linecolor "#D55E00" title "path, SCIP, greedy start"
