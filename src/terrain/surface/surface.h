/*
 * The ground's colour and its four splat (texture blend) weights at a point. Both come from a stack
 * of layers, each limited by height, slope, latitude or a mask. docs/surface.md defines them.
 */
#ifndef TERRAIN_SURFACE_SURFACE_H
#define TERRAIN_SURFACE_SURFACE_H

#include "base/vec.h"
#include "terrain/terrain.h"

enum {
    MAX_LISTED_LAYERS = 16, /* In surface.colours, and again in the `colours` of all biomes. */
    MAX_BIOMES = 16,
    MAX_LAYERS = MAX_BIOMES + 2 * MAX_LISTED_LAYERS,
    SPLAT_CHANNELS = 4
};

enum { BARE_LEVEL = 128 }; /* The grey where no layer covers the ground. */

/* What a layer can depend on. Those before MEASURE_NODE are properties of the ground itself. */
typedef enum {
    MEASURE_ELEVATION,
    MEASURE_HEIGHT,
    MEASURE_SLOPE, /* Degrees from level. */
    MEASURE_POLARITY,
    MEASURE_NODE
} Measure;

enum { GROUND_MEASURES = MEASURE_NODE };

typedef struct {
    bool given;
    double value;
} Limit;

/* From `min` up to but not including `max`. Each end fades over a width that is centred on it. */
typedef struct {
    Limit min, max;
    double fade;
} Band;

typedef struct {
    double at;
    Vec3 colour;  /* sRGB, from 0 to 255. */
    double alpha; /* From 0 to 255. */
} Stop;

typedef struct {
    const Stop *stops; /* At least one, in order. */
    int count;
} Gradient;

/* It covers the ground as far as its mask and all of its bands do. */
typedef struct {
    Band bands[GROUND_MEASURES];
    const Graph *mask;
    /* The rest is for a layer of colour. */
    Gradient colour;
    bool over_sea;
    Measure by;
    const Graph *node; /* NULL unless `by` is MEASURE_NODE. */
} Layer;

/* Each lies over those before it. */
typedef struct {
    Layer at[MAX_LAYERS];
    int count;
} Layers;

/* How lakes and rivers are drawn. Each member is the key of `surface.water` of the same name. */
typedef struct {
    bool visible;
    Gradient colour; /* From −1 in the deepest lake to 0 at a shore. */
    double min_discharge, river_width;
} WaterStyle;

#define SEA_IN_LEGEND "sea"

typedef struct {
    const char *name;
    Vec3 colour;
} LegendEntry;

/* What a map of the biomes is made from. A place is in the biome whose mask is greatest there. */
typedef struct {
    Layers shares;
    LegendEntry entries[MAX_BIOMES + 1]; /* One for each of `shares`, and then the sea. */
} BiomeLegend;

typedef struct {
    double sea_level;
    Gradient sea_colour; /* Over the elevation. */
    bool atmosphere;
    WaterStyle water;
    Layers colours;
    Layers splat;              /* The channels after the first, which takes what they leave. */
    const BiomeLegend *biomes; /* NULL if there are none. */
} Surface;

typedef struct {
    double lowest, highest;
} HeightRange;

/* One point of the ground. The caller evaluates the graphs of the layers that it asks about. */
typedef struct {
    double measures[GROUND_MEASURES];
    float masks[MAX_LAYERS], nodes[MAX_LAYERS];
} SurfaceSample;

/* From 0 at the lowest land to 1 at the highest, and under the sea down to −1 at the deepest. */
double elevation_over(double sea_level, HeightRange range, double height);

static inline double surface_elevation(const Surface *surface, HeightRange range, double height)
{
    return elevation_over(surface->sea_level, range, height);
}

/* The latitude of a unit vector over 90°, north or south. */
double surface_polarity(Vec3 up);

/* A flat terrain's is that of a planet's map: 0 on its middle row and 1 on its first and last. */
static inline double flat_polarity(double z, double size_z)
{
    return fabs(2 * z / size_z);
}

/* The rise in height for each unit along X and along Z. */
typedef struct {
    double x, z;
} GroundSlope;

/* The angle from level, in degrees. */
double surface_slope(GroundSlope rise);

/* `cover` multiplied by how far the measures lie within each band. */
double bands_cover(const Band bands[GROUND_MEASURES], const double measures[GROUND_MEASURES],
                   double cover);

/* Paints the gradient's colour `at` a position over `under`, with its alpha times `cover`. */
Vec3 paint_over(Vec3 under, const Gradient *gradient, double at, double cover);

/*
 * The colour in sRGB from 0 to 255, with the sea over it. `spot` holds the values of the graphs of
 * surface->colours.
 */
Vec3 surface_colour(const Surface *surface, const SurfaceSample *spot);

/* The weights add up to 255. `spot` holds the values of the graphs of surface->splat. */
void surface_splat(const Surface *surface, const SurfaceSample *spot,
                   uint8_t weights[SPLAT_CHANNELS]);

#endif
