#include "export/heightmap/map_writer.h"

#include "base/ordered_queue.h"
#include "base/parallel.h"
#include "export/heightmap/heightmap.h"
#include "export/protect_inputs.h"
#include "formats/image/exr_write.h"
#include "formats/image/png_write.h"
#include "formats/image/tiff_write.h"
#include "io/atomic_dir.h"
#include "io/path.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SIDECAR_EXTENSION ".json"

/* In bytes. The whole stays under 128 MB with the program itself and its list of files. */
enum {
    MAX_HELD_BYTES = 72 << 20, /* For the map's heights and a whole image. */
    MAX_MAP_BYTES = 96 << 20,  /* For those and the threads. */
    BYTES_PER_THREAD = 1 << 20 /* Allowed for a thread's stack and its blocks of the graphs. */
};

struct MapWriter {
    const MapDef *def;
    MapPixels *pixels;
    StripImage image; /* Of the file being written. */
    Window window;    /* The part of the map in that file. */
    AtomicDir *folder;
    Writer *writer; /* NULL between files. */
    bool needs_range_scan;
    double done, work; /* Pixels done and pixels in all, counting both passes. */
};

bool map_holds_floats(const MapDef *def)
{
    return def->format == MAP_RAW32 || def->format == MAP_EXR || def->format == MAP_TIFF;
}

bool map_uses_range(const MapDef *def)
{
    return !map_holds_floats(def) && style_traits[def->style].uses_range;
}

int map_tile_step(const MapDef *def)
{
    return def->tile - def->overlap;
}

int map_tiles_along(const MapDef *def, int axis)
{
    return def->tile > 0 ? (def->resolution[axis] - def->overlap - 1) / map_tile_step(def) + 1 : 1;
}

static int tile_count(const MapDef *def)
{
    return map_tiles_along(def, 0) * map_tiles_along(def, 1);
}

static int face_count(const MapDef *def)
{
    return def->cube ? CUBE_FACES : 1;
}

int map_file_count(const MapDef *def)
{
    return face_count(def) * tile_count(def);
}

static Projection projection_of(const MapDef *def, int face)
{
    const TerrainDef *terrain = &scene_sim(def->scene)->terrain;
    return def->cube ? projection_of_face(terrain, face) : projection_of_whole(terrain);
}

static Window whole_window(const MapDef *def)
{
    const int *resolution = def->resolution;
    return (Window){{resolution[0], resolution[1]}, 0, 0, resolution[0], resolution[1]};
}

static Window file_window(const MapDef *def, int index)
{
    Window window = whole_window(def);
    if (def->tile > 0) {
        window.first_column = index % map_tiles_along(def, 0) * map_tile_step(def);
        window.first_row = index % tile_count(def) / map_tiles_along(def, 0) * map_tile_step(def);
        window.columns = clamp_int(window.columns - window.first_column, 1, def->tile);
        window.rows = clamp_int(window.rows - window.first_row, 1, def->tile);
    }
    return window;
}

static void tile_path(const MapDef *def, int face, int x, int y, const char *suffix,
                      char path[PATH_MAX])
{
    const char *extension = strrchr(def->path, '.');
    char tile[sizeof "_x-2147483648_y-2147483648"] = "";
    if (def->tile > 0) {
        snprintf(tile, sizeof tile, "_x%d_y%d", x, y);
    }
    snprintf(path, PATH_MAX, "%.*s%s%s%s%s%s", (int)(extension - def->path), def->path,
             def->cube ? "_" : "", def->cube ? face_name(face) : "", tile, extension, suffix);
}

void map_file_path(const MapDef *def, int index, char path[PATH_MAX])
{
    const int across = map_tiles_along(def, 0);
    tile_path(def, index / tile_count(def), index % across, index % tile_count(def) / across, "",
              path);
}

static void set_window(MapWriter *map, Window window)
{
    map->window = window;
    map->image.width = window.columns;
    map->image.height = window.rows;
}

static Window window_of(const MapWriter *map, Rows rows)
{
    Window window = map->window;
    window.first_row += rows.first;
    window.rows = rows.count;
    return window;
}

static Status fill_rows(void *context, Rows rows, int worker, void *samples, Error *error)
{
    const MapWriter *map = context;
    const Window window = window_of(map, rows);
    const int overlap = map->def->overlap;
    const int owned[2] = {map->window.first_column + (map->window.first_column > 0 ? overlap : 0),
                          map->window.first_row + (map->window.first_row > 0 ? overlap : 0)};
    return map_pixels_fill(map->pixels, &window, owned, worker, samples, error);
}

static Status report_rows(void *context, Rows rows, Error *error)
{
    MapWriter *map = context;
    if (map->writer != NULL && map->writer->failure != 0) {
        return atomic_dir_check(map->folder, error);
    }
    map->done += (double)rows.count * map->window.columns;
    return map->def->watch(map->def->context, map->done / map->work, error);
}

