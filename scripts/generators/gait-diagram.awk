# Draws a gait diagram as SVG from a run's feet.csv: a row for each leg, with a bar for each stance.
#
#     awk -v from=SECONDS -v to=SECONDS -f scripts/generators/gait-diagram.awk feet.csv
#
# It marks the first whole stance, swing and cycle of the first leg.

BEGIN {
    FS = ","
    WIDTH = 900; LEFT = 60; RIGHT = 30; TOP = 84; ROW = 26; BAR = 18; BOTTOM = 56
}

function x_of(time) {
    return LEFT + (time - from) / (to - from) * (WIDTH - LEFT - RIGHT)
}

function label(x, y, words) {
    printf "<text x=\"%.1f\" y=\"%d\">%s</text>\n", x, y, words
}

function bar(y, start, end, colour) {
    printf "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"%d\" fill=\"%s\"/>\n",
           x_of(start), y, x_of(end) - x_of(start), BAR, colour
}

function bracket(y, start, end, words) {
    printf "<path d=\"M%.1f %dv-6H%.1fv6\" fill=\"none\" stroke=\"#5a6272\"/>\n",
           x_of(start) + 1, y, x_of(end) - 1
    label(x_of((start + end) / 2), y - 12, words)
}

function draw_leg(leg, y,    i) {
    label(LEFT / 2, y + 14, leg)
    bar(y, from, to, "#e4e9f2")
    for (i = 1; i <= stances[leg]; i++) {
        bar(y, lands[leg, i], lifts[leg, i], "#2563c9")
    }
}

NR == 1 {
    for (i = 1; i <= NF; i++) column[$i] = i
    next
}

{ time = $column["time"]; leg = $column["leg"]; planted = $column["planted"] }
time < from || time > to { next }
!(leg in is_down) { legs[++leg_count] = leg }
planted && !is_down[leg] { lands[leg, ++stances[leg]] = time }
planted || is_down[leg] { lifts[leg, stances[leg]] = time }
{ is_down[leg] = planted }

END {
    axis = TOP + leg_count * ROW
    height = axis + BOTTOM
    printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\"",
           WIDTH, height, WIDTH, height
    print " font-family=\"DejaVu Sans, Verdana, sans-serif\" font-size=\"14\" text-anchor=\"middle\"" \
          " fill=\"#20242c\">\n<title>When each foot is on the ground</title>"
    printf "<rect x=\"0.5\" y=\"0.5\" width=\"%d\" height=\"%d\" rx=\"8\" fill=\"#fff\" stroke=\"#d0d4dc\"/>\n",
           WIDTH - 1, height - 1

    # The file alternates left and right. The diagram has the left legs first.
    for (side = 1; side <= 2; side++) {
        for (i = side; i <= leg_count; i += 2) draw_leg(legs[i], TOP + rows++ * ROW)
    }

    # A stance that is under way at `from` is not whole.
    leg = legs[1]
    i = lands[leg, 1] > from ? 1 : 2
    bracket(TOP - 4, lands[leg, i], lifts[leg, i], "stance")
    bracket(TOP - 4, lifts[leg, i], lands[leg, i + 1], "swing")
    bracket(TOP - 38, lands[leg, i], lands[leg, i + 1], "cycle")

    for (time = from; time <= to; time += 0.5) {
        printf "<path d=\"M%.1f %dv6\" stroke=\"#5a6272\"/>\n", x_of(time), axis - 4
        label(x_of(time), axis + 18, time)
    }
    label(x_of((from + to) / 2), axis + 42, "time (s)")
    print "</svg>"
}
