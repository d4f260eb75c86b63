/*
 * Paints a view with adaptive supersampling. A first pass casts one ray for each pixel, and a
 * second casts more wherever neighbouring pixels differ.
 */
#include "render/raytrace/view.h"

#include "base/parallel.h"
#include "render/model/planet_colour.h"
#include "render/raytrace/lighting.h"

#include <stdlib.h>

/* Neighbours that differ by more than this in a channel have an edge between them. */
enum { EDGE_CONTRAST = 12 };

/* Pixels are painted in squares, whose rays are traced together. */
enum { SQUARE_SIDE = 8, SQUARE_PIXELS = SQUARE_SIDE * SQUARE_SIDE };

_Static_assert((int)SQUARE_PIXELS <= (int)MAX_BUNDLE, "a square's drafts are one bundle");

/*
 * Positions of the extra rays, in twelfths of a pixel. Each has its own row and column, and the
 * first FEW_RAYS are evenly spread by themselves.
 */
static const Point subpixel_offsets[] = {{-1.5, -4.5}, {4.5, -1.5}, {1.5, 4.5},  {-4.5, 1.5},
                                         {2.5, -5.5},  {5.5, 2.5},  {-2.5, 5.5}, {-5.5, -2.5},
                                         {0.5, -3.5},  {3.5, 0.5},  {-0.5, 3.5}, {-3.5, -0.5}};

enum { FEW_RAYS = 4, MANY_RAYS = COUNT_OF(subpixel_offsets) };

/* What the first pass saw through a pixel's centre. */
typedef struct {
    uint8_t colour[CANVAS_CHANNELS];
    uint8_t object_id; /* The low bits are enough to tell neighbours apart. */
} PixelDraft;

typedef struct {
    int x, y;
    int rays; /* The number of rays that it gets in the second pass. */
    Vec3 sum; /* Of their light. */
} Pixel;

typedef struct Painting {
    const View *view;
    Canvas *canvas;
    PixelDraft *drafts;
    Region
        /* Gets all the rays, since the spider's legs there are thinner than a pixel. */
        thin_region;
    void (*paint)(const struct Painting *painting, const View *view, Pixel pixels[], int count);
} Painting;

static PixelDraft draft_of(RayColour sample)
{
    PixelDraft draft = {.object_id = (uint8_t)sample.object_id};
    store_colour(draft.colour, light_to_colour(sample.light));
    return draft;
}

static PixelDraft *draft_at(const Painting *painting, const Pixel *pixel)
{
    return &painting->drafts[canvas_index(painting->canvas, pixel->x, pixel->y)];
}

static void draft_pixels(const Painting *painting, const View *view, Pixel pixels[], int count)
{
    Ray rays[SQUARE_PIXELS] = {0};
    RayColour samples[SQUARE_PIXELS];
    for (int i = 0; i < count; i++) {
        rays[i] = camera_ray(&view->camera, (Point){pixels[i].x, pixels[i].y});
    }
    view_trace(view, rays, count, samples);
    for (int i = 0; i < count; i++) {
        *draft_at(painting, &pixels[i]) = draft_of(samples[i]);
    }
}

static bool differ(const PixelDraft *a, const PixelDraft *b)
{
    return a->object_id != b->object_id || abs(a->colour[0] - b->colour[0]) > EDGE_CONTRAST
        || abs(a->colour[1] - b->colour[1]) > EDGE_CONTRAST
        || abs(a->colour[2] - b->colour[2]) > EDGE_CONTRAST;
}

static bool is_at_edge(const Painting *painting, int x, int y)
{
    const Canvas *canvas = painting->canvas;
    const PixelDraft *own = &painting->drafts[canvas_index(canvas, x, y)];
    return (x > 0 && differ(own, own - 1)) || (x + 1 < canvas->width && differ(own, own + 1))
        || (y > 0 && differ(own, own - canvas->width))
        || (y + 1 < canvas->height && differ(own, own + canvas->width));
}

/*
 * Casts rays `first` up to `last` (exclusive) for each pixel that needs that many. A pixel gets
 * MANY_RAYS once any of them differs from its draft.
 */