static void count_work(MapWriter *map)
{
    const MapDef *def = map->def;
    /* An edge that two tiles share is made twice. */
    map->work = (double)(def->resolution[0] + (map_tiles_along(def, 0) - 1) * def->overlap)
        * (def->resolution[1] + (map_tiles_along(def, 1) - 1) * def->overlap);
    map->work += map->needs_range_scan ? (double)def->resolution[0] * def->resolution[1] : 0;
    map->work *= face_count(def);
}

/* Decides whether the heights are kept, and how many threads the rest of the memory serves. */
static void share_memory(MapWriter *map, MapPixelsDef *pixels)
{
    const MapDef *def = map->def;
    const uint64_t vertices = (uint64_t)def->resolution[0] * (uint64_t)def->resolution[1];
    set_window(map, file_window(def, 0));
    uint64_t held = png_image_memory(&map->image);
    pixels->keep =
        map->needs_range_scan && !def->cube && held + vertices * sizeof(float) <= MAX_HELD_BYTES;
    held += pixels->keep ? vertices * sizeof(float) : 0;
    const uint64_t max_threads = (MAX_MAP_BYTES - held)
        / (png_thread_memory(&map->image)
           + (is_planet(pixels->terrain) ? 2 : 1) * (size_t)BYTES_PER_THREAD);
    pixels->workers = map->image.threads =
        clamp_int((int)max_threads, 1, parallel_threads(def->threads));
}

Status map_writer_create(const MapDef *def, MapWriter **map, Error *error)
{
    *map = NULL;
    if (strlen(def->path) + sizeof "_px_x32767_y32767" SIDECAR_EXTENSION > PATH_MAX) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "the path of the output is too long");
    }
    MapWriter *made = *map = calloc(1, sizeof **map);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    const TerrainDef *terrain = &scene_sim(def->scene)->terrain;
    MapPixelsDef pixels = {.terrain = terrain,
                           .node = def->node,
                           .resolution = {def->resolution[0], def->resolution[1]},
                           .look = {def->style, scene_surface(def->scene), def->range,
                                    .size = {terrain->size[0], terrain->size[1]}},
                           .floats = map_holds_floats(def),
                           .count_clip = def->has_range,
                           .threads = def->threads};
    made->def = def;
    made->needs_range_scan = map_uses_range(def) && !def->has_range;
    made->image = (StripImage){.channels = style_traits[def->style].channels,
                               .sample_size = map_sample_size(&pixels),
                               .fill = fill_rows,
                               .written = report_rows,
                               .context = made};
    count_work(made);
    share_memory(made, &pixels);
    return map_pixels_create(&pixels, &made->pixels, error);
}

void map_writer_destroy(MapWriter *map)
{
    if (map != NULL) {
        map_pixels_destroy(map->pixels);
        free(map);
    }
}

static Status scan_strip(void *context, size_t index, int worker, void *slot, Error *error)
{
    (void)slot;
    const MapWriter *map = context;
    const Window window = window_of(map, strip_image_rows(&map->image, index));
    return map_pixels_scan_range(map->pixels, &window, worker, error);
}

static Status report_strip(void *context, size_t index, void *slot, Error *error)
{
    (void)slot;
    return strip_image_notify_written(&((const MapWriter *)context)->image, index, error);
}

static Status scan_range(MapWriter *map, Error *error)
{
    set_window(map, whole_window(map->def));
    for (int face = 0; face < face_count(map->def); face++) {
        map_pixels_set_projection(map->pixels, projection_of(map->def, face));
        TRY(ordered_queue_run(&(OrderedQueue){strip_image_count(&map->image), map->image.threads, 0,
                                              scan_strip, report_strip, map},
                              error));
    }
    map_pixels_end_range_scan(map->pixels);
    return TARSUS_OK;
}

static Status open_folder(MapWriter *map, Error *error)
{
    const MapDef *def = map->def;
    char path[PATH_MAX] = ".";
    const int length = (int)(path_name(def->path) - def->path);
    if (length > 0) {
        snprintf(path, sizeof path, "%.*s", length, def->path);
    }
    TRY(atomic_dir_share(path, &map->folder, error));
    return protect_scene_inputs(map->folder, def->scene, def->other_input, error);
}

static Status add_file(MapWriter *map, int index, const char *suffix, Error *error)
{
    char path[PATH_MAX];
    map_file_path(map->def, index, path);
    const size_t length = strlen(path);
    snprintf(path + length, sizeof path - length, "%s", suffix);
    return atomic_dir_add(map->folder, path_name(path), &map->writer, error);
}

static Status end_file(MapWriter *map, Error *error)
{
    map->writer = NULL;
    return atomic_dir_end_file(map->folder, error);
}

