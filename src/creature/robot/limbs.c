#include "creature/robot/limbs.h"

#include "base/buffer.h"
#include "base/spelling.h"
#include "creature/robot/feet.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#define SET_FEET "set spider.model.feet to the names of the links that it stands on"

/* A last bone under this share of its leg's length belongs to the foot, as a wheel or a pad. */
#define SHORTEST_LAST_BONE 0.03

enum { MAX_LISTED = 12 };

/* The longest chain of hinges that begins with a part's own. */
typedef struct {
    int hinges;
    double length;
    int end;            /* The part in which it ends. */
    RobotFoot foot;     /* Of that part. */
    double branches[2]; /* The lengths of the two longest chains of 2 hinges or more below it. */
} Chain;

typedef struct {
    int hip, end; /* Parts. */
    int hinges;
    double length;
} Limb;

typedef struct {
    Robot *robot;
    Chain *chains; /* By part. */
    Limb *limbs;
    int limb_count;
} LimbSearch;

static Vec3 place_of(const Robot *robot, int link)
{
    return robot->links[link].pose.origin;
}

static void offer_branch(const Robot *robot, Chain chains[], int part)
{
    const int above = part_above(robot, part);
    const Chain *branch = &chains[part];
    Chain *chain = &chains[above];
    if (branch->hinges >= MIN_HINGES) {
        chain->branches[1] =
            greater(chain->branches[1], lesser(chain->branches[0], branch->length));
        chain->branches[0] = greater(chain->branches[0], branch->length);
    }
    const double length =
        branch->length + vec_distance(place_of(robot, part), place_of(robot, above));
    if (chain->hinges == 0 || length > chain->length) {
        chain->hinges = branch->hinges + 1;
        chain->length = length;
        chain->end = branch->end;
        chain->foot = branch->foot;
    }
}

/* From the leaves up. A part ends its own chain if all that turns on it is small, like a rotor. */
static void measure_chains(const Robot *robot, Chain chains[])
{
    for (int part = robot->urdf.link_count - 1; part > 0; part--) {
        if (robot->links[part].part != part) {
            continue;
        }
        const RobotFoot foot = robot_find_foot(robot, part);
        const double length = vec_distance(foot.tip, place_of(robot, part));
        Chain *chain = &chains[part];
        if (chain->hinges == 0 || (chain->hinges == 2 && chain->length < length / 2)) {
            *chain = (Chain){1, length, part, .foot = foot};
        }
        offer_branch(robot, chains, part);
    }
}

static void mark_trunk_from(Robot *robot, int part)
{
    for (; part != NO_LINK; part = part_above(robot, part)) {
        robot->links[part].is_trunk = true;
    }
}

/* Fingers branch too, but they are short beside legs. */
static void find_limbs(LimbSearch *search)
{
    Robot *robot = search->robot;
    const Chain *chains = search->chains;
    double longest = 0;
    for (int part = 0; part < robot->urdf.link_count; part++) {
        longest = greater(longest, chains[part].branches[1]);
    }
    for (int part = 0; part < robot->urdf.link_count; part++) {
        if (part == 0 || chains[part].branches[1] > longest / 2) {
            mark_trunk_from(robot, part);
        }
    }
    for (int part = 1; part < robot->urdf.link_count; part++) {
        const Chain *chain = &chains[part];
        if (chain->hinges >= MIN_HINGES && !robot->links[part].is_trunk
            && robot->links[part_above(robot, part)].is_trunk) {
            search->limbs[search->limb_count++] =
                (Limb){part, chain->end, chain->hinges, chain->length};
        }
    }
}

/* Whether a word of the name, in snake_case or CamelCase, begins with `word`. */
static bool name_has(const char *name, const char *word)
{
    for (const char *at = name; *at != '\0'; at++) {
        const bool begins =
            at == name || !isalpha((unsigned char)at[-1]) || isupper((unsigned char)*at);
        if (begins && strncasecmp(at, word, strlen(word)) == 0) {
            return true;
        }
    }
    return false;
}

static bool limb_is_named(const Robot *robot, const Limb *limb, const char *const words[])
{
    for (; *words != NULL; words++) {
        for (int i = limb->hip; i < robot->urdf.link_count && link_is_under(robot, i, limb->hip);
             i++) {
            if (name_has(robot->urdf.links[i].name, *words)) {
                return true;
            }
        }
    }
    return false;
}

/* Whether it has a like, as legs do and a lone arm does not, and can reach as low as the rest. */
static bool is_built_as_leg(const LimbSearch *search, const Limb *limb)
{
    const double lowest = place_of(search->robot, limb->hip).y - limb->length;
    bool has_like = false;
    for (const Limb *other = search->limbs; other < search->limbs + search->limb_count; other++) {
        has_like = has_like
            || (other != limb && other->hinges == limb->hinges
                && fabs(other->length - limb->length) <= 0.25 * limb->length);
        const double ground = place_of(search->robot, other->hip).y - 0.5 * other->length;
        if (lowest > ground && other->length < 3 * limb->length) {
            return false;
        }
    }
    return has_like;
}

