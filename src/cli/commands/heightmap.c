/* `tarsus heightmap`: writes the terrain as an image or a raw grid, whole or in tiles. */
#include "cli/command.h"
#include "cli/commands/map_options.h"
#include "cli/interrupt.h"
#include "cli/load_scene.h"
#include "cli/paths.h"
#include "cli/progress.h"

#include <inttypes.h>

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
        const int above = map_tiles_along(def, axis) * (def->tile - 1) + 1;
        fitting[axis] = above <= MAX_RESOLUTION ? above : above - (def->tile - 1);
    }
    if (fitting[0] != def->resolution[0] || fitting[1] != def->resolution[1]) {
        terminal_warn("the last tiles are smaller than %d; for tiles of one size, as engines want, "
                      "use --resolution %dx%d",
                      def->tile, fitting[0], fitting[1]);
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
    printf("\n  %d by %d pixels, heights from %g to %g\n", def->resolution[0], def->resolution[1],
           stats->range.lowest, stats->range.highest);
}

static void report(const Arguments *arguments, const MapDef *def, const HeightStats *stats)
{
    if (!arguments->quiet) {
        print_result(def, stats);
    }
    if (arguments->values[OPTION_RANGE] != NULL && !def->has_range) {
        terminal_warn("--range has no effect on %s",
                      def->format == MAP_RAW32 ? "a .r32 file, which holds world heights"
                                               : "this style");
    }
    warn_of_clipping(def, stats);
    if (def->tile > 0) {
        warn_of_small_tiles(def);
    }
}

static Status make_map(const Arguments *arguments, Scene **scene, Error *error)
{
    const char *path = arguments->operands[0];
    MapDef def;
    TRY(map_options_read(arguments, &def, error));
    TRY(load_terrain_scene(path, arguments, scene, error));
    TRY(map_options_apply(arguments, *scene, &def, error));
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
    const Status status = make_map(arguments, &scene, &error);
    scene_free(scene);
    return terminal_report(status, &error);
}

static const OptionUse heightmap_options[] = {
    {OPTION_OUTPUT, "FILE", "The .png, .r16, .raw or .r32 file to write"},
    {OPTION_RESOLUTION, "N|WxH", "Pixels a side (default: the terrain's resolution)"},
    {OPTION_RANGE, "LO:HI", "Heights of black and white (default: the map's own)"},
    {OPTION_STYLE, "S", "What the pixels show (default: height)"},
    {OPTION_TILE, "N", "Write tiles of N pixels a side that share their edges"},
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
    .details = "A .png is 16-bit grey, .r16 and .raw are 16-bit little-endian, and .r32 holds\n"
               "world heights as floats. FILE.json gives the size and the range. S is height, or\n"
               "for an 8-bit .png grey, relief, colour, normal, slope or splat. A planet's map is\n"
               "N wide and half as high, or with --projection cube six files of N by N.",
    .options = heightmap_options,
    .example = "tarsus init hills | tarsus heightmap - -o hills.r16 --resolution 1025",
    .run = run_heightmap,
};
