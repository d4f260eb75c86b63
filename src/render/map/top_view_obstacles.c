/*
 * The second stage of a top view: draws each obstacle, with an outline, by casting rays straight
 * down on it.
 */
#include "render/map/top_view.h"

#include "base/triangle.h"
#include "render/map/hillshade.h"
#include "world/mesh/mesh.h"
#include "world/solid.h"

#define MIN_OBSTACLE_PIXELS                                                                        \
    1.5 /* A thinner obstacle is drawn this thick, so that a fence shows.                          \
         */
#define OUTLINE_PIXELS 0.75

/* A surface counts as on top when it is less than this many pixels under another. */
#define FLUSH_PIXELS 1e-3

/* A face whose unit normal has a smaller Y than this is a wall, and hardly shows from above. */
#define MAX_WALL_NORMAL_Y 0.1

static const Colour ground_colour = {214, 216, 222};
static const Colour no_ground_colour = {200, 150, 190};
static const Colour outline_colour = {62, 68, 86};

/* Rotated-grid supersampling: each point has its own row and column within the pixel. */
static const Point sample_offsets[] = {
    {-0.375, -0.125}, {0.125, -0.375}, {0.375, 0.125}, {-0.125, 0.375}};

/*
 * An obstacle is painted in bands of columns. The corners of the square of three by three pixels
 * round each one are shared with other pixels' squares, so the solid's height there is kept.
 */
enum { OBSTACLE_BAND = 128, SQUARE_SIDE = 3 };

typedef struct {
    TopView *top_view;
    Solid solid;
    double top;    /* Where rays start, clear above the solid. */
    double bottom; /* Clear below it. */
    int left;      /* The band's first column. */
    /* The top left corners of the last rows' pixels, from column `left` − 1. NaN until cast. */
    double corners[SQUARE_SIDE + 1][OBSTACLE_BAND + SQUARE_SIDE];
} ObstaclePainter;

/* Whether a ray straight down through `point` hits the solid at or above the height `floor`. */
static bool cast_down(const ObstaclePainter *painter, Point point, double floor, Hit *hit)
{
    const Projection *projection = &painter->top_view->projection;
    Vec3 place = top_view_unproject(painter->top_view, point);
    place.y = painter->top;
    const Vec3 origin = projection_lift(projection, place);
    const Basis frame = projection_frame(projection, origin);
    if (!solid_ray(&painter->solid, &(Ray){origin, vec_negate(frame.y), painter->top - floor},
                   hit)) {
        return false;
    }
    hit->normal = basis_to_local(&frame, hit->normal);
    return true;
}

/* Tests only the square's corners, since a hole between them would be too small to show. */
static bool fills_square(const ObstaclePainter *painter, Point centre, double half, double floor)
{
    for (int corner = 0; corner < 4; corner++) {
        const Point point = {centre.x + (corner & 1 ? half : -half),
                             centre.y + (corner & 2 ? half : -half)};
        Hit hit;
        if (!cast_down(painter, point, floor, &hit)) {
            return false;
        }
    }
    return true;
}

static double *corner_row(ObstaclePainter *painter, int y)
{
    return painter->corners[(y + 1) % (SQUARE_SIDE + 1)];
}

/* Whether the solid is at or above `floor` at a pixel's top left corner. */
static bool fills_corner(ObstaclePainter *painter, int x, int y, double floor)
{
    double *height = &corner_row(painter, y)[x + 1 - painter->left];
    if (isnan(*height)) {
        Hit hit;
        *height = cast_down(painter, (Point){x - 0.5, y - 0.5}, painter->bottom, &hit)
            ? painter->top - hit.distance
            : -HUGE_VAL;
    }
    return *height >= floor && isfinite(*height);
}

/* Whether the pixel is too far inside the solid to show its outline. */
static bool is_inner_pixel(ObstaclePainter *painter, int x, int y, double floor)
{
    return fills_corner(painter, x - 1, y - 1, floor) && fills_corner(painter, x + 2, y - 1, floor)
        && fills_corner(painter, x - 1, y + 2, floor) && fills_corner(painter, x + 2, y + 2, floor);
}

static void paint_pixel(ObstaclePainter *painter, int x, int y)
{
    TopView *top_view = painter->top_view;
    const size_t index = canvas_index(&top_view->canvas, x, y);
    const double floor = (double)top_view->heights[index] - FLUSH_PIXELS * top_view->pixel_x;
    if (floor >= painter->top) {
        return;
    }
    const Colour base = painter->solid.ground ? ground_colour : no_ground_colour;
    const bool is_inner = is_inner_pixel(painter, x, y, floor);
    const int samples = is_inner ? 1 : (int)COUNT_OF(sample_offsets);
    Colour sum = {0};
    double heights = 0;
    int hits = 0;
    for (int i = 0; i < samples; i++) {
        const Point point = {x + sample_offsets[i].x, y + sample_offsets[i].y};
        Hit hit;
        if (cast_down(painter, point, floor, &hit)) {
            const bool is_face = is_inner || fills_square(painter, point, OUTLINE_PIXELS, floor);
            sum = vec_add(sum, is_face ? hillshade_colour(base, hit.normal) : outline_colour);
            heights += painter->top - hit.distance;
            hits++;
        }
    }
    if (hits > 0) {
        canvas_blend(&top_view->canvas, index, vec_scale(sum, 1.0 / hits), (double)hits / samples);
    }
    if (2 * hits >= samples) {
        top_view->heights[index] = (float)(heights / hits);
    }
}

