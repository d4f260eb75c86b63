#include "scene/schema/spider_keys.h"

#include "scene/schema/key_limits.h"

#define MIN_SPIDER_VALUE 1e-6 /* Allows the finest length of a mite, in metres. */
#define MIN_TEMPO 0.001
#define MAX_TEMPO 1000
#define MAX_SECONDARY_MOTION 4

static const char *ability_name(int index)
{
    static const char *const names[] = {[ABILITY_DETOUR] = "detour",
                                        [ABILITY_CLIMB] = "climb",
                                        [ABILITY_JUMP] = "jump",
                                        [ABILITY_DESTROY] = "destroy",
                                        NULL};
    return names[index];
}

static const char *jump_style_name(int index)
{
    static const char *const names[] = {[JUMP_FLAT] = "flat", [JUMP_NATURAL] = "natural", NULL};
    return names[index];
}

static bool has_bone_lengths(const void *leg)
{
    return ((const LegDraft *)leg)->bone_lengths.count > 0;
}

static bool has_pole(const void *leg)
{
    return vec_length2(((const LegDraft *)leg)->pole) > 0;
}

static bool has_joints(const void *leg)
{
    return ((const LegDraft *)leg)->joints.count > 0;
}

static bool has_legs_in_pairs(const void *spider)
{
    return leg_source_key(spider) == NULL;
}

static bool has_model(const void *spider)
{
    return ((const SpiderDraft *)spider)->model.file.path != NULL;
}

// clang-format off

