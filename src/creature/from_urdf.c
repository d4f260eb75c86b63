#include "creature/from_urdf.h"

#include "creature/robot/limbs.h"
#include "creature/robot/pieces.h"

#include <string.h>

#define PLAIN_COLOUR vec(170, 174, 180)

/* Shares of a leg's length. */
#define STAND_IN_RADIUS 0.035
#define THINNEST_BODY 0.05
#define THICKEST_LEG 0.06

static Status pose_links(Robot *robot)
{
    const Urdf *urdf = &robot->urdf;
    robot->links = arena_zeroed(robot->scratch, (size_t)urdf->link_count * sizeof *robot->links);
    if (robot->links == NULL) {
        return FAIL_MEMORY(robot->error);
    }
    /* A URDF has X forward, Y left and Z up. */
    const Basis turn = basis_from_euler(vec(0, -robot->request->facing, 0));
    robot->links[0].pose.axes = (Basis){turn.z, turn.x, turn.y};
    for (int i = 1; i < urdf->link_count; i++) {
        const UrdfJoint *joint = &urdf->links[i].joint;
        const RobotLink *parent = &robot->links[urdf->links[i].parent];
        robot->links[i].pose = affine_compose(&parent->pose, &joint->origin);
        robot->links[i].part = joint_is_hinge(joint) ? i : parent->part;
    }
    return TARSUS_OK;
}

/* A hinge's origin, or the tip after the last. */
static Vec3 leg_point(const Robot *robot, const RobotLeg *leg, int index)
{
    return index < leg->count ? robot->links[leg->links[index]].pose.origin : leg->tip;
}

static double mean_leg_length(const Robot *robot)
{
    double sum = 0;
    for (const RobotLeg *leg = robot->legs; leg < robot->legs + robot->leg_count; leg++) {
        for (int i = 0; i < leg->count; i++) {
            sum += vec_distance(leg_point(robot, leg, i), leg_point(robot, leg, i + 1));
        }
    }
    return sum / robot->leg_count;
}

/* The box holds the hips and the trunk's shapes, and is centred between the hips. */
static void fit_body(const Robot *robot, CreatureModel *model)
{
    Bounds hips = bounds_empty();
    model->body_node = part_above(robot, robot->legs[0].links[0]);
    for (const RobotLeg *leg = robot->legs; leg < robot->legs + robot->leg_count; leg++) {
        hips = bounds_union(hips, bounds_around(leg_point(robot, leg, 0), 0));
        while (!link_is_under(robot, leg->links[0], model->body_node)) {
            model->body_node = part_above(robot, model->body_node);
        }
    }
    Bounds body = hips;
    for (const RobotLink *link = robot->links + model->body_node;
         link < robot->links + robot->urdf.link_count; link++) {
        for (const Piece *piece = robot->links[link->part].is_trunk ? link->solid : NULL;
             piece != NULL; piece = piece->next) {
            for (size_t i = 0; i < piece->mesh.vertex_count; i++) {
                body = bounds_union(body, bounds_around(piece_vertex(link, piece, i), 0));
            }
        }
    }
    Vec3 centre = bounds_middle(&hips);
    centre.y = bounds_middle(&body).y;
    const double least = THINNEST_BODY * mean_leg_length(robot);
    const Vec3 half = vec_max(vec_sub(body.high, centre), vec_sub(centre, body.low));
    model->body_box = vec_max(vec_scale(half, 2), vec(least, least, least));
    model->origin = vec_sub(vec(0, 0, 0), centre);
}

/* How far a link's shapes typically lie from its bone: the least half-width across it. */
static double bone_thickness(const RobotLink *link, Vec3 from, Vec3 to)
{
    const Vec3 along = vec_unit_or(vec_sub(to, from), vec(0, 0, 1));
    const Basis frame = basis_facing(vec_perpendicular(along), along);
    Bounds bounds = bounds_empty();
    for (const Piece *piece = link->solid; piece != NULL; piece = piece->next) {
        for (size_t i = 0; i < piece->mesh.vertex_count; i++) {
            const Vec3 point = basis_to_local(&frame, piece_vertex(link, piece, i));
            bounds = bounds_union(bounds, bounds_around(point, 0));
        }
    }
    const Vec3 size = vec_sub(bounds.high, bounds.low);
    return link->solid != NULL ? lesser(size.x, size.y) / 2 : HUGE_VAL;
}

