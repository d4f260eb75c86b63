/* `tarsus plants`: scatters the scene's plants and writes them as CSV. */
#include "cli/command.h"
#include "cli/load_scene.h"
#include "cli/output_file.h"
#include "cli/viewer.h"
#include "export/plant_files.h"

static Status write_table(void *plant_set, Writer *writer, Error *error)
{
    (void)error;
    plants_write_csv(writer, plant_set);
    return TARSUS_OK;
}

static void report(const Arguments *arguments, const PlantSet *plant_set)
{
    printf("wrote %s\n", arguments->values[OPTION_OUTPUT]);
    if (plant_set->species_list.count == 0) {
        printf("  the scene has no plants\n");
    }
    for (int species = 0, i = 0; species < plant_set->species_list.count; species++) {
        int counts[2] = {0, 0};
        for (; i < plant_set->count && plant_set->plants[i].species == species; i++) {
            counts[plant_set->plants[i].is_near]++;
        }
        printf("  %s: %d, with %d near the viewer\n", plant_set->species_list.species[species].name,
               counts[false] + counts[true], counts[true]);
    }
}

static Status make_table(const Arguments *arguments, Scene **scene, PlantSet *plant_set,
                         Error *error)
{
    int format = 0;
    TRY(output_file_format(arguments, (const char *const[]){".csv", NULL}, &format, error));
    TRY(load_terrain_scene(arguments->operands[0], arguments, scene, error));
    TRY(scatter_for_viewer(arguments, *scene, plant_set, error));
    TRY(output_file_write(arguments, *scene, write_table, plant_set, error));
    if (!arguments->quiet) {
        report(arguments, plant_set);
    }
    return TARSUS_OK;
}

static ExitStatus run_plants(const Arguments *arguments)
{
    Error error;
    Scene *scene = NULL;
    PlantSet plant_set = {0};
    const Status status = make_table(arguments, &scene, &plant_set, &error);
    plant_set_free(&plant_set);
    scene_free(scene);
    return terminal_report(status, &error);
}

static const OptionUse plants_options[] = {
    {OPTION_OUTPUT, "FILE", "The .csv file to write"},
    {OPTION_VIEWER, "X,Y,Z", "Where they are seen from (default: the spider's start)"},
    SET_OPTION_USE,
    {0},
};

const Command plants_command = {
    .name = "plants",
    .operands = "SCENE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Write the place of every plant as a table",
    .details = "A row gives the species, position, rotation and size. The .glb files of tarsus\n"
               "mesh and tarsus run hold the same plants as instances.",
    .options = plants_options,
    .example = "tarsus init hills | tarsus plants - --set 'plants=[{}]' -o plants.csv",
    .run = run_plants,
};
