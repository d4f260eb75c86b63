/*
 * Records a vertical cross-section of the terrain and the obstacles along the body's track, for a
 * report's side profile and map. Its size is fixed: a longer track is sampled more coarsely.
 */
#ifndef REPORT_RUN_CROSS_SECTION_H
#define REPORT_RUN_CROSS_SECTION_H

#include "report/html/axis.h"
#include "walker/pose.h"
#include "world/world.h"

enum { CUT_SLABS = 3, TRACK_CUTS = 8192, MARGIN_CUTS = 96 };

/* One sample: what lies on the vertical line through `position`. Heights are altitudes. */
typedef struct {
    Vec3 position;
    double distance;           /* Along the track, seen from above. */
    double body;               /* The body's altitude, or NaN in the margins. */
    double terrain;            /* NaN off the map. */
    Interval slabs[CUT_SLABS]; /* The spans inside obstacles nearest to the body, top first. */
    int slab_count;
    WalkState state;
} Cut;

/*
 * `cuts` has MARGIN_CUTS samples behind the start, then the track at even spacing, and then a
 * margin ahead of its end.
 */
typedef struct {
    Cut cuts[TRACK_CUTS + 2 * MARGIN_CUTS + 2];
    int count;
    double radius;  /* A planet's, or 0. */
    double margin;  /* The length of each margin. */
    double spacing; /* Between the track's cuts. It doubles whenever the array fills. */
    /* The track's length in three dimensions. `distance` is that seen from above. */
    double travelled;
    double distance;
    Vec3 last;
} CrossSection;

/* A point's altitude: its Y, or on a planet its height above the radius. */
double cross_section_altitude(const CrossSection *section, const World *world, Vec3 point);

/* The section must be zeroed except for `radius`. `reach` is a leg's length, and sets the scale. */
void cross_section_begin(CrossSection *section, const World *world, const Pose *pose, double reach);
void cross_section_extend(CrossSection *section, const World *world, const Pose *pose);
void cross_section_end(CrossSection *section, const World *world, const Pose *pose);

#endif