/* A capsule is as thick as the thinnest of the long bones, so that it stays within them all. */
static void fit_radii(const Robot *robot, CreatureModel *model)
{
    const double length = mean_leg_length(robot);
    double thinnest = HUGE_VAL;
    model->foot_radius = 0;
    for (const RobotLeg *leg = robot->legs; leg < robot->legs + robot->leg_count; leg++) {
        model->foot_radius = greater(model->foot_radius, leg->foot_radius);
        for (int i = 0; i < leg->count; i++) {
            const Vec3 from = leg_point(robot, leg, i);
            const Vec3 to = leg_point(robot, leg, i + 1);
            if (vec_distance(from, to) > length / (1.5 * leg->count)) {
                thinnest = lesser(thinnest, bone_thickness(&robot->links[leg->links[i]], from, to));
            }
        }
    }
    model->leg_radius = isinf(thinnest) ? (double)NAN : lesser(thinnest, THICKEST_LEG * length);
}

static bool part_is_drawn(const Robot *robot, int part)
{
    for (int i = part; i < robot->urdf.link_count; i++) {
        if (robot->links[i].part == part && robot->links[i].drawn != NULL) {
            return true;
        }
    }
    return false;
}

static Status draw_stand_ins(Robot *robot, const CreatureModel *model)
{
    const double radius = STAND_IN_RADIUS * mean_leg_length(robot);
    for (const RobotLeg *leg = robot->legs; leg < robot->legs + robot->leg_count; leg++) {
        for (int i = 0; i < leg->count; i++) {
            const int link = leg->links[i];
            const bool is_missing = robot->links[link].drawn == NULL
                && (robot->urdf.links[link].visuals.count > 0 || !part_is_drawn(robot, link));
            if (is_missing) {
                TRY(robot_draw_capsule(robot, link, leg_point(robot, leg, i),
                                       leg_point(robot, leg, i + 1), radius));
            }
        }
    }
    return part_is_drawn(robot, model->body_node)
        ? TARSUS_OK
        : robot_draw_box(robot, model->body_node, vec_negate(model->origin), model->body_box);
}

static const char *kept_text(const Robot *robot, const char *text)
{
    return arena_text(robot->request->arena, text, strlen(text));
}

static Status make_nodes(const Robot *robot, CreatureModel *model)
{
    model->node_count = robot->urdf.link_count;
    CreatureNode *nodes =
        arena_zeroed(robot->request->arena, (size_t)model->node_count * sizeof *nodes);
    for (int i = 0; i < model->node_count && nodes != NULL; i++) {
        const UrdfLink *link = &robot->urdf.links[i];
        nodes[i] = (CreatureNode){kept_text(robot, link->name), i > 0 ? link->parent : NO_NODE,
                                  link->joint.origin, NO_NODE};
        nodes = nodes[i].name != NULL ? nodes : NULL;
    }
    model->nodes = nodes;
    return nodes != NULL ? TARSUS_OK : FAIL_MEMORY(robot->error);
}

static Status make_meshes(const Robot *robot, CreatureModel *model)
{
    size_t count = 0;
    for (int i = 0; i < robot->urdf.link_count; i++) {
        for (const Piece *piece = robot->links[i].drawn; piece != NULL; piece = piece->next) {
            count++;
        }
    }
    CreatureMesh *mesh = arena_zeroed(robot->request->arena, count * sizeof *mesh);
    CreatureBinding *binding = arena_zeroed(robot->request->arena, count * sizeof *binding);
    if (mesh == NULL || binding == NULL) {
        return FAIL_MEMORY(robot->error);
    }
    model->meshes = mesh;
    model->mesh_count = (int)count;
    for (int i = 0; i < robot->urdf.link_count; i++) {
        for (const Piece *piece = robot->links[i].drawn; piece != NULL;
             piece = piece->next, mesh++) {
            *binding = (CreatureBinding){i, piece->origin};
            *mesh = piece->mesh;
            mesh->bindings = binding++;
            mesh->binding_count = 1;
            mesh->colour = piece->has_colour ? mesh->colour : PLAIN_COLOUR;
        }
    }
    return TARSUS_OK;
}

