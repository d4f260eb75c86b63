/* `tarsus heightmap`: writes the terrain as an image or a raw grid, whole or in tiles. */
#include "export/heightmap/heightmap.h"
#include "cli/command.h"
#include "cli/commands/map_options.h"
#include "cli/interrupt.h"
#include "cli/load_scene.h"
#include "cli/paths.h"
#include "cli/progress.h"
#include "formats/json/checksummed_json.h"
#include "io/path.h"
#include "io/regular_file.h"
#include "io/text_file.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define PERCENT 100.0

static Status watch(void *progress, double done, Error *error)
{
    progress_show(progress, done * PERCENT);
    return interrupt_check(error);
}

static Status write_map(MapDef def, bool quiet, HeightStats *stats, Error *error)
{
    Progress progress = progress_begin("mapping", PERCENT, "%", quiet);
    def.watch = watch;
    def.context = &progress;
    MapWriter *map = NULL;
    Status status = map_writer_create(&def, &map, error);
    if (status == TARSUS_OK) {
        interrupt_defer();
        status = map_writer_write(map, stats, error);
        progress_end(&progress);
        interrupt_deliver();
    }
    map_writer_destroy(map);
    return status;
}

static void warn_of_clipping(const MapDef *def, const HeightStats *stats)
{
    const uint64_t clipped = stats->below + stats->above;
    if (clipped > 0) {
        terminal_warn("--range clips %.3g%% of the map (%" PRIu64 " below and %" PRIu64 " above); "
                      "its heights run from %.9g to %.9g",
                      PERCENT * (double)clipped / def->resolution[0] / def->resolution[1]
                          / (def->cube ? CUBE_FACES : 1),
                      stats->below, stats->above, stats->range.lowest, stats->range.highest);
    }
}

static void warn_of_small_tiles(const MapDef *def)
{
    int fitting[2];
    for (int axis = 0; axis < 2; axis++) {
        const int above = map_tiles_along(def, axis) * map_tile_step(def) + def->overlap;
        fitting[axis] = above <= MAX_RESOLUTION ? above : above - map_tile_step(def);
    }
    if (fitting[0] != def->resolution[0] || fitting[1] != def->resolution[1]) {
        terminal_warn("the last tiles are smaller than %d; for tiles of one size, as engines want, "
                      "use --resolution %dx%d",
                      def->tile, fitting[0], fitting[1]);
    }
}

/* Whether the file is what Unreal wants beside a raw heightmap: JSON with "bpp": 16. */
static bool suits_unreal(const char *path)
{
    enum { BITS = 16 };
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        return false;
    }
    Arena arena = {0};
    Error ignored;
    char *text = NULL;
    Json *json = NULL;
    int64_t bits = 0;
    const bool suits = text_read(path, file, &text, &ignored) == TARSUS_OK
        && json_parse(text, (SourceLocation){path, 1, 1}, &arena, &json, &ignored) == TARSUS_OK
        && json_member_integer(json, "bpp", BITS, BITS, &bits);
    arena_free(&arena);
    free(text);
    fclose(file);
    return suits;
}

/* Unreal takes any NAME.json beside NAME.r16 for its own sidecar. Often that file is the scene. */
static void warn_of_false_sidecar(const MapDef *def)
{
    if (strcasecmp(strrchr(def->path, '.'), ".r16") != 0) {
        return;
    }
    for (int i = 0; i < map_file_count(def); i++) {
        char path[PATH_MAX];
        char json[PATH_MAX];
        map_file_path(def, i, path);
        snprintf(json, sizeof json, "%.*s.json", (int)(strrchr(path, '.') - path), path);
        if (is_regular_file(json) && !suits_unreal(json)) {
            terminal_warn("Unreal would read %s as the sidecar of %s, and refuse the map; for "
                          "Unreal, use another name or folder, or write a .png",
                          json, path_name(path));
            return;
        }
    }
}

