#include "terrain/graph/curve.h"

/* A span is monotone if its end slopes, over its secant, lie within a circle of this radius. */
#define MONOTONE_RADIUS 3

static double secant(const CurvePoint *from)
{
    return (from[1].out - from->out) / (from[1].in - from->in);
}

void curve_fit(CurvePoint points[], int count)
{
    for (int i = 0; i < count; i++) {
        const double before = secant(&points[i > 0 ? i - 1 : i]);
        const double after = secant(&points[i < count - 1 ? i : i - 1]);
        points[i].slope = before * after > 0 ? (before + after) / 2 : 0;
    }
    for (CurvePoint *from = points; from < points + count - 1; from++) {
        const double limit = MONOTONE_RADIUS * fabs(secant(from));
        const double length = sqrt(square(from->slope) + square(from[1].slope));
        if (length > limit) {
            from[0].slope *= limit / length;
            from[1].slope *= limit / length;
        }
    }
}
