/*
 * Every key of a scene. A row gives the key and its member, its type, its default as JSON, its
 * range and its help. After changing one, `make reference` updates the schema and the manual.
 */
#include "scene/schema/field.h"
#include "scene/schema/plant_keys.h"
#include "scene/schema/surface_keys.h"

/* Far above real use, and low enough that no product of a few of them overflows. */
#define MIN_KEY_LENGTH 0.0001
#define MAX_KEY_VALUE 1e6
#define MAX_KEY_RADIUS 1e7
#define MAX_KEY_POSITION 1e8 /* Of a place, which may be in orbit round such a planet. */
#define MAX_SPIDER_VALUE 1e4 /* Of a length or a speed of the spider. */
#define MAX_KEY_ANGLE 36000
#define MAX_KEY_TIME 1e7

enum { MAX_RATE = 10000 };

static const char *noise_name(int index)
{
    return index < NOISE_KINDS ? noise_kind_name((NoiseKind)index) : NULL;
}

static const char *axis_name(int index)
{
    static const char *const names[] = {"x", "y", "z", NULL};
    return names[index];
}

static const char *terrain_shape_name(int index)
{
    static const char *const names[] = {[TERRAIN_FLAT] = "flat", [TERRAIN_PLANET] = "planet", NULL};
    return names[index];
}

static const char *shape_name(int index)
{
    static const char *const names[] = {
        [SHAPE_BOX] = "box",         [SHAPE_SPHERE] = "sphere", [SHAPE_CYLINDER] = "cylinder",
        [SHAPE_CAPSULE] = "capsule", [SHAPE_MESH] = "mesh",     NULL};
    return names[index];
}

static const char *ability_name(int index)
{
    static const char *const names[] = {
        [ABILITY_DETOUR] = "detour", [ABILITY_CLIMB] = "climb", [ABILITY_JUMP] = "jump", NULL};
    return names[index];
}

// clang-format off

static const Field simulation[] = {
    {KEY(rate, SceneDraft, rate), &number_type, "60", {1, MAX_RATE},
     "Steps a second."},
    {KEY(duration, SceneDraft, duration), &number_type, "120", {0, MAX_KEY_TIME},
     "The most simulated seconds."},
    {KEY(record_every, SceneDraft, record_every), &count_type, "1", {1, 1e9},
     "Write every Nth step to the CSV files."},
};
TABLE(simulation, .has_variants = false);

#define NODE(variant, key) .only = ONLY(variant), KEY(key, NodeDraft, node.key)
#define NODES(variants, key) .only = (variants), KEY(key, NodeDraft, node.key)
#define GENERATOR(key) .only = GENERATORS, KEY(key, NodeDraft, node.generator.key)
#define VOLCANOES(key) .only = ONLY(NODE_VOLCANOES), KEY(key, NodeDraft, node.volcanoes.key)
#define OWN(variants, key) .only = (variants), KEY(key, NodeDraft, key)

#define SPAN(first, last) (ONLY(last) - ONLY(first) + ONLY(last))
#define GENERATORS SPAN(NODE_LAYERED, NODE_BILLOW)
#define BOUNDED (ONLY(NODE_CLAMP) | ONLY(NODE_TERRACE) | ONLY(NODE_IMAGE))
#define WITH_INPUTS (SPAN(NODE_ADD, NODE_POWER) | ONLY(NODE_BLEND) | SPAN(NODE_WARP, NODE_DISPLACE))
#define WITH_INPUT (SPAN(NODE_ABS, NODE_INVERT) | SPAN(NODE_EXPONENT, NODE_CLAMP) \
                    | SPAN(NODE_WEIGHT, NODE_SCALE) | ONLY(NODE_ERODE))
_Static_assert(NODE_KINDS <= 32, "Field.only has a bit for each");

static const Field input_item = {.type = &node_type};
static const Field point_item = {.type = &pair_type, .range = {-MAX_KEY_VALUE, MAX_KEY_VALUE}};

