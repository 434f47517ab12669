# table: Time of a delete + insert at slack 1
set terminal svg size 720,460 font "sans,13" background "white"
set output ARG2
set datafile separator tab
set title "Mean time of a deletion and an insertion"
set xlabel "tasks"
set ylabel "nanoseconds"
set logscale xy 10
set format x "10^{%L}"
set key outside right center Left reverse
set grid linecolor "#dddddd" linetype 1
set border 3
set tics nomirror
set datafile missing NaN
subjects = "va aligned fa auto JudyL"
colours = "#cc79a7 #009e73 #d55e00 #0072b2 #555555"
plot for [row = 1:words(subjects)] ARG1 skip 1 \
     using 2:(strcol(1) eq word(subjects, row) ? $3 : NaN) \
     with linespoints linecolor rgb word(colours, row) linewidth 2 pointtype 7 pointsize 0.5 \
     title word(subjects, row)
