/* `tarsus mesh`: writes a flat terrain, a planet, or a level without either, as a glTF or OBJ mesh.
 */
#include "cli/command.h"
#include "cli/commands/map_options.h"
#include "cli/interrupt.h"
#include "cli/load_scene.h"
#include "cli/output_file.h"
#include "cli/viewer.h"
#include "export/ground_textures.h"
#include "export/obstacles_glb.h"
#include "export/obstacles_obj.h"
#include "export/plant_files.h"
#include "export/water_files.h"
#include "formats/mesh/obj_write.h"
#include "render/model/planet_model.h"
#include "render/model/terrain_mesh.h"

#include <stdlib.h>

#define MODEL_NAME "terrain"

enum { MESH_FORMAT_GLB, MESH_FORMAT_OBJ };

static const char *const extensions[] = {
    [MESH_FORMAT_GLB] = ".glb", [MESH_FORMAT_OBJ] = ".obj", NULL};

typedef struct {
    int format;
    int threads;
    int texture_side; /* 0 for no textures. */
    Scene *scene;
    TerrainDef terrain;
    Lattice lattice;
    Landscape landscape;
    PlanetMesh *planet_mesh;
    Globe globe;
    GroundTextures textures;
    IndexedMesh model;
    PlantSet plant_set;
} MeshCommand;

static Status add_scenery(const MeshCommand *command, Glb *glb, Error *error)
{
    int water = -1;
    TRY(water_to_glb(&scene_sim(command->scene)->terrain, scene_surface(command->scene),
                     &command->landscape, command->threads, &IDENTITY_TRANSFORM, glb, &water,
                     error));
    return plants_to_glb(&command->plant_set, glb, error);
}

static Status write_model(void *context, Writer *writer, Error *error)
{
    const MeshCommand *command = context;
    const SimDef *def = scene_sim(command->scene);
    const bool is_terrain = has_ground(&def->terrain);
    if (command->format == MESH_FORMAT_OBJ) {
        ObjFile file = {.writer = writer, .check = interrupt_check};
        return is_terrain ? obj_write(&file, &command->model, MODEL_NAME, error)
                          : obstacles_to_obj(def->obstacles, def->obstacle_count, &file, error);
    }
    Glb glb = {0};
    if (is_terrain) {
        const int material = command->texture_side > 0
            ? glb_add_textured_material(&glb, MODEL_NAME, command->textures.pngs)
            : glb_add_ground_material(&glb);
        glb_add_ground(&glb, &command->model, MODEL_NAME, material);
    }
    Status status = is_terrain ? add_scenery(command, &glb, error)
                               : obstacles_to_glb(def->obstacles, def->obstacle_count, &glb, error);
    if (status == TARSUS_OK) {
        status = glb_write(&glb, writer, interrupt_check, error);
    }
    glb_free(&glb);
    return status;
}

static bool read_between(const char *text, int least, int most, int *value)
{
    char *end = NULL;
    const long number = strtol(text, &end, 10);
    if (end == text || *end != '\0' || number < least || number > most) {
        return false;
    }
    *value = (int)number;
    return true;
}

static Status read_textures(MeshCommand *command, const char *text, Error *error)
{
    if (text != NULL && command->format != MESH_FORMAT_GLB) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "--textures needs a .glb file, since an .obj cannot hold pictures; "
                    "tarsus heightmap writes them as files of their own");
    }
    if (text != NULL
        && !read_between(text, MIN_TEXTURE_SIDE, MAX_TEXTURE_SIDE, &command->texture_side)) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "--textures takes a whole number from %d to %d, not '%s'", MIN_TEXTURE_SIDE,
                    MAX_TEXTURE_SIDE, text);
    }
    return TARSUS_OK;
}

static Status read_level(const char *text, const PlanetDef *def, int *level, Error *error)
{
    const int finest = planet_mesh_finest_level(def);
    if (!read_between(text, 0, finest, level)) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "--level takes 0 to %d for this planet, not '%s'; %s", finest, text,
                    finest < def->levels - 1 ? "finer levels are too large whole, so use --viewer"
                                             : "terrain.levels sets how many there are");
    }
    return TARSUS_OK;
}