static void print_result(const MapDef *def, const HeightStats *stats)
{
    const int across = map_tiles_along(def, 0);
    const int down = map_tiles_along(def, 1);
    char path[PATH_MAX];
    map_file_path(def, 0, path);
    printf("wrote %s", path);
    if (map_file_count(def) > 1) {
        map_file_path(def, map_file_count(def) - 1, path);
        printf(" to %s", path);
    }
    if (across * down > 1) {
        printf(" (%d by %d tiles)", across, down);
    }
    printf("\n  %d by %d pixels, %s from %g to %g\n", def->resolution[0], def->resolution[1],
           def->node != NULL ? "values" : "heights", stats->range.lowest, stats->range.highest);
}

static void print_legend(const BiomeLegend *legend)
{
    for (int i = 0; i <= legend->shares.count; i++) {
        printf("  %s  %s\n", legend_colour(&legend->entries[i]).text, legend->entries[i].name);
    }
}

static void report(const Arguments *arguments, const MapDef *def, const HeightStats *stats)
{
    if (!arguments->quiet) {
        print_result(def, stats);
    }
    if (!arguments->quiet && def->style == MAP_BIOMES) {
        print_legend(scene_surface(def->scene)->biomes);
    }
    if (arguments->values[OPTION_RANGE] != NULL && !def->has_range) {
        terminal_warn("--range has no effect on %s",
                      map_holds_floats(def) ? "a file of floats, which holds world heights"
                                            : "this style");
    }
    warn_of_clipping(def, stats);
    warn_of_false_sidecar(def);
    if (def->tile > 0) {
        warn_of_small_tiles(def);
    }
}

static Status make_map(const Arguments *arguments, Scene **scene, Arena *arena, Error *error)
{
    const char *path = arguments->operands[0];
    MapDef def;
    TRY(map_options_read(arguments, &def, error));
    TRY(load_terrain_scene(path, arguments, scene, error));
    TRY(map_options_apply(arguments, *scene, &def, error));
    const char *node = arguments->values[OPTION_NODE];
    TRY(node != NULL ? scene_node_graph(*scene, node, arena, &def.node, error) : TARSUS_OK);
    def.other_input = input_file(path);
    HeightStats stats = {0};
    TRY(write_map(def, arguments->quiet, &stats, error));
    report(arguments, &def, &stats);
    return TARSUS_OK;
}

static ExitStatus run_heightmap(const Arguments *arguments)
{
    Error error;
    Scene *scene = NULL;
    Arena arena = {0};
    const Status status = make_map(arguments, &scene, &arena, &error);
    arena_free(&arena);
    scene_free(scene);
    return terminal_report(status, &error);
}

static const OptionUse heightmap_options[] = {
    {OPTION_OUTPUT, "FILE", "The .png, .r16, .raw, .r32, .exr or .tif file to write"},
    {OPTION_RESOLUTION, "N|WxH", "Pixels a side (default: the terrain's resolution)"},
    {OPTION_RANGE, "LO:HI", "Heights of black and white (default: the map's own)"},
    {OPTION_STYLE, "S", "What the pixels show (default: height)"},
    {OPTION_NODE, "NAME", "Write this entry of terrain.nodes, without height_scale"},
    {OPTION_TILE, "N", "Write tiles of N pixels a side that share their edges"},
    {OPTION_NO_OVERLAP, NULL, "With --tile: tiles share no pixels, as Unreal wants"},
    {OPTION_PROJECTION, "P", "Of a planet: equirectangular (the default) or cube"},
    SET_OPTION_USE,
    {0},
};

const Command heightmap_command = {
    .name = "heightmap",
    .operands = "SCENE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Write the terrain as an image or a raw grid",
    .details = "A .png is 16-bit grey, and .r16 and .raw are 16-bit little-endian. An .r32, .exr\n"
               "or .tif holds world heights as floats. FILE.json gives the size and the range.\n"
               "S is height, or for an 8-bit .png grey, relief, colour, normal, slope, splat or\n"
               "biomes. A planet's map is N wide and half as high, or with --projection cube\n"
               "six files of N by N.",
    .options = heightmap_options,
    .example = "tarsus init hills | tarsus heightmap - -o hills.r16 --resolution 1025",
    .run = run_heightmap,
};