/* A range of more than a whole turn is cut to the one that is nearest to being about 0. */
static void set_limits(Hinge *hinge, const UrdfJoint *joint)
{
    hinge->min = greater(joint->lower, lesser(-PI, joint->upper - 2 * PI));
    hinge->max = lesser(joint->upper, hinge->min + 2 * PI);
}

static Status warn_of_held_joints(const Robot *robot, const RobotLeg *leg)
{
    for (int i = leg->links[leg->count - 1]; i > leg->links[0]; i = robot->urdf.links[i].parent) {
        const UrdfJoint *joint = &robot->urdf.links[i].joint;
        if (joint->kind != URDF_FIXED && !joint_is_hinge(joint)) {
            Error warning;
            error_set(&warning,
                      "%s:%d: %s is held at 0, since a leg moves only by revolute joints "
                      "that have a range and mimic no other",
                      robot->urdf.path, joint->line, joint->name);
            TRY(robot_warn(robot, &warning));
        }
    }
    return TARSUS_OK;
}

static Status make_leg(const Robot *robot, int index, Vec3 origin, CreatureLeg *made)
{
    const RobotLeg *leg = &robot->legs[index];
    LegDef *def = &made->def;
    for (int i = 0; i <= leg->count; i++) {
        made->joints[i] = vec_add(leg_point(robot, leg, i), origin);
    }
    def->hip = made->joints[0];
    def->source = index;
    def->chain.count = def->bones.count = leg->count;
    made->foot_node = leg->foot_link;
    for (int i = 0; i < leg->count; i++) {
        const UrdfJoint *joint = &robot->urdf.links[leg->links[i]].joint;
        Hinge *hinge = &def->chain.hinges[i];
        hinge->axis = basis_to_world(&robot->links[leg->links[i]].pose.axes, joint->axis);
        hinge->bone = vec_sub(leg_point(robot, leg, i + 1), leg_point(robot, leg, i));
        set_limits(hinge, joint);
        made->nodes[i] = leg->links[i];
        def->bones.lengths[i] = vec_length(hinge->bone);
        def->top_speeds[i] = joint->velocity;
        def->hinge_names[i] = kept_text(robot, joint->name);
        if (def->hinge_names[i] == NULL) {
            return FAIL_MEMORY(robot->error);
        }
    }
    return warn_of_held_joints(robot, leg);
}

static Status make_legs(const Robot *robot, CreatureModel *model)
{
    CreatureLeg *legs =
        arena_zeroed(robot->request->arena, (size_t)robot->leg_count * sizeof *legs);
    if (legs == NULL) {
        return FAIL_MEMORY(robot->error);
    }
    model->legs = legs;
    model->leg_count = robot->leg_count;
    for (int i = 0; i < robot->leg_count; i++) {
        TRY(make_leg(robot, i, model->origin, &legs[i]));
    }
    return TARSUS_OK;
}

static Status build_model(Robot *robot, CreatureModel *model)
{
    const char *path = robot->request->path;
    const XmlElement *root = NULL;
    TRY(xml_read(path, robot->scratch, &root, robot->error));
    TRY(urdf_parse(path, root, robot->scratch, &robot->urdf, robot->error));
    TRY(pose_links(robot));
    TRY(robot_load_pieces(robot));
    TRY(robot_find_legs(robot));
    *model = (CreatureModel){.rotation = robot->links[0].pose.axes, .height = (double)NAN};
    fit_body(robot, model);
    fit_radii(robot, model);
    TRY(draw_stand_ins(robot, model));
    TRY(make_nodes(robot, model));
    TRY(make_meshes(robot, model));
    return make_legs(robot, model);
}

Status creature_from_urdf(const UrdfRequest *request, CreatureModel *model, Error *error)
{
    Arena scratch = {0};
    Robot robot = {.request = request, .scratch = &scratch, .error = error};
    const Status status = build_model(&robot, model);
    arena_free(&scratch);
    return status;
}
