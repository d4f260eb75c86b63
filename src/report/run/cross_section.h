/* The body's track, and the world cut open along it, in the same memory however long it gets. */
#ifndef REPORT_RUN_CROSS_SECTION_H
#define REPORT_RUN_CROSS_SECTION_H

#include "report/html/axis.h"
#include "walker/pose.h"
#include "world/world.h"

enum { CUT_SLABS = 3, TRACK_CUTS = 8192, MARGIN_CUTS = 96 };

/* The vertical line through one place. Heights are altitudes. */
typedef struct {
    Vec3 position;
    double distance;           /* Along the track, seen from above. */
    double body;               /* NaN in the margins, where it has not been. */
    double terrain;            /* NaN off the map. */
    Interval slabs[CUT_SLABS]; /* The solid stretches nearest to the body. */
    int slab_count;
    WalkState state;
} Cut;

/* A margin behind the start, the track at even spacing, and a margin ahead of its end. */
typedef struct {
    Cut cuts[TRACK_CUTS + 2 * MARGIN_CUTS + 2];
    int count;
    double radius;    /* A planet's, or 0. */
    double margin;    /* The length of each. */
    double spacing;   /* It doubles whenever the track fills its room. */
    double travelled; /* In space, so that a climb counts. */
    double distance;
    Vec3 last;
} CrossSection;

/* Y, or on a planet the height above its radius, as a terrain's heights are. */
double cross_section_altitude(const CrossSection *section, const World *world, Vec3 point);

/* For a transect that is zeroed but for `radius`. `reach` is a leg's, and sets the scale. */
void cross_section_begin(CrossSection *section, const World *world, const Pose *pose, double reach);
void cross_section_extend(CrossSection *section, const World *world, const Pose *pose);
void cross_section_end(CrossSection *section, const World *world, const Pose *pose);

#endif