static void paint_band(ObstaclePainter *painter, Region region)
{
    const int width = clamp_int(region.right - painter->left, 0, OBSTACLE_BAND);
    for (int y = region.top - SQUARE_SIDE; y < region.bottom; y++) {
        double *fresh = corner_row(painter, y + 2);
        for (int i = 0; i < width + SQUARE_SIDE; i++) {
            fresh[i] = (double)NAN;
        }
        for (int i = 0; i < width && y >= region.top; i++) {
            paint_pixel(painter, painter->left + i, y);
        }
    }
}

/* Draws a mesh's edge, given on the flat map, wherever nothing higher covers it. */
static void paint_edge(TopView *top_view, Vec3 from, Vec3 to)
{
    const Point start = top_view_pixel(top_view, from);
    const Point end = top_view_pixel(top_view, to);
    Span span = {0, 1};
    if (top_view_wraps(top_view, start, end)
        || !span_clip(&span, start.x, end.x - start.x, 0, top_view->canvas.width - 1)
        || !span_clip(&span, start.y, end.y - start.y, 0, top_view->canvas.height - 1)) {
        return;
    }
    const double pixels = greater(fabs(end.x - start.x), fabs(end.y - start.y));
    const int steps = 1 + (int)(pixels * (span.leave - span.enter));
    for (int i = 0; i <= steps; i++) {
        const Vec3 place = vec_lerp(from, to, lerp(span.enter, span.leave, (double)i / steps));
        const Point point = top_view_pixel(top_view, place);
        const size_t index =
            canvas_index(&top_view->canvas, (int)(point.x + 0.5), (int)(point.y + 0.5));
        if (place.y >= (double)top_view->heights[index] - FLUSH_PIXELS * top_view->pixel_x) {
            canvas_set(&top_view->canvas, index, outline_colour);
            top_view->heights[index] = (float)place.y;
        }
    }
}

/* A mesh cannot be thickened, so its walls are drawn as lines. That also shows a stair's steps. */
static void paint_walls(TopView *top_view, const Solid *solid)
{
    const Mesh *mesh = solid->mesh;
    for (int i = 0; i < mesh->triangle_count; i++) {
        Vec3 corners[3];
        for (int j = 0; j < 3; j++) {
            corners[j] = projection_flatten(
                &top_view->projection,
                solid_place_vertex(solid, mesh_corner(mesh, &mesh->triangles[i], j)));
        }
        const Vec3 normal = triangle_normal(corners);
        for (int j = 0; j < 3 && square(normal.y) < square(MAX_WALL_NORMAL_Y) * vec_length2(normal);
             j++) {
            paint_edge(top_view, corners[j], corners[(j + 1) % 3]);
        }
    }
}

/*
 * The obstacle, made at least `min_size` thick. Only axes that are nearer to level than to upright
 * grow, so that its top is not raised by much.
 */
static Solid thickened(const ObstacleDef *def, Vec3 up, double min_size)
{
    const Basis axes = basis_from_euler(def->rotation);
    const Vec3 lean = vec_abs(basis_to_local(&axes, up));
    const double steepest = sqrt(0.5);
    ObstacleDef shown = *def;
    shown.size = vec_max(def->size,
                         vec(lean.x < steepest ? min_size : 0, lean.y < steepest ? min_size : 0,
                             lean.z < steepest ? min_size : 0));
    shown.radius = greater(def->radius, min_size / 2);
    shown.height = greater(def->height, lean.y < steepest ? min_size : 0);
    return solid_from_def(&shown);
}

/* A planet's map stretches things, and cuts them at its edges, so these bounds are generous. */
static Bounds bounds_on_map(const Projection *projection, Bounds bounds)
{
    if (projection->kind == PROJECTION_NONE) {
        return bounds;
    }
    const Vec3 middle = bounds_middle(&bounds);
    const double radius = vec_distance(middle, bounds.high);
    const double reach = 2 * radius * projection->radius / greater(vec_length(middle), radius);
    Bounds flat = bounds_around(projection_flatten(projection, middle), reach);
    flat.high.y += radius - reach;
    if (projection->kind == PROJECTION_EQUIRECTANGULAR) {
        flat.low.x = -projection->size[0];
        flat.high.x = projection->size[0];
    }
    return flat;
}

void top_view_paint_obstacles(TopView *top_view, const ObstacleDef obstacles[], int count)
{
    const double pixel = greater(top_view->pixel_x, top_view->pixel_z);
    for (int i = 0; i < count; i++) {
        const Vec3 up = projection_frame(&top_view->projection, obstacles[i].center).y;
        ObstaclePainter painter = {.top_view = top_view,
                                   .solid =
                                       thickened(&obstacles[i], up, MIN_OBSTACLE_PIXELS * pixel)};
        const Bounds bounds = bounds_on_map(&top_view->projection, solid_bounds(&painter.solid));
        painter.top = bounds.high.y + pixel;
        painter.bottom = bounds.low.y - pixel;
        const Region region = canvas_region(&top_view->canvas, top_view_pixel(top_view, bounds.low),
                                            top_view_pixel(top_view, bounds.high), 1);
        for (painter.left = region.left; painter.left < region.right;
             painter.left += OBSTACLE_BAND) {
            paint_band(&painter, region);
        }
        if (painter.solid.shape == SHAPE_MESH) {
            paint_walls(top_view, &painter.solid);
        }
    }
}
