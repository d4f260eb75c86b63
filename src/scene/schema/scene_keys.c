/*
 * The tables of a scene's keys. A row gives the key and the struct member that holds it, its type,
 * its default as JSON, its range and its help. After changing one, run `make reference` to update
 * the JSON Schema and the manual.
 */
#include "formats/elevation/elevation_format.h"
#include "scene/schema/biome_keys.h"
#include "scene/schema/goal_keys.h"
#include "scene/schema/key_limits.h"
#include "scene/schema/nodes.h"
#include "scene/schema/plant_keys.h"
#include "scene/schema/spider_keys.h"
#include "scene/schema/surface_keys.h"

enum { MAX_RATE = 10000 };

static const char *noise_name(int index)
{
    return index < NOISE_KINDS ? noise_kind_name((NoiseKind)index) : NULL;
}

static const char *worley_name(int index)
{
    return index < WORLEY_OUTPUTS ? worley_output_name((WorleyOutput)index) : NULL;
}

/* Plain Worley noise is written without these keys, as stored baselines have it. */
static bool has_worley_keys(const void *draft)
{
    return generator_has_worley_keys(&((const NodeDraft *)draft)->node.generator);
}

static const char *axis_name(int index)
{
    static const char *const names[] = {"x", "y", "z", NULL};
    return names[index];
}

static const char *terrain_shape_name(int index)
{
    static const char *const names[] = {
        [TERRAIN_FLAT] = "flat", [TERRAIN_PLANET] = "planet", [TERRAIN_NONE] = "none", NULL};
    return names[index];
}

static const char *shape_name(int index)
{
    static const char *const names[] = {
        [SHAPE_BOX] = "box",         [SHAPE_SPHERE] = "sphere", [SHAPE_CYLINDER] = "cylinder",
        [SHAPE_CAPSULE] = "capsule", [SHAPE_MESH] = "mesh",     NULL};
    return names[index];
}

// clang-format off

static const Field simulation[] = {
    {KEY(rate, SceneDraft, rate), &number_type, "60", {1, MAX_RATE},
     "Simulation steps a second."},
    {KEY(duration, SceneDraft, duration), &number_type, "120", {0, MAX_KEY_TIME},
     "The time limit of the run, in simulated seconds."},
    {KEY(record_every, SceneDraft, record_every), &count_type, "1", {1, 1e9},
     "Write every Nth step to the CSV files."},
    {KEY(realtime, SceneDraft, is_realtime), &opt_in_type, "false", .since = CONTROL_VERSION,
     .help = "Spread planning over ticks, so that no step takes long. The work is counted, never "
             "timed, so the walk is still the same on every machine."},
};
TABLE(simulation, .has_variants = false);

#define NODE(variant, key) .only = ONLY(variant), KEY(key, NodeDraft, node.key)
#define NODES(variants, key) .only = (variants), KEY(key, NodeDraft, node.key)
#define GENERATOR(key) .only = GENERATORS, KEY(key, NodeDraft, node.generator.key)
#define WORLEY(key) .only = SPAN(NODE_LAYERED, NODE_BILLOW), KEY(key, NodeDraft, node.generator.key)
#define VOLCANOES(key) .only = ONLY(NODE_VOLCANOES), KEY(key, NodeDraft, node.volcanoes.key)
#define RIVERS(key) .only = ONLY(NODE_RIVERS), KEY(key, NodeDraft, node.rivers.key)
#define IMAGE(key) .only = ONLY(NODE_IMAGE), KEY(key, NodeDraft, layout.key)
#define OWN(variants, key) .only = (variants), KEY(key, NodeDraft, key)

#define SPAN(first, last) (ONLY(last) - ONLY(first) + ONLY(last))
#define GENERATORS SPAN(NODE_LAYERED, NODE_DAMPED)
#define ON_CELLS SPAN(NODE_RIVERS, NODE_MOISTURE)
#define BOUNDED (ONLY(NODE_CLAMP) | ONLY(NODE_TERRACE) | ONLY(NODE_IMAGE))
#define WITH_INPUTS (SPAN(NODE_ADD, NODE_POWER) | ONLY(NODE_BLEND) | SPAN(NODE_WARP, NODE_DISPLACE))
#define WITH_INPUT (SPAN(NODE_ABS, NODE_INVERT) | SPAN(NODE_EXPONENT, NODE_CLAMP) \
                    | SPAN(NODE_WEIGHT, NODE_SCALE) | ONLY(NODE_ERODE) | ON_CELLS)
