#include "cli/init_from/gentle_walk.h"

#include "base/trig.h"

/* The places that are tried lie on a square grid, with this many along a side. */
enum { USUAL_PLACES = 49, THOROUGH_PLACES = 257, HEADINGS = 4 };

/* These are slopes, as rise over run, and a walk's cost is one too. */
#define EASY_SLOPE 0.25  /* Anything gentler is no better. */
#define WATER_COST 0.6   /* For ground that is under the sea, or as level as a lake. */
#define REMOTE_COST 0.05 /* At the edge of the search. */

#define USUAL_LENGTH 40.0
#define SHORT_LENGTH 10.0

static double vertex_height(const ImageGround *ground, int column, int row)
{
    const Raster *image = &ground->image;
    const double x = column * (image->columns - 1.0) / (ground->resolution[0] - 1);
    const double z = row * (image->rows - 1.0) / (ground->resolution[1] - 1);
    const int left = (int)x;
    const int right = left + (left + 1 < image->columns);
    const int top = (int)z;
    const float *near = image->samples + (size_t)top * (size_t)image->columns;
    const float *far = top + 1 < image->rows ? near + image->columns : near;
    return image->bias
        + image->gain
        * lerp(lerp((double)near[left], (double)near[right], x - left),
               lerp((double)far[left], (double)far[right], x - left), z - top);
}

/* The steepest slope in the cell at `place`, or across a metre if the cells are finer. */
static double slope_at(const ImageGround *ground, const double place[2], bool *is_water)
{
    int low[2];
    int high[2];
    double run[2];
    for (int axis = 0; axis < 2; axis++) {
        const int cells = ground->resolution[axis] - 1;
        const double cell = ground->size[axis] / cells;
        const int stride = (int)clamp(1 / cell, 1, cells);
        low[axis] = (int)clamp(place[axis] / cell + cells / 2.0, 0, cells - stride);
        high[axis] = low[axis] + stride;
        run[axis] = stride * cell;
    }
    const double a = vertex_height(ground, low[0], low[1]);
    const double b = vertex_height(ground, high[0], low[1]);
    const double c = vertex_height(ground, low[0], high[1]);
    const double d = vertex_height(ground, high[0], high[1]);
    const double slope = sqrt(square(greater(fabs(b - a), fabs(d - c)) / run[0])
                              + square(greater(fabs(c - a), fabs(d - b)) / run[1]));
    *is_water = *is_water && (slope == 0 || a < 0);
    return slope;
}

/* Sets the walk's slope and returns its cost, but gives up as soon as that reaches `limit`. */
static double assess(const ImageGround *ground, GentleWalk *walk, SinCos heading, double limit)
{
    const int margin = (int)SPIDER_HALF_SPAN;
    bool is_water = true;
    for (int along = -margin; along <= (int)walk->length + margin && walk->slope < limit; along++) {
        for (int across = -margin; across <= margin; across++) {
            const double place[2] = {walk->start[0] + along * heading.sin + across * heading.cos,
                                     walk->start[1] + along * heading.cos - across * heading.sin};
            walk->slope = greater(walk->slope, slope_at(ground, place, &is_water));
        }
    }
    return greater(walk->slope, is_water ? WATER_COST : EASY_SLOPE);
}

/* To the nearest tenth of a metre, so that the scene reads well. */
static double tidy(double metres)
{
    return round(metres * 10) / 10 + 0;
}

static GentleWalk search(const ImageGround *ground, double length, int places)
{
    GentleWalk best = {.length = length};
    double least = HUGE_VAL;
    for (int i = 0; i < places * places * HEADINGS; i++) {
        const int place[2] = {i / HEADINGS % places, i / HEADINGS / places};
        const SinCos heading = sincos_degrees(180.0 * (i % HEADINGS) / (double)HEADINGS);
        const double direction[2] = {heading.sin, heading.cos};
        GentleWalk walk = {.length = length};
        double remoteness = 0;
        for (int axis = 0; axis < 2; axis++) {
            const double share = 2.0 * place[axis] / (places - 1) - 1;
            const double room =
                greater((ground->search[axis] - length) / 2 - 2 * SPIDER_HALF_SPAN, 0);
            walk.start[axis] = tidy(share * room - direction[axis] * length / 2);
            walk.target[axis] = tidy(share * room + direction[axis] * length / 2);
            remoteness += REMOTE_COST * square(share) / 2;
        }
        if (EASY_SLOPE + remoteness < least) {
            const double cost = remoteness + assess(ground, &walk, heading, least - remoteness);
            best = cost < least && walk.slope < least - remoteness ? walk : best;
            least = lesser(least, cost);
        }
    }
    return best;
}

GentleWalk gentle_walk_find(const ImageGround *ground)
{
    const double room = lesser(ground->search[0], ground->search[1]) - 2 * SPIDER_HALF_SPAN;
    const GentleWalk usual = search(ground, lesser(USUAL_LENGTH, floor(room * 0.7)), USUAL_PLACES);
    return usual.slope > WATER_COST && usual.length > SHORT_LENGTH
        ? search(ground, SHORT_LENGTH, THOROUGH_PLACES)
        : usual;
}