/* North is −Z. A planet's whole map is placed in degrees. */
static TiffPlacement placement_of(const Projection *projection, const Window *window)
{
    static const double globe[2] = {360, 180};
    const bool is_flat = projection->kind == PROJECTION_NONE;
    const double *size = is_flat ? projection->size : globe;
    const double spacing[2] = {size[0] / (window->resolution[0] - 1),
                               size[1] / (window->resolution[1] - 1)};
    return (TiffPlacement){.first = {window->first_column * spacing[0] - size[0] / 2,
                                     size[1] / 2 - window->first_row * spacing[1]},
                           .spacing = {spacing[0], spacing[1]},
                           .radius = is_flat ? 0 : projection->radius};
}

static Status encode_image(MapWriter *map, const Projection *projection, Error *error)
{
    switch (map->def->format) {
    case MAP_PNG:
        return png_write(map->writer, &map->image, error);
    case MAP_EXR:
        return exr_write(map->writer, &map->image, error);
    case MAP_TIFF: {
        /* GeoTIFF has no projection for our cube's faces. */
        const TiffPlacement placement = placement_of(projection, &map->window);
        return tiff_write(map->writer, &map->image, map->def->cube ? NULL : &placement, error);
    }
    case MAP_RAW16:
    case MAP_RAW32:
        break;
    }
    return strip_image_write_raw(map->writer, &map->image, error);
}

static Status write_image(MapWriter *map, int index, Error *error)
{
    const Projection projection = projection_of(map->def, index / tile_count(map->def));
    set_window(map, file_window(map->def, index));
    map_pixels_set_projection(map->pixels, projection);
    TRY(add_file(map, index, "", error));
    TRY(encode_image(map, &projection, error));
    return end_file(map, error);
}

static Status write_sidecar(MapWriter *map, int index, HeightRange range, Error *error)
{
    const MapDef *def = map->def;
    Sidecar sidecar = {.window = file_window(def, index),
                       .projection = projection_of(def, index / tile_count(def)),
                       .range = range,
                       .style = def->style != MAP_HEIGHT ? style_traits[def->style].name : NULL};
    sidecar.legend = def->style == MAP_BIOMES ? scene_surface(def->scene)->biomes : NULL;
    if (def->tile > 0) {
        sidecar.overlap = def->overlap;
        sidecar.tiles[0] = map_tiles_along(def, 0);
        sidecar.tiles[1] = map_tiles_along(def, 1);
        sidecar.tile[0] = index % sidecar.tiles[0];
        sidecar.tile[1] = index % tile_count(def) / sidecar.tiles[0];
    }
    TRY(add_file(map, index, SIDECAR_EXTENSION, error));
    sidecar_write(map->writer, &sidecar);
    TRY(end_file(map, error));
    return def->watch(def->context, 1, error);
}

/* A tile is recognised by its sidecar. A file that only has a tile's name is the user's own. */
static bool holds_tile(const MapWriter *map, int face, int x, int y)
{
    char path[PATH_MAX];
    tile_path(map->def, face, x, y, SIDECAR_EXTENSION, path);
    return atomic_dir_holds(map->folder, path_name(path));
}

static Status drop_tile(MapWriter *map, int face, int x, int y, Error *error)
{
    char path[PATH_MAX];
    tile_path(map->def, face, x, y, SIDECAR_EXTENSION, path);
    TRY(atomic_dir_remove(map->folder, path_name(path), error));
    tile_path(map->def, face, x, y, "", path);
    return atomic_dir_remove(map->folder, path_name(path), error);
}

/*
 * Removes the outer tiles of an earlier, larger map, which could be mistaken for a part of this
 * one.
 */
static Status drop_outer_tiles(MapWriter *map, int face, Error *error)
{
    const int across = map_tiles_along(map->def, 0);
    const int down = map_tiles_along(map->def, 1);
    for (int y = 0; y < down || holds_tile(map, face, 0, y); y++) {
        for (int x = y < down ? across : 0; holds_tile(map, face, x, y); x++) {
            TRY(drop_tile(map, face, x, y, error));
        }
    }
    return TARSUS_OK;
}

/* The sidecars come last, since without a range scan the range is known only then. */
static Status write_files(MapWriter *map, HeightStats *stats, Error *error)
{
    const MapDef *def = map->def;
    TRY(open_folder(map, error));
    if (map->needs_range_scan) {
        TRY(scan_range(map, error));
    }
    for (int i = 0; i < map_file_count(def); i++) {
        TRY(write_image(map, i, error));
    }
    *stats = map_pixels_stats(map->pixels);
    for (int i = 0; i < map_file_count(def); i++) {
        TRY(write_sidecar(map, i, def->has_range ? def->range : stats->range, error));
    }
    for (int face = 0; def->tile > 0 && face < face_count(def); face++) {
        TRY(drop_outer_tiles(map, face, error));
    }
    return atomic_dir_commit(map->folder, error);
}

Status map_writer_write(MapWriter *map, HeightStats *stats, Error *error)
{
    const Status status = write_files(map, stats, error);
    atomic_dir_close(map->folder);
    map->folder = NULL;
    return status;
}
