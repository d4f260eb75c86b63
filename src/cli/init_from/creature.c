/*
 * A scene for a creature's model: a walk over hills of its own size, with comments on the legs and
 * the stance that were found. The hills are lowered until a trial run arrives.
 */
#include "base/text.h"
#include "cli/init_from/init_from.h"
#include "cli/init_from/trial.h"
#include "creature/from_gltf.h"
#include "formats/mesh/mesh_read.h"
#include "io/path.h"
#include "io/regular_file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Seconds, for each unit of tempo: a large creature is slow, and `simulation` does not follow it.
 */
#define DURATION 120

/* In lengths of a leg. The last hills are level ground. */
#define GROUND_SIZE 30.0
static const double hill_heights[] = {1, 0.5, 0.2, 0};
static const double targets[][2] = {{0, 5}, {4, 9}};

typedef struct {
    const SpiderDef *spider; /* As the model alone gives it. */
    double facing;
    double hill_height;
    Trial trial;
} Plan;

static Status read_and_judge(const char *path, size_t size, bool *is_creature, Error *error)
{
    char *bytes = NULL;
    TRY(regular_file_read(path, size, &bytes, error));
    Gltf gltf;
    Status status = gltf_parse(path, bytes, size, &gltf, error);
    if (status == TARSUS_OK) {
        status = gltf_holds_creature(&gltf, is_creature, error);
    }
    gltf_free(&gltf);
    free(bytes);
    return status == TARSUS_ERROR_INPUT ? TARSUS_OK : status;
}

/* A glTF file that cannot be read is left for the reader of levels to refuse. */
static Status holds_creature(const char *path, bool *is_creature, Error *error)
{
    struct stat info;
    TRY(regular_file_find(path, &info, error));
    return info.st_size <= (off_t)MAX_MESH_MEGABYTES << 20
        ? read_and_judge(path, (size_t)info.st_size, is_creature, error)
        : TARSUS_OK;
}

bool is_robot_file(const char *path)
{
    const char *extension = path_name(path) + name_stem(path_name(path));
    return strcasecmp(extension, ".urdf") == 0 || strcasecmp(extension, ".xacro") == 0;
}

bool is_gltf_file(const char *path)
{
    return mesh_format_of(path) == MESH_FILE_GLB || mesh_format_of(path) == MESH_FILE_GLTF;
}

/* So many lengths of a leg, to two digits. */
static NumberText in_legs(const Plan *plan, double count)
{
    NumberText text;
    snprintf(text.text, sizeof text.text, "%.2g", count * spider_reach(plan->spider));
    return number_text(strtod(text.text, NULL));
}

/* The name is quoted, so that nothing in it can end the comment. */
static void add_node_name(const CreatureModel *model, int node, Buffer *out)
{
    const char *name = model->nodes[node].name;
    buffer_string(out, text_is_utf8(name, strlen(name)) ? name : "?");
}

static void add_leg_comment(const CreatureModel *model, const LegDef *leg, Buffer *out)
{
    const CreatureLeg *source = &model->legs[leg->source];
    buffer_add(out, "    //   %s: from ", leg_name(leg->slot));
    add_node_name(model, source->nodes[0], out);
    buffer_add(out, " to ");
    add_node_name(model, source->foot_node, out);
    buffer_add(out, ", %d %s, %.3g long, foot at [%.3g, %.3g]\n", leg->bones.count,
               leg_has_hinges(leg) ? "hinges" : "bones", bones_reach(&leg->bones), leg->rest.x,
               leg->rest.z);
}

static void add_creature_comments(const SpiderDef *spider, Buffer *out)
{
    const CreatureModel *model = spider->model;
    buffer_add(out, "    // The body is ");
    add_node_name(model, model->body_node, out);
    buffer_add(
        out,
        ", in a box of %.3g x %.3g x %.3g.\n"
        "    // It has %d legs. If they are the wrong ones, list the feet in `model.feet`.\n",
        spider->body_box.x, spider->body_box.y, spider->body_box.z, spider->leg_count);
    for (int i = 0; i < spider->leg_count; i++) {
        add_leg_comment(model, &spider->legs[i], out);
    }
    buffer_add(out, "    // Its stance has the body %.3g above the feet (`body_default_height`).\n",
               spider->body_default_height);
}