static const Field node[] = {
    {KEY(type, NodeDraft, node.type), &keyword_type, .keywords = node_kind_name, .required = true,
     .help = "What the node computes."},
    {OWN(WITH_INPUT, input), &input_type,
     .help = "The node to act on."},
    {OWN(WITH_INPUTS, inputs), &list_type, NULL, {0, MAX_NODE_INPUTS},
     "The nodes to combine.", .item = &input_item, sizeof(NodeDraft)},
    {NODE(NODE_CONST, value), &number_type, "0", {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "The value everywhere."},
    {GENERATOR(noise), &keyword_type, "\"simplex\"", .keywords = noise_name,
     .help = "The kind of noise."},
    {GENERATOR(dimensions), &count_type, "2", {2, 3},
     "2 for flat noise, or 3 for a slice through solid noise. A planet always uses 3."},
    {GENERATOR(frequency), &number_type, "1", {0, MAX_KEY_VALUE},
     "Noise cells across the map along X, in the first octave.", "base_roughness"},
    {GENERATOR(octaves), &count_type, "1", {1, MAX_OCTAVES},
     "Layers of noise.", "num_harmonics"},
    {GENERATOR(lacunarity), &number_type, "2", {0, 1000},
     "Each octave's frequency over that of the one before.", "roughness"},
    {GENERATOR(persistence), &number_type, "0.5", {0, 4},
     "Each octave's weight over that of the one before.", "decay_rate"},
    {GENERATOR(center), &shift_type, "[0, 0, 0]", {-1e9, 1e9},
     "Where in the noise the middle of the map lies, in cells."},
    {.only = GENERATORS | ONLY(NODE_VOLCANOES), KEY(seed, NodeDraft, node.generator.seed),
     &seed_type, "0", {0, UINT32_MAX},
     "Makes this node differ from others like it."},
    {NODE(NODE_LAYERED, amplitude), &number_type, "1", {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "Scales the sum of the octaves."},
    {NODE(NODE_LAYERED, min_value), &number_type, "0", {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "Taken off that sum. Ground that would go below 0 is level."},
    {NODES(ONLY(NODE_LAYERED) | ONLY(NODE_WEIGHT), strength), &number_type, "1",
     {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "Scales what is left of that sum, or is the share of the way to `target`."},
    {NODE(NODE_POSITION, axis), &keyword_type, "\"x\"", .keywords = axis_name,
     .help = "The coordinate of the position."},
    {NODE(NODE_EXPONENT, exponent), &number_type, "1", {-10, 10},
     "The power. Over 1 it sharpens peaks."},
    {NODES(BOUNDED, min), &number_type, NULL, {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "The lower bound (by default none, or -1 for a terrace), or the value of black."},
    {NODES(BOUNDED, max), &number_type, NULL, {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "The upper bound (by default none, or 1 for a terrace), or the value of white."},
    {NODES(SPAN(NODE_WEIGHT, NODE_TERRACE), target), &number_type, "0", {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "The value that the input is drawn to, or compared with."},
    {NODE(NODE_SELECT, range), &number_type, "1", {1e-9, MAX_KEY_VALUE},
     "How far from `target` the result reaches 0."},
    {NODE(NODE_TERRACE, power), &number_type, "2", {0, 100},
     "Over 1 it levels the ground around `target`, and the more the wider."},
    {OWN(ONLY(NODE_CURVE), points), &list_type, NULL, {0, MAX_CURVE_POINTS},
     "Two or more, in rising order of in.", .item = &point_item, sizeof(CurvePoint)},
    {NODE(NODE_TRANSLATE, offset), &shift_type, "[0, 0, 0]", {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "Added to the position, in widths of the map."},
    {NODE(NODE_SCALE, factor), &factor_type, "1", {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "Multiplies the position. Over 1 it shrinks the input's features."},
    {NODE(NODE_DISPLACE, amount), &number_type, "1", {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "How far an input of 1 moves the position, in widths of the map."},
    {OWN(ONLY(NODE_IMAGE), file), &file_type,
     .help = "A .png, .r16, .raw or .r32, relative to the file that holds this key."},
    {OWN(ONLY(NODE_IMAGE), width), &pixels_type, NULL, {1, MAX_KEY_VALUE},
     "Samples in a row of a raw file. By default its sidecar says, or else it is square."},
    {OWN(ONLY(NODE_IMAGE), height), &pixels_type, NULL, {1, MAX_KEY_VALUE},
     "Rows in a raw file."},
    {NODES(ONLY(NODE_ERODE) | ONLY(NODE_VOLCANOES), resolution), &resolution_type, "513",
     {2, MAX_BAKED_RESOLUTION},
     "Samples along a side of the node's own grid."},
    {NODE(NODE_ERODE, talus_angle), &number_type, "35", {0.1, 90},
     "The steepest slope that stands, in degrees."},
    {VOLCANOES(count), &count_type, "12", {1, 10000},
     "Vents in the chain."},
    {VOLCANOES(turn_angle), &number_type, "90", {0, 360},
     "The most that the chain turns at a vent, in degrees."},
    {VOLCANOES(step_distance), &number_type, "0.16", {0, 10},
     "The longest step between vents, in widths of the map. The mean is half of it."},
    {VOLCANOES(ejecta), &count_type, "600000", {1, MAX_STONES},
     "Stones that each vent throws."},
    {VOLCANOES(min_angle), &number_type, "0", {0, 90},
     "The lowest angle of a throw, in degrees."},
    {VOLCANOES(angle_range), &number_type, "60", {0, 90},
     "How far above that an angle may be. The middle is the likeliest."},
    {VOLCANOES(min_velocity), &number_type, "0.9", {0, 1000},
     "The lowest speed of a throw. At 0 there is no crater."},
    {VOLCANOES(velocity_range), &number_type, "2", {0, 1000},
     "How far above that a speed may be. All are equally likely."},
    {VOLCANOES(spread), &number_type, "0.14", {0, 1000},
     "Turns the length of a throw into widths of the map."},
    {VOLCANOES(deposit), &number_type, "0.01", {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "What a stone adds to a vertex, where the map is 512 square cells wide."},
};
TABLE(node, .has_variants = true);

const Field node_field = {.type = &node_type, .table = &node_table};

#define PLANET(key) .only = ONLY(TERRAIN_PLANET), KEY(key, SceneDraft, terrain.planet.key)

static const Field distance_item = {.type = &number_type, .range = {0, MAX_KEY_POSITION}};

static const Field terrain[] = {
    {KEY(shape, SceneDraft, terrain.shape), &keyword_type, "\"flat\"", .keywords = terrain_shape_name,
     .help = "A rectangle or a sphere, centred on the origin."},
    {KEY(size, SceneDraft, terrain.size), &extent_type, "200", {0.01, MAX_KEY_VALUE},
     "The map's full extent.", .only = ONLY(TERRAIN_FLAT)},
    {KEY(resolution, SceneDraft, terrain.resolution), &resolution_type, "257", {2, MAX_RESOLUTION},
     "Vertices along a side.", .only = ONLY(TERRAIN_FLAT)},
    {PLANET(radius), &number_type, "100", {0.01, MAX_KEY_RADIUS},
     "From the centre to a height of 0."},
    {PLANET(patch_resolution), &count_type, "33", {MIN_PATCH_RESOLUTION, MAX_PATCH_RESOLUTION},
     "Vertices along a side of a patch. It must be odd."},
    {PLANET(levels), &automatic_count_type, "null", {1, MAX_LEVELS},
     "Levels of detail. null gives enough for cells at most 1 wide, as precision allows."},
    {KEY(lod_distances, SceneDraft, lod_distances), &list_type, "[]", {0, MAX_LEVELS - 1},
     "How near the viewer splits a patch of each level. Those left out halve, from 2 radii.",
     .only = ONLY(TERRAIN_PLANET), .item = &distance_item, sizeof(double)},
    {PLANET(lod_hysteresis), &number_type, "0.25", {0, 10},
     "A patch merges again once the viewer is further than its distance by this share."},
    {KEY(height_scale, SceneDraft, terrain.height_scale), &number_type, "1", {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "Multiplies every height.", .timed = true},
    {KEY(nodes, SceneDraft, nodes), &nodes_type, "{}", .item = &node_field, .timed = true,
     .help = "Nodes under names of your own."},
    {KEY(height, SceneDraft, height), &node_type, "0", .timed = true,
     .help = "The height of the ground."},
};
TABLE(terrain, .has_variants = true, .is_section = true);

static const Field viewpoint_item = {.type = &vec3_type, .range = {-MAX_KEY_POSITION, MAX_KEY_POSITION}};

static const Field viewer[] = {
    {KEY(path, SceneDraft, viewer_path), &list_type, "[]", {0, MAX_TARGETS},
     "Points to fly through. With none, it descends from orbit to the spider's start.",
     .item = &viewpoint_item, sizeof(Vec3)},
    {KEY(speed, SceneDraft, viewer.speed), &automatic_number_type, "null", {MIN_KEY_LENGTH, MAX_KEY_POSITION},
     "Its speed. With null it slows as it nears the ground."},
    {KEY(changes_per_step, SceneDraft, viewer.changes_per_step), &count_type, "4", {1, 1e6},
     "The most splits and merges that are taken from the queue in one step."},
};
TABLE(viewer, .has_variants = false);

static const Field motion[] = {
    {KEY(to, Motion, to), &vec3_type, NULL, {-MAX_KEY_POSITION, MAX_KEY_POSITION},
     "Where the obstacle's centre is after half a period.", .required = true},
    {KEY(period, Motion, period), &number_type, NULL, {0.1, MAX_KEY_TIME},
     "Seconds to go there and back.", .required = true},
};
TABLE(motion, .has_variants = false);

#define OBSTACLE(key) KEY(key, ObstacleDraft, def.key)

static const Field obstacle[] = {
    {KEY(type, ObstacleDraft, def.shape), &keyword_type, "\"box\"", .keywords = shape_name,
     .help = "The solid's shape."},
    {OBSTACLE(name), &text_type,
     .help = "A label of your own."},
    {OBSTACLE(center), &vec3_type, "[0, 0, 0]", {-MAX_KEY_POSITION, MAX_KEY_POSITION},
     "Where its middle is, or for a mesh the origin of its file."},
    {OBSTACLE(size), &vec3_type, "[1, 1, 1]", {MIN_KEY_LENGTH, MAX_KEY_VALUE},
     "The full extent along its own axes.", .only = ONLY(SHAPE_BOX)},
    {OBSTACLE(radius), &number_type, "0.5", {MIN_KEY_LENGTH, MAX_KEY_VALUE},
     "Half the width.", .only = ONLY(SHAPE_SPHERE) | ONLY(SHAPE_CYLINDER) | ONLY(SHAPE_CAPSULE)},
    {OBSTACLE(height), &number_type, "2", {MIN_KEY_LENGTH, MAX_KEY_VALUE},
     "From end to end, along its own Y.", .only = ONLY(SHAPE_CYLINDER) | ONLY(SHAPE_CAPSULE)},
    {KEY(file, ObstacleDraft, file), &file_type, .only = ONLY(SHAPE_MESH),
     .help = "A Wavefront OBJ, relative to the file that holds this key."},
    {OBSTACLE(scale), &scale_type, "1", {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "Stretches it along its own axes, before it is turned. Negative mirrors it; 0 is refused.",
     .only = ONLY(SHAPE_MESH)},
    {OBSTACLE(rotation), &vec3_type, "[0, 0, 0]", {-MAX_KEY_ANGLE, MAX_KEY_ANGLE},
     "Degrees about each axis, applied Z first, then X, then Y."},
    {OBSTACLE(ground), &flag_type, "true",
     .help = "Whether feet may stand on it. It is solid either way."},
    {OBSTACLE(motion), &motion_type, .table = &motion_table,
     .help = "Eases it to another place and back, again and again. Left out, it is still."},
};
TABLE(obstacle, .has_variants = true);

#define SPIDER(key) .timed = true, KEY(key, SpiderDef, key)

static const Field ability_item = {.type = &keyword_type, .keywords = ability_name};

static const Field spider[] = {
    {KEY(start, SpiderDef, start), &place_type, "[0, 0]", {-MAX_KEY_POSITION, MAX_KEY_POSITION},
     "Where it stands at first. With a y, on the first ground below that. On a planet, two "
     "numbers are [latitude, longitude]."},
    {.name = "heading", .type = &heading_type, "null", {-MAX_KEY_ANGLE, MAX_KEY_ANGLE},
     "Degrees at the start: 0 faces +Z and 90 faces +X, or on a planet north and east. null faces "
     "the first target."},

    {SPIDER(pairs_of_legs), &count_type, "4", {1, MAX_PAIRS},
     "Pairs of legs, spread evenly along the body."},
    {SPIDER(body_width), &number_type, "0.75", {MIN_KEY_LENGTH, MAX_SPIDER_VALUE},
     "From the body's centre line to the hips."},
    {SPIDER(body_length), &number_type, "0.9", {MIN_KEY_LENGTH, MAX_SPIDER_VALUE},
     "From the body's middle to the front hips, and to the back ones."},
    {.name = "body_box", .type = &body_box_type, NULL, {MIN_KEY_LENGTH, MAX_KEY_VALUE},
     "The body's collision box. Until set, it is [2.2 body_width, 1, 3.2 body_length].",
     .timed = true},
    {SPIDER(body_default_height), &number_type, "2.4", {MIN_KEY_LENGTH, MAX_SPIDER_VALUE},
     "The body's usual height above the mean of the feet."},
    {SPIDER(body_min_height), &number_type, "1", {0, MAX_SPIDER_VALUE},
     "The lowest that it ducks to."},
    {SPIDER(body_max_height), &number_type, "4", {MIN_KEY_LENGTH, MAX_SPIDER_VALUE},
     "The highest that it rises to."},
    {SPIDER(body_height_step), &number_type, "0.15", {MIN_KEY_LENGTH, MAX_SPIDER_VALUE},
     "The step of the search for a free height."},
    {SPIDER(body_tilt), &number_type, "0.5", {0, 1},
     "0 keeps the body level; 1 follows the plane of the feet."},

    {SPIDER(bone_lengths), &bones_type, "[2, 1.5, 1.5]", {MIN_KEY_LENGTH, MAX_SPIDER_VALUE},
     "The bones of each leg, from hip to tip."},
    {SPIDER(handle_distance), &number_type, "1.8", {0, MAX_SPIDER_VALUE},
     "From a hip outwards to its foot's rest point."},
    {SPIDER(pole_delta), &vec3_type, "[1.79, 2.75, -0.3]", {-MAX_SPIDER_VALUE, MAX_SPIDER_VALUE},
     "What the knees face: y above the hip, and the length of (x, z) beyond the rest point."},
    {SPIDER(ik_iterations), &count_type, "10", {1, 1000},
     "The most FABRIK passes for a leg in one step."},
    {SPIDER(ik_delta), &number_type, "0.01", {0, MAX_SPIDER_VALUE},
     "The passes stop once the tip is this near its target."},
    {SPIDER(snap_back_strength), &number_type, "0", {0, 1},
     "How far a leg is drawn to its rest pose before it is solved."},

    {SPIDER(step_gap), &number_type, "1.4", {MIN_KEY_LENGTH, MAX_SPIDER_VALUE},
     "A foot stays put until its target is this far away."},
    {SPIDER(leg_speed), &number_type, "8", {MIN_KEY_LENGTH, MAX_SPIDER_VALUE},
     "A swinging foot's usual speed. It may go up to three times as fast."},
    {SPIDER(step_lift), &number_type, "0.4", {0, MAX_SPIDER_VALUE},
     "How high a swinging foot rises."},
    {SPIDER(zigzag), &number_type, "0.4", {0, 1},
     "The stagger of the feet at the start, as a share of step_gap."},
    {SPIDER(max_step_height), &number_type, "4", {MIN_KEY_LENGTH, MAX_SPIDER_VALUE},
     "How far above a foot's target the search for ground starts."},
    {SPIDER(max_slope), &number_type, "65", {0, 90},
     "The steepest face that a foot stands on, in degrees."},

    {SPIDER(move_speed), &number_type, "3", {0, MAX_SPIDER_VALUE},
     "The cruising speed."},
    {SPIDER(slow_distance), &number_type, "10", {0, MAX_KEY_VALUE},
     "It slows down within this distance of the last target."},
    {SPIDER(stop_distance), &number_type, "3.5", {0, MAX_KEY_VALUE},
     "It has arrived within this distance of the last target."},
    {SPIDER(min_speed), &number_type, "0.3", {0, MAX_SPIDER_VALUE},
     "The least speed that it slows to on the way in."},
    {SPIDER(acceleration), &number_type, "10", {MIN_KEY_LENGTH, MAX_KEY_VALUE},
     "The most that its speed changes in a second."},
    {SPIDER(turn_speed), &number_type, "120", {MIN_KEY_LENGTH, MAX_KEY_ANGLE},
     "The most degrees that it turns in a second."},
    {SPIDER(waypoint_radius), &number_type, "1.5", {0, MAX_KEY_VALUE},
     "A target on the way is passed within this distance."},

    {SPIDER(when_blocked), &abilities_type, "[]", .item = &ability_item,
     .help = "What to try, in order, when the way is blocked. With nothing to try, it stops."},
    {SPIDER(jump_height), &number_type, "6.5", {0, MAX_SPIDER_VALUE},
     "The most that the body rises in a jump, from where it stood."},
    {SPIDER(jump_distance), &number_type, "16", {0, MAX_SPIDER_VALUE},
     "The longest jump, seen from above."},
    {SPIDER(gravity), &number_type, "9.8", {0.01, MAX_SPIDER_VALUE},
     "The acceleration of a fall."},
};
TABLE(spider, .has_variants = false);

static const Field event[] = {
    {KEY(time, EventDraft, time), &number_type, NULL, {0, MAX_KEY_TIME},
     "When it happens, in seconds.", .required = true},
    {KEY(set, EventDraft, set), &changes_type, .required = true,
     .help = "The new values, under dotted keys or in nested objects."},
};
TABLE(event, .has_variants = false);

static const Field obstacle_item = {.type = &object_type, .table = &obstacle_table};
static const Field target_item = {.type = &place_type, .range = {-MAX_KEY_POSITION, MAX_KEY_POSITION}};
static const Field event_item = {.type = &object_type, .table = &event_table};

static const Field scene[] = {
    {KEY(version, SceneDraft, version), &version_type, "1", {1, SCENE_VERSION},
     "The version of the scene format."},
    {KEY(name, SceneDraft, name), &text_type,
     .help = "A title. By default, the file's name without its extension."},
    {.name = "extends", .type = &extends_type,
     .help = "Scenes to merge in order under this one, relative to its folder."},
    {KEY(seed, SceneDraft, terrain.seed), &seed_type, "0", {0, UINT32_MAX},
     "Picks the terrain's noise."},
    {.name = "simulation", .type = &object_type, .table = &simulation_table,
     .help = "The timestep and the length of the run."},
    {.name = "terrain", .type = &object_type, .table = &terrain_table,
     .help = "The ground."},
    {KEY(surface, SceneDraft, surface), &object_type, .table = &surface_table,
     .help = "The colours and the texture layers of the ground."},
    {KEY(plants, SceneDraft, plants), &list_type, "[]", {0, MAX_SPECIES},
     "Species of plants and rocks. The spider walks through them.",
     .item = &species_item, sizeof(SpeciesDraft)},
    {KEY(obstacles, SceneDraft, obstacles), &list_type, "[]", {0, MAX_OBSTACLES},
     "Solids to walk on, over and under.", .item = &obstacle_item, sizeof(ObstacleDraft)},
    {KEY(spider, SceneDraft, spider), &object_type, .table = &spider_table,
     .help = "The spider's build and its gait."},
    {KEY(path, SceneDraft, path), &list_type, "[]", {0, MAX_TARGETS},
     "The targets in order. With none, the spider stands for the whole duration.",
     .timed = true, .item = &target_item, sizeof(Place)},
    {KEY(target_speed, SceneDraft, target_speed), &number_type, "0", {0, MAX_SPIDER_VALUE},
     "Above 0, the target travels along the path at this speed and the spider chases it."},
    {.name = "viewer", .type = &object_type, .table = &viewer_table,
     .help = "The flight of `tarsus fly` over a planet."},
    {KEY(events, SceneDraft, events), &list_type, "[]", {0, MAX_EVENTS},
     "Changes during the run.", .item = &event_item, sizeof(EventDraft)},
    {KEY(expect, SceneDraft, expect), &expect_type,
     .help = "What summary.json must say, or the run fails."},
};
TABLE(scene, .has_variants = false);

// clang-format on

const Field scene_field = {.type = &object_type, .table = &scene_table};
