/* `tarsus graph`: draws the terrain's node graph as SVG. */
#include "terrain/graph/graph.h"
#include "cli/command.h"
#include "cli/interrupt.h"
#include "cli/load_scene.h"
#include "cli/output_file.h"
#include "cli/progress.h"
#include "report/graph/graph_svg.h"

static Status watch(void *progress, int nodes, Error *error)
{
    progress_show(progress, nodes);
    return interrupt_check(error);
}

static Status write_svg(void *def, Writer *writer, Error *error)
{
    return graph_svg_write(writer, def, error);
}

static Status make_graph(const Arguments *arguments, Scene **scene, Error *error)
{
    int format = 0;
    TRY(output_file_format(arguments, (const char *const[]){".svg", NULL}, &format, error));
    TRY(load_terrain_scene(arguments->operands[0], arguments, scene, error));
    const int nodes = scene_sim(*scene)->terrain.height->count;
    Progress progress = progress_begin("drawing", nodes, "nodes", arguments->quiet);
    GraphSvgDef def = {*scene, arguments->threads, watch, &progress};
    const Status status = output_file_write(arguments, *scene, write_svg, &def, error);
    progress_end(&progress);
    if (status == TARSUS_OK && !arguments->quiet) {
        printf("wrote %s\n  %d node%s\n", arguments->values[OPTION_OUTPUT], nodes, plural(nodes));
    }
    return status;
}

static ExitStatus run_graph(const Arguments *arguments)
{
    Error error;
    Scene *scene = NULL;
    const Status status = make_graph(arguments, &scene, &error);
    scene_free(scene);
    return terminal_report(status, &error);
}

static const OptionUse graph_options[] = {
    {OPTION_OUTPUT, "FILE", "The .svg file to write"},
    SET_OPTION_USE,
    {0},
};

const Command graph_command = {
    .name = "graph",
    .operands = "SCENE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Draw the terrain's nodes, with a preview of each",
    .details = "It draws every node that leads to terrain.height, with its keys and the range\n"
               "of its values. For another of terrain.nodes, add --set terrain.height=NAME.",
    .options = graph_options,
    .example = "tarsus init hills | tarsus graph - -o hills.svg",
    .run = run_graph,
};
