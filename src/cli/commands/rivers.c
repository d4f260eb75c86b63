/* `tarsus rivers`: writes the scene's rivers as lines with widths, in CSV or JSON. */
#include "cli/command.h"
#include "cli/load_scene.h"
#include "cli/output_file.h"
#include "export/water_files.h"
#include "terrain/fresh_water/water_build.h"

enum { RIVERS_CSV, RIVERS_JSON };

typedef struct {
    int format;
    Scene *scene;
    WaterMap *map;
    RiverLines lines;
} RiversCommand;

static Status write_lines(void *context, Writer *writer, Error *error)
{
    (void)error;
    const RiversCommand *command = context;
    if (command->format == RIVERS_CSV) {
        rivers_write_csv(writer, command->map, &command->lines);
    } else {
        rivers_write_json(writer, command->map, &command->lines);
    }
    return TARSUS_OK;
}

static Status find_lines(RiversCommand *command, int threads, Error *error)
{
    const TerrainDef *terrain = &scene_sim(command->scene)->terrain;
    if (water_source_node(terrain) < 0) {
        error_set(error,
                  "terrain.height: has no rivers; put it in a node of type \"rivers\", with no "
                  "translate, scale, warp or displace after that");
        scene_locate(command->scene, error);
        return TARSUS_ERROR_INPUT;
    }
    Surface surface = *scene_surface(command->scene);
    surface.water.visible = true;
    TRY(water_map_of_surface(terrain, &surface, threads, &command->map, error));
    return river_lines_create(command->map, &command->lines, error);
}

static Status make_file(RiversCommand *command, const Arguments *arguments, Error *error)
{
    static const char *const extensions[] = {[RIVERS_CSV] = ".csv", [RIVERS_JSON] = ".json", NULL};
    TRY(output_file_format(arguments, extensions, &command->format, error));
    TRY(load_terrain_scene(arguments->operands[0], arguments, &command->scene, error));
    TRY(find_lines(command, arguments->threads, error));
    TRY(output_file_write(arguments, command->scene, write_lines, command, error));
    if (!arguments->quiet) {
        printf("wrote %s\n  %d line%s; the terrain has %d lake%s\n",
               arguments->values[OPTION_OUTPUT], command->lines.count, plural(command->lines.count),
               command->map->lake_count, plural(command->map->lake_count));
    }
    return TARSUS_OK;
}

static ExitStatus run_rivers(const Arguments *arguments)
{
    Error error;
    RiversCommand command = {0};
    const Status status = make_file(&command, arguments, &error);
    river_lines_free(&command.lines);
    water_map_free(command.map);
    scene_free(command.scene);
    return terminal_report(status, &error);
}

static const OptionUse rivers_options[] = {
    {OPTION_OUTPUT, "FILE", "The .csv or .json file to write"},
    SET_OPTION_USE,
    {0},
};

const Command rivers_command = {
    .name = "rivers",
    .operands = "SCENE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Write the rivers as lines with widths",
    .details = "The terrain's height must draw on a rivers node. Each line runs downstream to a\n"
               "confluence, a lake, the sea or the map's edge, and names the line that it flows\n"
               "into. surface.water.min_discharge sets how many rivers there are.",
    .options = rivers_options,
    .example = "tarsus init hills | tarsus rivers - -o rivers.csv \\\n"
               "  --set 'terrain.height={\"type\": \"rivers\", \"input\": {\"type\": \"fbm\"}}'",
    .run = run_rivers,
};