static Status build_globe(MeshCommand *command, const Arguments *arguments, GlobeShape shape,
                          int level, Error *error)
{
    if (arguments->values[OPTION_VIEWER] != NULL) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "%s gives a planet the same detail all over, so it takes --level, not --viewer",
                    shape == GLOBE_ICOSPHERE ? "--icosphere" : "--textures");
    }
    TRY(globe_build(&scene_sim(command->scene)->terrain, scene_surface(command->scene), shape,
                    level, arguments->threads, &command->globe, error));
    if (command->texture_side == 0) {
        command->model = globe_icosphere_mesh(&command->globe);
        return TARSUS_OK;
    }
    TRY(ground_textures_of_globe(&command->globe, command->texture_side, arguments->threads,
                                 &command->textures, error));
    command->model = atlas_mesh(&command->textures.atlas);
    return TARSUS_OK;
}

static Status build_icosphere(MeshCommand *command, const Arguments *arguments, Error *error)
{
    const char *text = arguments->values[OPTION_LEVEL];
    int level = DEFAULT_ICOSPHERE_LEVEL;
    if (text != NULL && !read_between(text, 0, MAX_ICOSPHERE_LEVEL, &level)) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "--level takes 0 to %d for an icosphere, not '%s'", MAX_ICOSPHERE_LEVEL, text);
    }
    return build_globe(command, arguments, GLOBE_ICOSPHERE, level, error);
}

static Status build_planet(MeshCommand *command, const Arguments *arguments, Error *error)
{
    const TerrainDef *terrain = &scene_sim(command->scene)->terrain;
    const char *level = arguments->values[OPTION_LEVEL];
    const char *place = arguments->values[OPTION_VIEWER];
    if (arguments->values[OPTION_RESOLUTION] != NULL) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "--resolution is for a flat terrain; a planet takes --level or --viewer");
    }
    if (level != NULL && place != NULL) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "give --level or --viewer, not both");
    }
    if (arguments->values[OPTION_ICOSPHERE] != NULL) {
        return build_icosphere(command, arguments, error);
    }
    Vec3 viewer;
    PlanetMeshDetail detail = {planet_mesh_default_level(&terrain->planet), &viewer, place != NULL};
    TRY(level != NULL ? read_level(level, &terrain->planet, &detail.level, error) : TARSUS_OK);
    if (command->texture_side > 0) {
        return build_globe(command, arguments, GLOBE_CUBE_SPHERE, detail.level, error);
    }
    TRY(place != NULL ? viewer_read(place, &viewer, error) : TARSUS_OK);
    return planet_model(terrain, scene_surface(command->scene), detail, arguments->threads,
                        &command->planet_mesh, &command->model, error);
}

static Status build_flat(MeshCommand *command, const Arguments *arguments, Error *error)
{
    if (arguments->values[OPTION_LEVEL] != NULL || arguments->values[OPTION_ICOSPHERE] != NULL) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "%s is for a planet; a flat terrain takes --resolution",
                    arguments->values[OPTION_LEVEL] != NULL ? "--level" : "--icosphere");
    }
    const char *resolution = arguments->values[OPTION_RESOLUTION];
    TerrainDef *terrain = &command->terrain;
    *terrain = scene_sim(command->scene)->terrain;
    if (resolution != NULL) {
        TRY(resolution_read(resolution, MAX_LATTICE_SIDE, terrain->resolution, error));
    }
    const double vertices = (double)terrain->resolution[0] * terrain->resolution[1];
    if (command->format == MESH_FORMAT_GLB) {
        TRY(glb_check_size(resolution != NULL ? "--resolution" : "terrain.resolution", vertices,
                           2 * vertices, error));
    }
    TRY(lattice_build(terrain, arguments->threads, &command->lattice, error));
    TRY(landscape_build(terrain, &command->lattice, scene_surface(command->scene),
                        arguments->threads, &command->landscape, error));
    command->model = terrain_mesh(&command->landscape);
    if (command->texture_side > 0) {
        TRY(ground_textures_of_map(terrain, &command->landscape, command->texture_side,
                                   arguments->threads, &command->textures, error));
        command->model = atlas_mesh(&command->textures.atlas);
    }
    return TARSUS_OK;
}