static void refine(const Painting *painting, const View *view, Pixel pixels[], int count, int first,
                   int last)
{
    for (Pixel *pixel = pixels; pixel < pixels + count;) {
        Ray rays[MAX_BUNDLE];
        Pixel *owners[MAX_BUNDLE];
        int cast = 0;
        for (; pixel < pixels + count && cast + last - first <= MAX_BUNDLE; pixel++) {
            for (int i = first; i < last && i < pixel->rays; i++) {
                owners[cast] = pixel;
                rays[cast++] =
                    camera_ray(&view->camera,
                               (Point){pixel->x + subpixel_offsets[i].x / (double)MANY_RAYS,
                                       pixel->y + subpixel_offsets[i].y / (double)MANY_RAYS});
            }
        }
        RayColour samples[MAX_BUNDLE];
        if (cast > 0) {
            view_trace(view, rays, cast, samples);
        }
        for (int i = 0; i < cast; i++) {
            Pixel *owner = owners[i];
            owner->sum = vec_add(owner->sum, samples[i].light);
            if (owner->rays < MANY_RAYS) {
                const PixelDraft draft = draft_of(samples[i]);
                owner->rays = differ(draft_at(painting, owner), &draft) ? MANY_RAYS : FEW_RAYS;
            }
        }
    }
}

static void finish_pixels(const Painting *painting, const View *view, Pixel pixels[], int count)
{
    const Region *thin_region = &painting->thin_region;
    for (Pixel *at = pixels; at < pixels + count; at++) {
        const bool is_thin = at->x >= thin_region->left && at->x < thin_region->right
            && at->y >= thin_region->top && at->y < thin_region->bottom;
        at->rays = is_thin ? MANY_RAYS : is_at_edge(painting, at->x, at->y) ? FEW_RAYS : 0;
    }
    refine(painting, view, pixels, count, 0, FEW_RAYS);
    refine(painting, view, pixels, count, FEW_RAYS, MANY_RAYS);
    for (const Pixel *at = pixels; at < pixels + count; at++) {
        const uint8_t *colour = draft_at(painting, at)->colour;
        canvas_set(painting->canvas, canvas_index(painting->canvas, at->x, at->y),
                   at->rays > 0 ? light_to_colour(vec_scale(at->sum, 1.0 / at->rays))
                                : vec(colour[0], colour[1], colour[2]));
    }
}

static size_t squares_along(int pixels)
{
    return (size_t)(pixels + SQUARE_SIDE - 1) / SQUARE_SIDE;
}

static void paint_square(void *context, size_t index, int worker)
{
    const Painting *painting = context;
    const Canvas *canvas = painting->canvas;
    const int left = (int)(index / squares_along(canvas->height)) * SQUARE_SIDE;
    const int top = (int)(index % squares_along(canvas->height)) * SQUARE_SIDE;
    View view = *painting->view;
    view.worker = worker;
    Pixel pixels[SQUARE_PIXELS];
    int count = 0;
    for (int y = top; y < top + SQUARE_SIDE && y < canvas->height; y++) {
        for (int x = left; x < left + SQUARE_SIDE && x < canvas->width; x++) {
            pixels[count++] = (Pixel){.x = x, .y = y};
        }
    }
    painting->paint(painting, &view, pixels, count);
}

static Region find_thin_region(const View *view, const Canvas *canvas)
{
    const PartModel *spider = view->spider;
    const double pixel = view->camera.pixel * vec_distance(view->camera.eye, spider->center);
    Point middle;
    return spider->thickness < pixel && camera_project(&view->camera, spider->center, &middle)
        ? canvas_region(canvas, middle, middle, spider->radius / pixel)
        : (Region){0};
}

Status view_paint(const View *view, int threads, Canvas *canvas, Error *error)
{
    const size_t rows = (size_t)canvas->height;
    Painting painting = {view, canvas, calloc(rows * (size_t)canvas->width, sizeof(PixelDraft)),
                         find_thin_region(view, canvas), draft_pixels};
    if (painting.drafts == NULL) {
        return FAIL_MEMORY(error);
    }
    const size_t squares = squares_along(canvas->width) * squares_along(canvas->height);
    parallel_for(squares, threads, paint_square, &painting);
    painting.paint = finish_pixels;
    parallel_for(squares, threads, paint_square, &painting);
    free(painting.drafts);
    TRY(view->landscape->planet != NULL ? planet_colours_check(view->landscape->planet, error)
                                        : TARSUS_OK);
    return world_check(view->world, error);
}