_Static_assert(NODE_KINDS <= 64, "Field.only has a bit for each");

static const Field input_item = {.type = &node_type};
static const Field point_item = {.type = &pair_type, .range = {-MAX_KEY_VALUE, MAX_KEY_VALUE}};

static const Field node[] = {
    {KEY(type, NodeDraft, node.type), &keyword_type, .keywords = node_kind_name, .required = true,
     .help = "What the node computes."},
    {OWN(WITH_INPUT, input), &input_type,
     .help = "The node whose value this one transforms."},
    {OWN(WITH_INPUTS, inputs), &list_type, NULL, {0, MAX_NODE_INPUTS},
     "The nodes to combine.", .item = &input_item, sizeof(NodeDraft)},
    {NODE(NODE_CONST, value), &number_type, "0", {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "The constant value."},
    {GENERATOR(noise), &keyword_type, "\"simplex\"", .keywords = noise_name,
     .help = "The kind of noise."},
    {WORLEY(output), &keyword_type, "\"nearest\"", .keywords = worley_name,
     .help = "What Worley noise returns: the distance to the nearest feature point or to the second "
             "nearest, the difference of the two, or a value for each cell.",
     .is_used = has_worley_keys},
    {WORLEY(jitter), &number_type, "1", {0, 1},
     "How far Worley noise's feature points stray from the centres of their cells. At 0 they form "
     "a square grid.", .is_used = has_worley_keys},
    {GENERATOR(dimensions), &count_type, "2", {2, 3},
     "2 for 2D noise, or 3 for a slice through 3D noise. A planet always uses 3."},
    {GENERATOR(frequency), &number_type, "1", {0, MAX_KEY_VALUE},
     "The number of noise cells across the map along X, in the first octave. Higher values give "
     "smaller features.", "base_roughness"},
    {GENERATOR(octaves), &count_type, "1", {1, MAX_OCTAVES},
     "The number of layers of noise that are summed.", "num_harmonics"},
    {GENERATOR(lacunarity), &number_type, "2", {0, 1000},
     "The ratio of each octave's frequency to that of the one before.", "roughness"},
    {GENERATOR(persistence), &number_type, "0.5", {0, 4},
     "The ratio of each octave's amplitude to that of the one before.", "decay_rate"},
    {GENERATOR(center), &shift_type, "[0, 0, 0]", {-1e9, 1e9},
     "The point of the noise that lies at the middle of the map, in noise cells. Changing it "
     "scrolls the noise."},
    {.only = GENERATORS | ONLY(NODE_VOLCANOES) | ONLY(NODE_RIVERS),
     KEY(seed, NodeDraft, node.generator.seed), &seed_type, "0", {0, UINT32_MAX},
     "A seed for this node alone, combined with the scene's `seed`."},
    {NODE(NODE_LAYERED, amplitude), &number_type, "1", {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "Scales the sum of the octaves."},
    {NODE(NODE_LAYERED, min_value), &number_type, "0", {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "Subtracted from the scaled sum of the octaves. Results below 0 become 0, which leaves "
     "level ground."},
    {NODES(ONLY(NODE_LAYERED) | ONLY(NODE_WEIGHT), strength), &number_type, "1",
     {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "In a layered node, it multiplies the result. In a weight node, it is the fraction by which "
     "the input moves towards `target`."},
    {NODE(NODE_DAMPED, damping), &number_type, "0.25", {0, MAX_KEY_VALUE},
     "How strongly steep ground is smoothed. Each octave is divided by 1 plus this times the "
     "squared slope of the octaves before it."},
    {NODE(NODE_POSITION, axis), &keyword_type, "\"x\"", .keywords = axis_name,
     .help = "Which coordinate of the sampled position the node returns."},
    {NODE(NODE_EXPONENT, exponent), &number_type, "1", {-10, 10},
     "The power to which the input is raised. Above 1, it sharpens peaks."},
    {NODES(BOUNDED, min), &number_type, NULL, {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "The lower bound: by default none for a clamp, and -1 for a terrace. In an image, the value "
     "of a black pixel, or of the lowest point of surveyed heights."},
    {NODES(BOUNDED, max), &number_type, NULL, {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "The upper bound: by default none for a clamp, and 1 for a terrace. In an image, the value "
     "of a white pixel, or of the highest point of surveyed heights."},
    {NODES(SPAN(NODE_WEIGHT, NODE_TERRACE), target), &number_type, "0",
     {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "The value that weight pulls the input towards, at which select returns 1, or around which "
     "terrace flattens."},
    {NODE(NODE_SELECT, range), &number_type, "1", {1e-9, MAX_KEY_VALUE},
     "How far the input must be from `target` for the result to fall to 0."},
    {NODE(NODE_TERRACE, power), &number_type, "2", {0, 100},
     "Above 1, it flattens the values near `target` into a shelf. Higher values make the shelf "
     "wider."},
    {OWN(ONLY(NODE_CURVE), points), &list_type, NULL, {0, MAX_CURVE_POINTS},
     "The curve's control points: two or more [in, out] pairs, sorted by increasing in.",
     .item = &point_item, sizeof(CurvePoint)},
    {NODE(NODE_TRANSLATE, offset), &shift_type, "[0, 0, 0]", {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "Added to the position at which the input is sampled, in map widths."},
    {NODE(NODE_SCALE, factor), &factor_type, "1", {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "Multiplies the position at which the input is sampled. Above 1, it shrinks the input's "
     "features."},
    {NODE(NODE_DISPLACE, amount), &number_type, "1", {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "How far a displacement of 1 moves the sampled position, in map widths."},
    {OWN(ONLY(NODE_IMAGE), file), &file_type,
     .help = "An elevation file (" ELEVATION_EXTENSIONS "). The path is relative to the file "
             "that holds this key."},
    {IMAGE(width), &pixels_type, NULL, {1, MAX_KEY_VALUE},
     "The number of samples in a row of a raw file. By default it is read from the sidecar, "
     "FILE.json; without one, the image is taken to be square."},
    {IMAGE(height), &pixels_type, NULL, {1, MAX_KEY_VALUE},
     "The number of rows in a raw file."},
    {IMAGE(encoding), &keyword_type, .keywords = pixel_encoding_name,
     .help = "How a PNG's colours stand for heights: as shades, which is the default, or packed "
             "as in Terrarium or Mapbox Terrain-RGB tiles."},
    {IMAGE(sample), &keyword_type, .keywords = raw_type_name,
     .help = "The type of a raw file's samples. By default it is f32 in an .r32 file, and "
             "otherwise u16."},
    {IMAGE(byte_order), &keyword_type, .keywords = endianness_name,
     .help = "The byte order of a raw file's samples. By default it is little."},
    {IMAGE(no_data), &number_type, NULL, {-1e39, 1e39},
     "The sample that marks a hole, besides NaN and any that the file names. Holes are filled "
     "from their edges."},
    {NODES(ONLY(NODE_ERODE) | ONLY(NODE_VOLCANOES) | ON_CELLS, resolution), &node_resolution_type,
     "513", {2, MAX_BAKED_RESOLUTION},
     "The number of samples along each side of the grid on which the node is computed. By default "
     "a mask has that of the finest baked node in its input, and `rivers` has fewer across a long "
     "map, so that its cells are square.", .is_used = node_has_own_resolution},
    {NODE(NODE_ERODE, talus_angle), &number_type, "35", {0.1, 90},
     "The angle of repose, in degrees. Material slides off steeper slopes."},
    {NODES(ONLY(NODE_ERODE) | ONLY(NODE_RIVERS), creep), &number_type, NULL, {0, 20},
     "In erode, the greatest distance over which material that has slid is smoothed, up to 0.25 "
     "map widths. By default it is 0.02, and in version 1 it is 0, which leaves sharp creases and "
     "fine ripples. In rivers, how far soil creeps downhill and rounds the ridges; by default 1."},
    {VOLCANOES(count), &count_type, "12", {1, 10000},
     "The number of volcanic vents. They form a chain, placed by a random walk."},
    {VOLCANOES(turn_angle), &number_type, "90", {0, 360},
     "The largest turn of the chain at a vent, in degrees."},
    {VOLCANOES(step_distance), &number_type, "0.16", {0, 10},
     "The greatest distance from one vent to the next, in map widths. The mean distance is half "
     "of it."},
    {VOLCANOES(ejecta), &count_type, "600000", {1, MAX_STONES},
     "The number of stones that each vent throws. They pile up to form its cone."},
    {VOLCANOES(min_angle), &number_type, "0", {0, 90},
     "The lowest launch angle of a stone, in degrees."},
    {VOLCANOES(angle_range), &number_type, "60", {0, 90},
     "How far a launch angle may exceed `min_angle`, in degrees. Angles in the middle of the "
     "range are the likeliest."},
    {VOLCANOES(min_velocity), &number_type, "0.9", {0, 1000},
     "The lowest launch speed of a stone, which `spread` scales to the map. At 0 there is no "
     "crater."},
    {VOLCANOES(velocity_range), &number_type, "2", {0, 1000},
     "How far a launch speed may exceed `min_velocity`. All speeds in the range are equally "
     "likely."},
    {VOLCANOES(spread), &number_type, "0.14", {0, 1000},
     "Converts the distance that a stone flies into map widths. Higher values give wider cones."},
    {VOLCANOES(deposit), &number_type, "0.01", {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "The height that one stone adds to a vertex, stated for a grid that is 512 square cells "
     "wide."},
    {RIVERS(erosion), &number_type, "1", {0, 10},
     "How far the water carves. At 0 the input is unchanged."},
    {RIVERS(deposition), &number_type, "1", {0, 4},
     "How much sediment settles in fans, flood plains and basins."},
    {RIVERS(lakes), &number_type, "0.06", {0, 1},
     "The share of the area of the input's hollows that stays as lakes."},
    {RIVERS(sea_level), &optional_number_type, "null", {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "The level at which rivers end, in the units of the input. Ground below it is unchanged. "
     "With null there is no sea."},
    {OWN(ONLY(NODE_RIVERS), rainfall), &input_type,
     .help = "How much rain falls on each place. By default it is 1 everywhere."},
    {OWN(ONLY(NODE_RIVERS), hardness), &input_type,
     .help = "How well the rock resists erosion. By default it is 1 everywhere."},
};
TABLE(node, .has_variants = true);

const Field node_field = {.type = &node_type, .table = &node_table};

#define WITH_GROUND (ONLY(TERRAIN_FLAT) | ONLY(TERRAIN_PLANET))
#define PLANET(key) .only = ONLY(TERRAIN_PLANET), KEY(key, SceneDraft, terrain.planet.key)

static const Field distance_item = {.type = &number_type, .range = {0, MAX_KEY_POSITION}};

static const Field terrain[] = {
    {KEY(shape, SceneDraft, terrain.shape), &keyword_type, "\"flat\"",
     .keywords = terrain_shape_name,
     .help = "Whether the ground is a rectangular map or a sphere, both centred on the origin. "
             "With none, the obstacles are the only ground, as in a level with its own floors."},
    {KEY(size, SceneDraft, terrain.size), &extent_type, "200", {0.01, MAX_KEY_VALUE},
     "The map's full width along X and Z, in units.", .only = ONLY(TERRAIN_FLAT)},
    {KEY(resolution, SceneDraft, terrain.resolution), &resolution_type, "257", {2, MAX_RESOLUTION},
     "The number of height samples along each side of the map.", .only = ONLY(TERRAIN_FLAT)},
    {KEY(tileable, SceneDraft, terrain.tileable), &opt_in_type, "false", .only = ONLY(TERRAIN_FLAT),
     .help = "Whether opposite edges of the map match in height and slope, so that copies of it "
             "join without a seam."},
    {PLANET(radius), &number_type, "100", {0.01, MAX_KEY_RADIUS},
     "The distance from the planet's centre to ground of height 0, in units."},
    {PLANET(patch_resolution), &count_type, "33", {MIN_PATCH_RESOLUTION, MAX_PATCH_RESOLUTION},
     "The number of vertices along each side of a patch, one square tile of the planet's mesh. "
     "It must be odd."},
    {PLANET(levels), &automatic_count_type, "null", {1, MAX_LEVELS},
     "The number of levels of detail. With null, there are enough to make the finest cells at "
     "most 1 unit wide, as far as precision allows."},
    {KEY(lod_distances, SceneDraft, lod_distances), &list_type, "[]", {0, MAX_LEVELS - 1},
     "For each level, coarsest first, the distance from the viewer within which a patch splits, "
     "in units. A missing entry is half the one before, and the first defaults to twice the "
     "radius.",
     .only = ONLY(TERRAIN_PLANET), .item = &distance_item, sizeof(double)},
    {PLANET(lod_hysteresis), &number_type, "0.25", {0, 10},
     "A split patch merges again once the viewer is beyond its split distance by this fraction "
     "of that distance."},
    {KEY(height_scale, SceneDraft, terrain.height_scale), &number_type, "1",
     {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "Multiplies every height.", .timed = true, .only = WITH_GROUND},
    {KEY(nodes, SceneDraft, nodes), &nodes_type, "{}", .item = &node_field, .timed = true,
     .help = "Terrain nodes with names of your choice, by which other nodes can use them."},
    {KEY(height, SceneDraft, height), &node_type, "0", .timed = true,
     .help = "The node that gives the height of the ground, in units.", .only = WITH_GROUND},
};
TABLE(terrain, .has_variants = true, .is_section = true);

static const Field viewpoint_item = {
    .type = &vec3_type, .range = {-MAX_KEY_POSITION, MAX_KEY_POSITION}};

static const Field viewer[] = {
    {KEY(path, SceneDraft, viewer_path), &list_type, "[]", {0, MAX_TARGETS},
     "The points that the viewer flies through. With none, it descends from orbit to the "
     "spider's start.",
     .item = &viewpoint_item, sizeof(Vec3)},
    {KEY(speed, SceneDraft, viewer.speed), &automatic_number_type, "null",
     {MIN_KEY_LENGTH, MAX_KEY_POSITION},
     "The viewer's speed, in units a second. With null, it slows as it nears the ground."},
    {KEY(changes_per_step, SceneDraft, viewer.changes_per_step), &count_type, "4", {1, 1e6},
     "The maximum number of queued patch splits and merges that are carried out in one step."},
};
TABLE(viewer, .has_variants = false);

static const Field motion[] = {
    {KEY(to, Motion, to), &vec3_type, NULL, {-MAX_KEY_POSITION, MAX_KEY_POSITION},
     "The far end of the motion: the position of the obstacle's centre after half a period.",
     .required = true},
    {KEY(period, Motion, period), &number_type, NULL, {0.1, MAX_KEY_TIME},
     "The time to go there and back, in seconds.", .required = true},
};
TABLE(motion, .has_variants = false);

#define OBSTACLE(key) KEY(key, ObstacleDraft, def.key)

static const Field obstacle[] = {
    {KEY(type, ObstacleDraft, def.shape), &keyword_type, "\"box\"", .keywords = shape_name,
     .help = "The solid's shape."},
    {OBSTACLE(name), &text_type,
     .help = "A label of your own."},
    {OBSTACLE(center), &vec3_type, "[0, 0, 0]", {-MAX_KEY_POSITION, MAX_KEY_POSITION},
     "The position of its centre. For a mesh, the position of the origin of its file."},
    {OBSTACLE(size), &vec3_type, "[1, 1, 1]", {MIN_KEY_LENGTH, MAX_KEY_VALUE},
     "The full length of each side, along the box's own axes, in units.", .only = ONLY(SHAPE_BOX)},
    {OBSTACLE(radius), &number_type, "0.5", {MIN_KEY_LENGTH, MAX_KEY_VALUE},
     "The radius, in units.",
     .only = ONLY(SHAPE_SPHERE) | ONLY(SHAPE_CYLINDER) | ONLY(SHAPE_CAPSULE)},
    {OBSTACLE(height), &number_type, "2", {MIN_KEY_LENGTH, MAX_KEY_VALUE},
     "The length from end to end, along its own Y axis, in units.",
     .only = ONLY(SHAPE_CYLINDER) | ONLY(SHAPE_CAPSULE)},
    {KEY(file, ObstacleDraft, file), &file_type, .only = ONLY(SHAPE_MESH),
     .help = "An OBJ, glTF (.glb or .gltf) or STL file. The path is relative to the file that holds this key."},
    {OBSTACLE(scale), &scale_type, "1", {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "Scale factors along the mesh's own axes, applied before the rotation. A negative factor "
     "mirrors it, and 0 is refused.",
     .only = ONLY(SHAPE_MESH)},
    {OBSTACLE(rotation), &vec3_type, "[0, 0, 0]", {-MAX_KEY_ANGLE, MAX_KEY_ANGLE},
     "Euler angles in degrees, applied about Z first, then X, then Y."},
    {OBSTACLE(ground), &flag_type, "true",
     .help = "Whether feet may stand on it. It is solid either way."},
    {OBSTACLE(breakable), &opt_in_type, "false",
     .help = "Whether a spider that it blocks may destroy it, with `destroy` in `when_blocked`."},
    {OBSTACLE(motion), &motion_type, .table = &motion_table,
     .help = "Moves the obstacle smoothly to another position and back, repeatedly. Without this "
             "key it is still."},
};
TABLE(obstacle, .has_variants = true);

static const Field event[] = {
    {KEY(time, EventDraft, time), &number_type, NULL, {0, MAX_KEY_TIME},
     "When the event happens, in seconds from the start of the run.", .required = true},
    {KEY(set, EventDraft, set), &changes_type,
     .help = "The new values, under dotted keys or in nested objects. An event needs this or "
             "`jump`."},
    {KEY(jump, EventDraft, jump), &number_type, NULL, {MIN_KEY_LENGTH, MAX_KEY_VALUE},
     "Makes the spider stop, and jump about this far forwards, in units.", .since = CONTROL_VERSION},
};
TABLE(event, .has_variants = false);

static const Field obstacle_item = {.type = &object_type, .table = &obstacle_table};
static const Field target_item = {
    .type = &place_type, .range = {-MAX_KEY_POSITION, MAX_KEY_POSITION}};
static const Field event_item = {.type = &object_type, .table = &event_table};

static const Field scene[] = {
    {KEY(version, SceneDraft, version), &version_type, "1", {1, SCENE_VERSION},
     "The version of the scene format, which picks the defaults. It is not inherited through "
     "`extends`."},
    {KEY(name, SceneDraft, name), &text_type,
     .help = "A title. By default, the file's name without its extension."},
    {.name = "extends", .type = &extends_type,
     .help = "Scene files to load first, in order, which this scene's own keys then override. "
             "Paths are relative to this file."},
    {KEY(seed, SceneDraft, terrain.seed), &seed_type, "0", {0, UINT32_MAX},
     "The random seed of the terrain's noise."},
    {.name = "simulation", .type = &object_type, .table = &simulation_table,
     .help = "The timestep and the length of the run."},
    {.name = "terrain", .type = &object_type, .table = &terrain_table,
     .help = "The ground."},
    {KEY(surface, SceneDraft, surface), &object_type, .table = &surface_table,
     .help = "The colours and the texture layers of the ground."},
    {KEY(plants, SceneDraft, plants), &list_type, "[]", {0, MAX_SPECIES},
     "The species of plants and rocks to scatter over the ground. The spider does not collide "
     "with them.",
     .item = &species_item, sizeof(SpeciesDraft)},
    {KEY(biomes, SceneDraft, biomes), &biomes_type, .table = &biomes_table,
     .help = "Kinds of land, chosen by climate, each with its own colours, plants and relief."},
    {KEY(obstacles, SceneDraft, obstacles), &list_type, "[]", {0, MAX_OBSTACLES},
     "Solids to walk on, over and under.", .timed = true,
     .item = &obstacle_item, sizeof(ObstacleDraft)},
    {KEY(spider, SceneDraft, spider), &object_type, .table = &spider_table,
     .help = "The spider's body, legs, gait and steering."},
    {.name = "path", .type = &path_type, "[]", {0, MAX_TARGETS},
     "The points to walk to, in order. With none, the spider stands for the whole duration.",
     .timed = true, .item = &target_item, sizeof(Place)},
    {.name = "drive", .type = &drive_type, .table = &drive_table, .timed = true, .since = CONTROL_VERSION,
     .help = "Moves the spider at a velocity, as a joystick does, in place of a `path`."},
    {.name = "wander", .type = &wander_type, .table = &wander_table, .timed = true, .since = CONTROL_VERSION,
     .help = "Lets the spider roam by the scene's `seed`, in place of a `path`."},
    {KEY(target_speed, SceneDraft, target_speed), &number_type, "0", {0, MAX_KEY_VALUE},
     "If above 0, the spider chases a target that moves along the path at this speed, in units a "
     "second."},
    {.name = "viewer", .type = &object_type, .table = &viewer_table,
     .help = "The flight of `tarsus fly` over a planet."},
    {KEY(events, SceneDraft, events), &list_type, "[]", {0, MAX_EVENTS},
     "Changes to the scene at given times during the run.",
     .item = &event_item, sizeof(EventDraft)},
    {KEY(calls, SceneDraft, calls), &calls_type,
     .help = "The calls that a program made during the run, as `tarsus_sim_save` writes them."},
    {KEY(expect, SceneDraft, expect), &expect_type,
     .help = "The values that summary.json must have for the run to pass."},
};
TABLE(scene, .has_variants = false);

// clang-format on

const Field scene_field = {.type = &object_type, .table = &scene_table};