static const Field joint[] = {
    {KEY(axis, JointDraft, axis), &vec3_type, NULL, {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "The direction of the hinge's axis in the body's space, with every angle at 0. Angles are "
     "right-handed about it.", .required = true},
    {KEY(min, JointDraft, min), &number_type, "-180", {-360, 360},
     "The least angle, in degrees."},
    {KEY(max, JointDraft, max), &number_type, "180", {-360, 360},
     "The greatest angle, in degrees."},
    {KEY(bone, JointDraft, bone), &vec3_type, NULL, {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "From this hinge to the next, or to the tip, in the body's space with every angle at 0.",
     .required = true, .is_build = true},
    {KEY(rest, JointDraft, rest), &optional_number_type, "null", {-360, 360},
     "An angle near the one at which the leg stands, in degrees. It picks the way that a knee "
     "bends. With null for every joint, the pose furthest from the limits is found; otherwise null "
     "is the middle of the range."},
    {KEY(max_speed, JointDraft, max_speed), &automatic_number_type, "null",
     {MIN_SPIDER_VALUE, MAX_KEY_VALUE},
     "The fastest that the hinge turns, in degrees a second. With null there is no limit."},
};
TABLE(joint, .has_variants = false);

static const Field joint_item = {.type = &object_type, .table = &joint_table, .is_build = true};

static const Field leg[] = {
    {KEY(hip, LegDraft, hip), &vec3_type, NULL, {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "Where the leg joins the body, in the body's space: X left, Y up and Z forward.",
     .required = true, .is_build = true},
    {KEY(rest, LegDraft, rest), &ground_point_type, NULL, {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "Where the foot stands, in the body's space.", .required = true, .is_build = true},
    {KEY(mirror, LegDraft, mirror), &flag_type, "false",
     .help = "Whether to add the leg's twin across X = 0."},
    {KEY(bone_lengths, LegDraft, bone_lengths), &bones_type, NULL,
     {MIN_SPIDER_VALUE, MAX_KEY_VALUE},
     "The lengths of the bones from hip to tip, for a leg that FABRIK solves.",
     .is_build = true, .is_used = has_bone_lengths},
    {KEY(pole, LegDraft, pole), &vec3_type, NULL, {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "With `bone_lengths`, the direction in which the knees bend. By default it is backwards if "
     "the foot is about under its hip, and otherwise follows `pole_delta`.", .is_used = has_pole},
    {KEY(joints, LegDraft, joints), &list_type, NULL, {0, MAX_HINGES},
     "A chain of 2 to 8 hinges from hip to tip, in place of `bone_lengths`.",
     .item = &joint_item, sizeof(JointDraft), .is_build = true, .is_used = has_joints},
};
TABLE(leg, .has_variants = false);

static const Field leg_item = {.type = &object_type, .table = &leg_table, .is_build = true};

static const Field foot_item = {.type = &text_type, .range = {1, MAX_NAME_BYTES}};

static const Field model[] = {
    {KEY(file, ModelDraft, file), &file_type,
     .help = "A URDF robot (.urdf) or a glTF model (.glb or .gltf), relative to the scene file."},
    {KEY(feet, ModelDraft, feet), &list_type, "[]", {0, MAX_LEGS},
     "The name of the link or node at the end of each leg. With none, the legs are searched for.",
     .item = &foot_item, sizeof(const char *)},
    {KEY(facing, ModelDraft, facing), &number_type, "0", {-360, 360},
     "The way that the model faces in its file, in degrees to the left of a URDF's +X or a "
     "glTF's +Z."},
    {KEY(scale, ModelDraft, scale), &number_type, "1", {MIN_SPIDER_VALUE, MAX_KEY_VALUE},
     "The length of one of the file's units, in the scene's.", .is_build = true},
    {KEY(origin, ModelDraft, origin), &vec3_type, NULL, {-MAX_KEY_POSITION, MAX_KEY_POSITION},
     "Where the model's root lies in the body's space. By default, the body's centre is midway "
     "between the hips and halfway up the trunk.", .is_build = true},
};
TABLE(model, .has_variants = false);

#define SPIDER(key) .timed = true, KEY(key, SpiderDef, key)
#define LENGTH .dimension = {.length = 1}
#define TIME .dimension = {.time = 1}
#define RATE .dimension = {.time = -1}
#define SPEED .dimension = {.length = 1, .time = -1}
#define ACCELERATION .dimension = {.length = 1, .time = -2}
#define BUILD LENGTH, .is_build = true
#define IN_PAIRS .is_used = has_legs_in_pairs

static const Field ability_item = {.type = &keyword_type, .keywords = ability_name};

static const Field spider[] = {
    {KEY(start, SpiderDef, start), &place_type, "[0, 0]", {-MAX_KEY_POSITION, MAX_KEY_POSITION},
     "Where the spider starts. Given a y, it stands on the first surface below that height. On a "
     "planet, two numbers are [latitude, longitude] in degrees."},
    {.name = "heading", .type = &heading_type, "null", {-MAX_KEY_ANGLE, MAX_KEY_ANGLE},
     "The direction that it faces at the start, in degrees: 0 is +Z and 90 is +X, or on a planet "
     "north and east. With null, it faces the first target."},

    {KEY(scale, SpiderDraft, scale), &number_type, "1", {MIN_SPIDER_VALUE, MAX_KEY_VALUE},
     "Multiplies the creature's build, whether given or default. The other defaults follow.",
     .since = 2},
    {KEY(legs, SpiderDraft, legs), &list_type, "[]", {0, MAX_LEGS},
     "The legs one by one, in place of `pairs_of_legs`: 2 to 64, counting mirrored twins.",
     .item = &leg_item, sizeof(LegDraft), .is_build = true, .since = 2,
     .advice = "to give only their number, set pairs_of_legs"},
    {KEY(model, SpiderDraft, model), &object_type, .table = &model_table,
     .help = "A file that gives the legs and the body, in place of `pairs_of_legs`.",
     .is_build = true, .is_used = has_model, .since = 2},
    {SPIDER(leg_radius), &number_type, "0", {0, MAX_KEY_VALUE},
     "The radius of the capsule round each bone, in units. The default is less where the legs are "
     "close together.", BUILD, .since = 2, .initial_2 = "0.1"},
    {SPIDER(foot_radius), &number_type, "0", {0, MAX_KEY_VALUE},
     "The radius to which the last bone tapers, in units. A planted tip is this far from the "
     "ground.", BUILD, .since = 2},

    {SPIDER(pairs_of_legs), &count_type, "4", {1, MAX_PAIRS},
     "The number of pairs of legs, which are spread evenly along the body.", IN_PAIRS},
    {SPIDER(body_width), &number_type, "0.75", {MIN_SPIDER_VALUE, MAX_KEY_VALUE},
     "The sideways distance from the body's centre line to the hips, in units.", BUILD, IN_PAIRS},
    {SPIDER(body_length), &number_type, "0.9", {MIN_SPIDER_VALUE, MAX_KEY_VALUE},
     "The distance along the body from its middle to the front hips, and to the back ones, in "
     "units.", BUILD, IN_PAIRS},
    {.name = "body_box", .type = &body_box_type, NULL, {MIN_SPIDER_VALUE, MAX_KEY_VALUE},
     "The width, height and length of the body's collision box, in units. By default [2.2 * "
     "body_width, 1, 3.2 * body_length], where version 2 multiplies the 1 by the size. With "
     "`legs`, by default it encloses the hips.",
     .timed = true, BUILD},
    {SPIDER(body_default_height), &number_type, "2.4", {MIN_SPIDER_VALUE, MAX_KEY_VALUE},
     "The body's normal height above the mean position of the feet, in units.", LENGTH},
    {SPIDER(body_min_height), &number_type, "1", {0, MAX_KEY_VALUE},
     "The lowest body height when ducking under an obstacle, in units.", LENGTH},
    {SPIDER(body_max_height), &number_type, "4", {MIN_SPIDER_VALUE, MAX_KEY_VALUE},
     "The greatest body height when rising over an obstacle, in units.", LENGTH},
    {SPIDER(body_height_step), &number_type, "0.15", {MIN_SPIDER_VALUE, MAX_KEY_VALUE},
     "The spacing of the heights that are tried when the body must duck or rise, in units.", LENGTH},
    {SPIDER(body_tilt), &number_type, "0.5", {0, 1},
     "How much the body tilts with the ground: 0 keeps it level, and 1 makes it parallel to the "
     "plane of the feet."},
    {SPIDER(body_bob), &number_type, "0", {0, MAX_SECONDARY_MOTION},
     "How much the body rises and falls with its steps. 1 is about 1% of a leg's length.",
     .since = 2, .initial_2 = "1"},
    {SPIDER(body_sway), &number_type, "0", {0, MAX_SECONDARY_MOTION},
     "How much the body moves from side to side with its steps. 1 is about 1% of a leg's length.",
     .since = 2, .initial_2 = "1"},
    {SPIDER(body_lean), &number_type, "0", {0, MAX_SECONDARY_MOTION},
     "How much the body leans into starts, stops and turns. 1 is up to about 6 degrees.",
     .since = 2, .initial_2 = "1"},
    {SPIDER(idle_motion), &number_type, "0", {0, MAX_SECONDARY_MOTION},
     "How much the body breathes and shifts its weight at rest, with the feet still. 1 is about "
     "1% of a leg's length.", .since = 2},

    {SPIDER(bone_lengths), &bones_type, "[2, 1.5, 1.5]", {MIN_SPIDER_VALUE, MAX_KEY_VALUE},
     "The lengths of a leg's bones from hip to tip, in units. Their sum is the leg length.", BUILD, IN_PAIRS},
    {SPIDER(handle_distance), &number_type, "1.8", {0, MAX_KEY_VALUE},
     "The distance from a hip outwards to its foot's rest point, in units. It sets the width of "
     "the stance.", BUILD, IN_PAIRS},
    {SPIDER(pole_delta), &vec3_type, "[1.79, 2.75, -0.3]", {-MAX_KEY_VALUE, MAX_KEY_VALUE},
     "Places the pole target, the point that the knees bend towards. It is y units above the "
     "hip, and further out than the foot's rest point by the length of (x, z).", BUILD},
    {SPIDER(ik_iterations), &count_type, "10", {1, 1000},
     "The maximum number of iterations of the inverse kinematics solver, FABRIK, for one leg in "
     "one step."},
    {SPIDER(ik_delta), &number_type, "0.01", {0, MAX_KEY_VALUE},
     "The solver's tolerance: it stops once the leg's tip is this near its target, in units.", LENGTH},
    {SPIDER(snap_back_strength), &number_type, "0", {0, 1},
     "The fraction by which a leg is blended towards its standing pose before it is solved."},

    {SPIDER(gait), &gait_type, "\"alternate\"",
     .help = "The order in which the legs step: a name, or a duty factor and each leg's phase.",
     .since = 2, .initial_2 = "\"natural\""},
    {SPIDER(step_gap), &number_type, "1.4", {MIN_SPIDER_VALUE, MAX_KEY_VALUE},
     "A planted foot lifts once the point where it should stand is this far away, in units. It "
     "sets the length of a step.", LENGTH},
    {SPIDER(leg_speed), &number_type, "8", {MIN_SPIDER_VALUE, MAX_KEY_VALUE},
     "The normal speed of a swinging foot, in units a second. A foot may move up to three times "
     "as fast.", SPEED},
    {SPIDER(step_lift), &number_type, "0.4", {0, MAX_KEY_VALUE},
     "How high a swinging foot rises, in units.", LENGTH},
    {SPIDER(step_softness), &number_type, "0", {0, 1},
     "How gently a foot lifts and lands: at 0 with 40% of its peak speed, and at 1 from rest.",
     .since = 2, .initial_2 = "1"},
    {SPIDER(tidy_feet), &flag_type, "false",
     .help = "Whether the feet step to their rest points once the spider has stopped at its last "
             "target.", .since = 2, .initial_2 = "true"},
    {SPIDER(zigzag), &number_type, "0.4", {0, 1},
     "In the gait `alternate`, how far the feet are staggered forwards and backwards at the start, "
     "as a fraction of `step_gap`."},
    {SPIDER(max_step_height), &number_type, "4", {MIN_SPIDER_VALUE, MAX_KEY_VALUE},
     "How far above a foot's target the downward search for a foothold starts, in units. It "
     "limits the height of a step up.", LENGTH},
    {SPIDER(max_slope), &number_type, "65", {0, 90},
     "The steepest surface that a foot may stand on, in degrees."},

    {SPIDER(move_speed), &number_type, "3", {0, MAX_KEY_VALUE},
     "The cruising speed, in units a second.", SPEED},
    {SPIDER(slow_distance), &number_type, "10", {0, MAX_KEY_VALUE},
     "The distance from the last target at which the spider starts to slow down, in units.", LENGTH},
    {SPIDER(stop_distance), &number_type, "3.5", {0, MAX_KEY_VALUE},
     "The distance from the last target within which the spider has arrived, in units.", LENGTH},
    {SPIDER(stop_time), &number_type, "0", {0, MAX_KEY_VALUE},
     "The seconds in which it brakes evenly to a stop, starting no sooner than `slow_distance`. "
     "With 0, its speed falls with the square of the distance from there.",
     TIME, .since = 2, .initial_2 = "1.5"},
    {SPIDER(min_speed), &number_type, "0.3", {0, MAX_KEY_VALUE},
     "The lowest speed to which it slows as it nears the last target, in units a second.", SPEED},
    {SPIDER(acceleration), &number_type, "10", {MIN_SPIDER_VALUE, MAX_KEY_VALUE},
     "The limit on speeding up and slowing down, in units a second squared.", ACCELERATION},
    {SPIDER(turn_speed), &number_type, "120", {MIN_SPIDER_VALUE, MAX_KEY_VALUE},
     "The fastest rate of turn, in degrees a second.", RATE},
    {SPIDER(waypoint_radius), &number_type, "1.5", {0, MAX_KEY_VALUE},
     "A target other than the last counts as reached within this distance, in units.", LENGTH},

    {SPIDER(when_blocked), &abilities_type, "[]", .item = &ability_item,
     .help = "The ways of getting past an obstacle to try, in order. With none, a blocked spider "
             "stops."},
    {SPIDER(jump_height), &number_type, "6.5", {0, MAX_KEY_VALUE},
     "The greatest height that the body gains in a jump, above where it stood, in units.", LENGTH},
    {SPIDER(jump_distance), &number_type, "16", {0, MAX_KEY_VALUE},
     "The greatest horizontal length of a jump, in units.", LENGTH},
    {SPIDER(jump_style), &keyword_type, "\"flat\"", .keywords = jump_style_name,
     .help = "A flat jump takes the lowest arc, with a level body. A natural one takes the arc with "
             "the least take-off speed, pitches along it and trails its legs.",
     .since = 2, .initial_2 = "\"natural\""},
    {SPIDER(gravity), &number_type, "9.8", {0.01, MAX_KEY_VALUE},
     "The downward acceleration in a jump, in units a second squared. In version 2 it also sets "
     "the tempo of the defaults."},

    {SPIDER(max_acceleration), &automatic_number_type, "null", {MIN_SPIDER_VALUE, MAX_KEY_POSITION},
     "The limit on the body's acceleration upwards and downwards, and when it brakes for a leg, in "
     "units a second squared. With null, it is 20 metres a second squared, in the unit of length "
     "that the other keys suggest.", ACCELERATION, .since = 2, .initial_2 = "20"},
    {KEY(tempo, SpiderDef, tempo), &number_type, "1", {MIN_TEMPO, MAX_TEMPO},
     "Multiplies each of the walker's own times, such as its tick of 1/60 of a second.",
     TIME, .since = 2},
    {SPIDER(line_of_sight), &flag_type, "false",
     .help = "Whether a target counts as reached only if nothing stands in between.",
     .since = 2, .initial_2 = "true"},
};
_Static_assert(COUNT_OF(spider) <= MAX_TABLE_FIELDS, "read_object counts on it");
const FieldTable spider_table = {.fields = spider, .count = COUNT_OF(spider)};

// clang-format on
