# table: Moves on the Lower Bound states
# run.py passes that table as tab-separated values, and then the picture's path.
set terminal svg size 720,460 font "sans,13" background "white"
set output ARG2
set datafile separator tab
set title "Moves for one insertion into the paper's Lower Bound states"
set xlabel "1/ε, where ε is the slack"
set ylabel "tasks moved"
set logscale x 2
set logscale y 10
set key bottom right Left reverse
set grid linecolor "#dddddd" linetype 1
set border 3
set tics nomirror
plot ARG1 skip 1 using 1:2:5 with filledcurves linecolor "#eef2f7" notitle, \
     "" skip 1 using 1:5 with lines linecolor "#555555" dashtype 2 title "FA's bound: it never moves more", \
     "" skip 1 using 1:4 with linespoints linecolor "#d55e00" linewidth 2 pointtype 6 title "fa", \
     "" skip 1 using 1:3 with linespoints linecolor "#0072b2" linewidth 2 pointtype 7 pointsize 0.5 title "auto", \
     "" skip 1 using 1:2 with lines linecolor "#555555" title "lower bound: no allocator moves fewer"