/* Follows the hinges from the trunk down to `end`, which is the link that bears `foot`. */
static Status add_leg(Robot *robot, int end, RobotFoot foot)
{
    int parts[MAX_URDF_DEPTH];
    int count = 0;
    double length = 0;
    Vec3 below = foot.tip;
    for (int part = robot->links[end].part; !robot->links[part].is_trunk;
         part = part_above(robot, part)) {
        parts[count++] = part;
        length += vec_distance(place_of(robot, part), below);
        below = place_of(robot, part);
    }
    int last = 0;
    while (last < count
           && vec_distance(place_of(robot, parts[last]), foot.tip)
               <= greater(SHORTEST_LAST_BONE * length, foot.radius)) {
        last++;
    }
    const char *name = robot->urdf.links[end].name;
    if (last == 1 && robot->links[parts[0]].solid == NULL && count <= 3 && foot.radius == 0) {
        return FAIL(robot->error, TARSUS_ERROR_INPUT,
                    "%s: nothing shows where the link %s ends; give it a shape that can be read, "
                    "or fix a link to it at the foot",
                    robot->urdf.path, name);
    }
    if (count - last < MIN_HINGES || count - last > MAX_HINGES || robot->leg_count == MAX_LEGS) {
        return FAIL(robot->error, TARSUS_ERROR_INPUT,
                    "%s: the leg that ends in %s has %d revolute joints of its own, but there may "
                    "be up to %d legs, of %d to %d each; " SET_FEET,
                    robot->urdf.path, name, count - last, MAX_LEGS, MIN_HINGES, MAX_HINGES);
    }
    RobotLeg *leg = &robot->legs[robot->leg_count++];
    *leg = (RobotLeg){.tip = foot.tip, .foot_radius = foot.radius, .foot_link = end};
    while (count > last) {
        leg->links[leg->count++] = parts[--count];
    }
    return TARSUS_OK;
}

static Status add_if_leg(const LimbSearch *search, const Limb *limb)
{
    static const char *const of_legs[] = {"leg",  "foot",  "toe",   "thigh", "calf", "shank",
                                          "shin", "tibia", "femur", "knee",  "coxa", NULL};
    static const char *const of_others[] = {
        "arm",    "hand",    "wrist", "grip",   "finger", "claw",  "head", "neck", "jaw",
        "mandib", "antenna", "tail",  "camera", "gimbal", "lidar", "wing", NULL};
    Robot *robot = search->robot;
    const bool is_named_leg = limb_is_named(robot, limb, of_legs);
    if (!is_named_leg && limb_is_named(robot, limb, of_others)) {
        return TARSUS_OK;
    }
    if (is_named_leg || is_built_as_leg(search, limb)) {
        return add_leg(robot, limb->end, search->chains[limb->hip].foot);
    }
    Error warning;
    error_set(&warning,
              "%s: the limb that ends in %s does not look like a leg, and is held still; "
              "to choose the legs, " SET_FEET,
              robot->urdf.path, robot->urdf.links[limb->end].name);
    return robot_warn(robot, &warning);
}

/* Fails with `problem`, and lists the links in which chains of hinges end. */
static Status refuse_with_candidates(const Robot *robot, const Chain chains[], const char *problem)
{
    Buffer list = {0};
    int count = 0;
    for (int part = 1; part < robot->urdf.link_count; part++) {
        if (chains[part].end == part && count++ < MAX_LISTED) {
            buffer_add(&list, "%s%s", count > 1 ? ", " : "", robot->urdf.links[part].name);
        }
    }
    const Status status = list.failed
        ? FAIL_MEMORY(robot->error)
        : FAIL(robot->error, TARSUS_ERROR_INPUT, "%s: %s; " SET_FEET ". The candidates are %s%s",
               robot->urdf.path, problem,
               count > 0 ? buffer_text(&list) : "none: no joint is revolute",
               count > MAX_LISTED ? " and more" : "");
    buffer_free(&list);
    return status;
}

static Status find_named_foot(const Robot *robot, const Chain chains[], const char *name, int *link)
{
    *link = urdf_find_link(&robot->urdf, name);
    if (*link != NO_LINK) {
        return TARSUS_OK;
    }
    Suggestion suggestion = {.typed = name};
    for (int i = 0; i < robot->urdf.link_count; i++) {
        suggestion_consider(&suggestion, robot->urdf.links[i].name);
    }
    Error problem;
    if (suggestion.best != NULL) {
        error_set(&problem, "no link is named %s (did you mean %s?)", name, suggestion.best);
    } else {
        error_set(&problem, "no link is named %s", name);
    }
    return refuse_with_candidates(robot, chains, problem.message);
}

/* The trunk is whatever two feet both hang from. */
static Status add_named_legs(Robot *robot, const Chain chains[])
{
    const UrdfRequest *request = robot->request;
    int feet[MAX_LEGS];
    robot->links[0].is_trunk = true;
    for (int i = 0; i < request->foot_count; i++) {
        TRY(find_named_foot(robot, chains, request->feet[i], &feet[i]));
        for (int j = 0; j < i; j++) {
            int shared = robot->links[feet[i]].part;
            while (!link_is_under(robot, feet[j], shared)) {
                shared = part_above(robot, shared);
            }
            mark_trunk_from(robot, shared);
        }
    }
    for (int i = 0; i < request->foot_count; i++) {
        TRY(add_leg(robot, feet[i], robot_find_foot(robot, feet[i])));
    }
    return TARSUS_OK;
}

Status robot_find_legs(Robot *robot)
{
    const size_t count = (size_t)robot->urdf.link_count;
    LimbSearch search = {robot, arena_zeroed(robot->scratch, count * sizeof(Chain)),
                         arena_zeroed(robot->scratch, count * sizeof(Limb)), 0};
    if (search.chains == NULL || search.limbs == NULL) {
        return FAIL_MEMORY(robot->error);
    }
    measure_chains(robot, search.chains);
    if (robot->request->foot_count > 0) {
        TRY(add_named_legs(robot, search.chains));
    } else {
        find_limbs(&search);
    }
    for (const Limb *limb = search.limbs; limb < search.limbs + search.limb_count; limb++) {
        TRY(add_if_leg(&search, limb));
    }
    return robot->leg_count >= 2
        ? TARSUS_OK
        : refuse_with_candidates(robot, search.chains, "two legs or more were not found");
}
