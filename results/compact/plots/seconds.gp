# Written by eonplan. To draw it again: gnuplot seconds.gp > seconds.svg; gnuplot -e pdf=1 seconds.gp > seconds.pdf
set encoding utf8
if (exists("pdf")) {
  set terminal pdfcairo size 6.4,400/100.0 noenhanced font "Helvetica,13" \
    fontscale 0.56 linewidth 1.4 pointscale 1.2
} else {
  set terminal svg size 640,400 dynamic noenhanced font "Helvetica,13" background "white"
}
set datafile separator comma
set title "The time to the gap or the limit"
set border 3
set tics nomirror out scale 0.6,0.3
set grid ytics linetype 1 linecolor "#dddddd"
set style fill solid 1 noborder
of(series, value) = column(1) == series ? value : NaN
set key below vertical maxrows 1 Left reverse samplen 2.5 height 0.5
if (exists("pdf")) { set key width 1 height 1.5 spacing 1.15 }
set xlabel "scenario" offset 0,0.5
set xrange [-0.6:2.6]
set xtics 1 format " "
set label "nsfnet-50-single-1" at first 0, graph 0 center offset 0,-1.1
set label "nsfnet-10-multi" at first 1, graph 0 center offset 0,-1.1
set label "nsfnet-50-multi-1" at first 2, graph 0 center offset 0,-1.1
set ylabel "time (s)"
set yrange [0:48.26304]
set format y "%.10g"
set boxwidth 0.736 absolute
plot "seconds.csv" skip 1 using ($2+0):(of(1, $3/1.0)) with boxes fill solid 1 linecolor "#0072B2" title "search start"