static void add_model(const Plan *plan, const char *name, Buffer *out)
{
    buffer_add(out, "    \"model\": {\"file\": %s", name);
    if (plan->facing != 0) {
        buffer_add(out, ", \"facing\": %g", plan->facing);
    }
    buffer_add(out, "}\n");
}

static void add_terrain(const Plan *plan, Buffer *out)
{
    buffer_add(out,
               "  // Ground to suit legs that are %.3g long.\n"
               "  \"terrain\": {\n    \"size\": %s",
               spider_reach(plan->spider), in_legs(plan, GROUND_SIZE).text);
    if (plan->hill_height > 0) {
        buffer_add(
            out,
            ",\n    \"height\": {\"type\": \"layered\", \"noise\": \"simplex\", \"frequency\": 3, "
            "\"octaves\": 3, \"persistence\": 0.35, \"strength\": %s}",
            in_legs(plan, plan->hill_height).text);
    }
    buffer_add(out, "\n  },\n");
}

static void add_path(const Plan *plan, Buffer *out)
{
    if (plan->trial.arrived) {
        buffer_add(out, "  // In a trial run, it arrived in %.3g s, over a distance of %.3g.\n",
                   plan->trial.summary.time, plan->trial.summary.distance);
    } else {
        buffer_add(out, "  // In a trial run, it did not arrive. `tarsus run` says why.\n");
    }
    buffer_add(out, "  \"path\": [");
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        buffer_add(out, "%s[%s, %s]", i > 0 ? ", " : "", in_legs(plan, targets[i][0]).text,
                   in_legs(plan, targets[i][1]).text);
    }
    buffer_add(out, "]\n");
}

static void add_model_alone(const void *plan, const char *name, Buffer *out)
{
    buffer_add(out, "\"spider\": {");
    add_model(plan, name, out);
    buffer_add(out, "}");
}

/* A place in the text of a scene that the user has never seen is left out of the message. */
static Status load_alone(Plan *plan, const char *path, Scene **scene, Error *error)
{
    Error fault;
    const Status status = trial_load(add_model_alone, plan, path, scene, &fault);
    if (status == TARSUS_OK) {
        plan->spider = &scene_sim(*scene)->spider;
        return TARSUS_OK;
    }
    const char *key = strstr(fault.message, ": spider.");
    const char *text = key != NULL ? strstr(key + 1, ": ") : NULL;
    if (text != NULL && strstr(text, path) != NULL) {
        return FAIL(error, status, "%s", text + 2);
    }
    return FAIL(error, status, "%s: %s", path, key != NULL ? key + 2 : fault.message);
}

static void add_members(const void *context, const char *name, Buffer *out)
{
    const Plan *plan = context;
    buffer_add(out, "  \"spider\": {\n");
    add_creature_comments(plan->spider, out);
    buffer_add(out, "    // %sIf it walks sideways or backwards, set `model.facing`.\n",
               plan->facing != 0 ? "It is taken to face towards its head. " : "");
    add_model(plan, name, out);
    buffer_add(out, "  },\n");
    if (plan->spider->tempo > 1) {
        buffer_add(out, "  \"simulation\": {\"duration\": %.0f},\n",
                   DURATION * ceil(plan->spider->tempo));
    }
    add_terrain(plan, out);
    add_path(plan, out);
}

Status init_from_creature(const InitSource *source, Buffer *scene, Error *error)
{
    Scene *alone = NULL;
    Plan plan = {0};
    TRY(load_alone(&plan, source->path, &alone, error));
    plan.facing = plan.spider->model->gltf != NULL ? gltf_creature_facing(plan.spider->model) : 0;
    if (plan.facing != 0) {
        scene_free(alone);
        TRY(load_alone(&plan, source->path, &alone, error));
    }
    Status status = TARSUS_OK;
    for (size_t i = 0; i < COUNT_OF(hill_heights) && status == TARSUS_OK && !plan.trial.arrived;
         i++) {
        plan.hill_height = hill_heights[i];
        status = trial_run(add_members, &plan, source->path, &plan.trial, error);
    }
    add_members(&plan, source->name, scene);
    scene_free(alone);
    return status;
}

Status init_from_gltf(const InitSource *source, Buffer *scene, Error *error)
{
    bool is_creature = false;
    TRY(holds_creature(source->path, &is_creature, error));
    return is_creature ? init_from_creature(source, scene, error)
                       : init_from_level(source, scene, error);
}