static Status export_obstacles(MeshCommand *command, const Arguments *arguments, Error *error)
{
    const char *const *values = arguments->values;
    static const int of_terrain[] = {OPTION_LEVEL, OPTION_RESOLUTION, OPTION_ICOSPHERE,
                                     OPTION_TEXTURES};
    for (size_t i = 0; i < sizeof of_terrain / sizeof *of_terrain; i++) {
        if (values[of_terrain[i]] != NULL) {
            return FAIL(error, TARSUS_ERROR_ARGUMENT,
                        "%s is for a terrain, and terrain.shape is \"none\"",
                        options[of_terrain[i]].name);
        }
    }
    const int count = scene_sim(command->scene)->obstacle_count;
    if (count == 0) {
        error_set(error, "obstacles: there are none, and no terrain, so there is nothing to write");
        scene_locate(command->scene, error);
        return TARSUS_ERROR_INPUT;
    }
    TRY(output_file_write(arguments, command->scene, write_model, command, error));
    if (!arguments->quiet) {
        printf("wrote %s\n  %d obstacle%s\n", values[OPTION_OUTPUT], count, plural(count));
    }
    return TARSUS_OK;
}

static Status export_terrain(MeshCommand *command, const Arguments *arguments, Error *error)
{
    const Status status = is_planet(&scene_sim(command->scene)->terrain)
        ? build_planet(command, arguments, error)
        : build_flat(command, arguments, error);
    if (status == TARSUS_ERROR_INPUT && arguments->values[OPTION_RESOLUTION] == NULL) {
        scene_locate(command->scene, error);
    }
    TRY(status);
    if (command->format == MESH_FORMAT_GLB) {
        TRY(scatter_for_viewer(arguments, command->scene, &command->plant_set, error));
    }
    TRY(output_file_write(arguments, command->scene, write_model, command, error));
    if (!arguments->quiet) {
        printf("wrote %s\n  %zu vertices and %zu triangles\n", arguments->values[OPTION_OUTPUT],
               command->model.vertex_count, command->model.triangle_count);
        if (command->texture_side > 0) {
            printf("  colour and normal textures of %dx%d\n", command->textures.atlas.size[0],
                   command->textures.atlas.size[1]);
        }
        if (command->plant_set.species_list.count > 0) {
            printf("  %d plant%s\n", command->plant_set.count, plural(command->plant_set.count));
        }
    }
    return TARSUS_OK;
}

static Status make_mesh(MeshCommand *command, const Arguments *arguments, Error *error)
{
    TRY(output_file_format(arguments, extensions, &command->format, error));
    TRY(read_textures(command, arguments->values[OPTION_TEXTURES], error));
    TRY(load_scene(arguments->operands[0], arguments, &command->scene, error));
    return has_ground(&scene_sim(command->scene)->terrain)
        ? export_terrain(command, arguments, error)
        : export_obstacles(command, arguments, error);
}

static ExitStatus run_mesh(const Arguments *arguments)
{
    Error error;
    MeshCommand command = {.threads = arguments->threads};
    const Status status = make_mesh(&command, arguments, &error);
    plant_set_free(&command.plant_set);
    ground_textures_free(&command.textures);
    globe_free(&command.globe);
    planet_mesh_free(command.planet_mesh);
    landscape_free(&command.landscape);
    lattice_free(&command.lattice);
    scene_free(command.scene);
    return terminal_report(status, &error);
}

static const OptionUse mesh_options[] = {
    {OPTION_OUTPUT, "FILE", "The .glb or .obj file to write"},
    {OPTION_RESOLUTION, "N|WxH", "Vertices a side (default: the terrain's resolution)"},
    {OPTION_LEVEL, "N", "A planet's level of detail, from 0 (default: up to 256 cells)"},
    {OPTION_ICOSPHERE, NULL, "Even triangles for a planet (--level 0 to 10, default 7)"},
    {OPTION_TEXTURES, "N", "Embed colour and normal textures, N pixels long, in a .glb"},
    {OPTION_VIEWER, "X,Y,Z", "Refine a planet, and see plants, from here"},
    SET_OPTION_USE,
    {0},
};

const Command mesh_command = {
    .name = "mesh",
    .operands = "SCENE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Write the terrain or planet as a glTF or OBJ mesh",
    .details = "It has normals, UVs and vertex colours, and Y is up. The UVs fit the pictures of\n"
               "tarsus heightmap. For the obstacles and the spider too, use tarsus run\n"
               "--outputs gltf. A planet is one closed mesh, with UVs only for --textures.\n"
               "Without --viewer, plants are seen from the spider's start. With no terrain, it\n"
               "writes the obstacles.",
    .options = mesh_options,
    .example = "tarsus init hills | tarsus mesh - -o hills.glb",
    .run = run_mesh,
};
