#include "formats/urdf/urdf_read.h"

#include "io/path.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define MAX_URDF_NUMBER 1e6
#define MIN_URDF_VELOCITY 1e-3

typedef struct {
    const char *path;
    const XmlElement *robot;
    Arena *arena;
    Error *error;
    UrdfLink *links;
    int link_count, shape_count;
} UrdfReader;

__attribute__((format(printf, 3, 4))) static void
set_error_at(const UrdfReader *reader, const XmlElement *element, const char *format, ...)
{
    Error fault;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fault.message, sizeof fault.message, format, arguments);
    va_end(arguments);
    error_set(reader->error, "%s:%d: %s", reader->path, element->line, fault.message);
}

#define REFUSE_ELEMENT(reader, element, ...)                                                       \
    (set_error_at(reader, element, __VA_ARGS__), (Status)TARSUS_ERROR_INPUT)

static Status read_text(const UrdfReader *reader, const XmlElement *element, const char *name,
                        const char **text)
{
    *text = xml_attribute(element, name);
    return *text != NULL && **text != '\0'
        ? TARSUS_OK
        : REFUSE_ELEMENT(reader, element, "<%s> needs the attribute %s", element->name, name);
}

/* Leaves `numbers` as they are if there is no such element or attribute. */
static Status read_numbers(const UrdfReader *reader, const XmlElement *element, const char *name,
                           double numbers[], size_t count)
{
    const char *text = xml_attribute(element, name);
    if (element != NULL && text != NULL && !xml_numbers(text, numbers, count)) {
        return REFUSE_ELEMENT(reader, element, "%s of <%s> must be %zu number%s, not \"%.60s\"",
                              name, element->name, count, count == 1 ? "" : "s", text);
    }
    return TARSUS_OK;
}

static Status read_vector(const UrdfReader *reader, const XmlElement *element, const char *name,
                          Vec3 *vector)
{
    double numbers[] = {vector->x, vector->y, vector->z};
    TRY(read_numbers(reader, element, name, numbers, 3));
    *vector = vec(numbers[0], numbers[1], numbers[2]);
    return element == NULL || vec_length(*vector) <= MAX_URDF_NUMBER
        ? TARSUS_OK
        : REFUSE_ELEMENT(reader, element, "%s of <%s> is past the limit of %g", name, element->name,
                         MAX_URDF_NUMBER);
}

static Status read_length(const UrdfReader *reader, const XmlElement *element, const char *name,
                          double *length)
{
    *length = -1;
    TRY(read_numbers(reader, element, name, length, 1));
    return *length >= 0 && *length <= MAX_URDF_NUMBER
        ? TARSUS_OK
        : REFUSE_ELEMENT(reader, element, "<%s> needs a %s from 0 to %g", element->name, name,
                         MAX_URDF_NUMBER);
}

/* Roll about X, then pitch about Y, then yaw about Z. */
static Vec3 turned_by(Vec3 a, Vec3 rpy)
{
    return vec_rotate(vec_rotate(vec_rotate(a, vec(1, 0, 0), rpy.x), vec(0, 1, 0), rpy.y),
                      vec(0, 0, 1), rpy.z);
}

static Status read_origin(const UrdfReader *reader, const XmlElement *owner, Affine *origin)
{
    const XmlElement *element = xml_child(owner, "origin");
    Vec3 rpy = {0, 0, 0};
    *origin = AFFINE_IDENTITY;
    TRY(read_vector(reader, element, "xyz", &origin->origin));
    TRY(read_vector(reader, element, "rpy", &rpy));
    const Basis *axes = &origin->axes;
    origin->axes =
        (Basis){turned_by(axes->x, rpy), turned_by(axes->y, rpy), turned_by(axes->z, rpy)};
    return TARSUS_OK;
}

static int index_of(const char *const words[], int count, const char *word)
{
    int index = count - 1;
    while (index >= 0 && strcmp(words[index], word) != 0) {
        index--;
    }
    return index;
}

static Status read_geometry(const UrdfReader *reader, const XmlElement *owner, UrdfShape *shape)
{
    static const char *const kinds[] = {"box", "cylinder", "sphere", "capsule", "mesh"};
    const XmlElement *geometry = xml_child(owner, "geometry");
    const XmlElement *element = geometry != NULL ? geometry->first_child : NULL;
    const int kind = element != NULL ? index_of(kinds, COUNT_OF(kinds), element->name) : -1;
    if (kind < 0) {
        return REFUSE_ELEMENT(
            reader, owner, "<%s> needs a <geometry> with a box, cylinder, sphere, capsule or mesh",
            owner->name);
    }
    shape->kind = (UrdfShapeKind)kind;
    shape->line = element->line;
    if (shape->kind == URDF_MESH) {
        shape->size = vec(1, 1, 1);
        TRY(read_text(reader, element, "filename", &shape->file));
        return read_vector(reader, element, "scale", &shape->size);
    }
    if (shape->kind == URDF_BOX) {
        const char *size = NULL;
        TRY(read_text(reader, element, "size", &size));
        return read_vector(reader, element, "size", &shape->size);
    }
    TRY(read_length(reader, element, "radius", &shape->radius));
    return shape->kind == URDF_SPHERE ? TARSUS_OK
                                      : read_length(reader, element, "length", &shape->length);
}

/* The <color> of the material with this name among the children of `owner`, or NULL. */
static const XmlElement *colour_within(const XmlElement *owner, const char *name)
{
    FOR_EACH_XML_CHILD (material, owner, "material") {
        if (xml_attribute_is(material, "name", name) && xml_child(material, "color") != NULL) {
            return xml_child(material, "color");
        }
    }
    return NULL;
}

/* A material is defined at the top of the file, or in any visual that uses it. */
static const XmlElement *colour_named(const XmlElement *robot, const char *name)
{
    const XmlElement *colour = colour_within(robot, name);
    FOR_EACH_XML_CHILD (link, robot, "link") {
        colour = colour != NULL ? colour : colour_within(xml_child(link, "visual"), name);
    }
    return colour;
}

static Status read_material(const UrdfReader *reader, const XmlElement *material, UrdfShape *shape)
{
    const XmlElement *colour = xml_child(material, "color");
    if (colour == NULL && material != NULL) {
        colour = colour_named(reader->robot, xml_attribute(material, "name"));
    }
    double rgba[4] = {0};
    TRY(read_numbers(reader, colour, "rgba", rgba, 4));
    shape->has_colour = xml_attribute(colour, "rgba") != NULL;
    shape->colour = colour_from_shares(rgba);
    return TARSUS_OK;
}

static Status read_shapes(UrdfReader *reader, const XmlElement *link, const char *name,
                          UrdfShapes *shapes)
{
    const size_t count = xml_count(link, name);
    reader->shape_count += (int)count;
    if (reader->shape_count > MAX_URDF_SHAPES) {
        return REFUSE_ELEMENT(reader, link, "is past the limit of %d shapes", MAX_URDF_SHAPES);
    }
    UrdfShape *shape = arena_zeroed(reader->arena, count * sizeof *shape);
    if (shape == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    *shapes = (UrdfShapes){shape, (int)count};
    FOR_EACH_XML_CHILD (element, link, name) {
        TRY(read_origin(reader, element, &shape->origin));
        TRY(read_geometry(reader, element, shape));
        TRY(read_material(reader, xml_child(element, "material"), shape++));
    }
    return TARSUS_OK;
}

int urdf_find_link(const Urdf *urdf, const char *name)
{
    int index = urdf->link_count - 1;
    while (index >= 0 && strcmp(urdf->links[index].name, name) != 0) {
        index--;
    }
    return index;
}

static int link_named(const UrdfReader *reader, const char *name)
{
    return urdf_find_link(&(Urdf){reader->path, reader->links, reader->link_count}, name);
}

static Status read_link(UrdfReader *reader, const XmlElement *element)
{
    UrdfLink link = {.parent = NO_LINK,
                     .joint = {"", URDF_FIXED, AFFINE_IDENTITY, .axis = {1, 0, 0}}};
    TRY(read_text(reader, element, "name", &link.name));
    if (link_named(reader, link.name) != NO_LINK) {
        return REFUSE_ELEMENT(reader, element, "there is already a link named %s", link.name);
    }
    TRY(read_shapes(reader, element, "visual", &link.visuals));
    TRY(read_shapes(reader, element, "collision", &link.collisions));
    reader->links[reader->link_count++] = link;
    return TARSUS_OK;
}

static Status read_limits(const UrdfReader *reader, const XmlElement *element, UrdfJoint *joint)
{
    const XmlElement *limit = xml_child(element, "limit");
    TRY(read_numbers(reader, limit, "velocity", &joint->velocity, 1));
    joint->velocity = fabs(joint->velocity);
    if (limit != NULL && joint->velocity > 0 && joint->velocity < MIN_URDF_VELOCITY) {
        return REFUSE_ELEMENT(reader, limit,
                              "the velocity of %s must be at least %g, or 0 for no limit",
                              joint->name, MIN_URDF_VELOCITY);
    }
    if (joint->kind == URDF_CONTINUOUS) {
        joint->lower = -PI;
        joint->upper = PI;
        return TARSUS_OK;
    }
    if (limit == NULL) {
        return REFUSE_ELEMENT(reader, element,
                              "the revolute joint %s needs a <limit>, or the type continuous",
                              joint->name);
    }
    TRY(read_numbers(reader, limit, "lower", &joint->lower, 1));
    TRY(read_numbers(reader, limit, "upper", &joint->upper, 1));
    /* Some files write a huge number for no limit. */
    joint->lower = clamp(joint->lower, -MAX_URDF_NUMBER, MAX_URDF_NUMBER);
    joint->upper = clamp(joint->upper, -MAX_URDF_NUMBER, MAX_URDF_NUMBER);
    return joint->lower <= joint->upper
        ? TARSUS_OK
        : REFUSE_ELEMENT(reader, limit,
                         "the lower limit of %s (%g) must not be over the upper (%g)", joint->name,
                         joint->lower, joint->upper);
}

static Status read_motion(const UrdfReader *reader, const XmlElement *element, UrdfJoint *joint)
{
    static const char *const kinds[] = {"fixed",     "revolute", "continuous",
                                        "prismatic", "floating", "planar"};
    const char *type = NULL;
    TRY(read_text(reader, element, "type", &type));
    const int kind = index_of(kinds, COUNT_OF(kinds), type);
    if (kind < 0) {
        return REFUSE_ELEMENT(reader, element,
                              "the type of %s must be fixed, revolute, continuous, prismatic, "
                              "floating or planar, not \"%s\"",
                              joint->name, type);
    }
    joint->kind = (UrdfJointKind)kind;
    joint->mimics = xml_child(element, "mimic") != NULL;
    if (joint->kind != URDF_REVOLUTE && joint->kind != URDF_CONTINUOUS) {
        return TARSUS_OK;
    }
    TRY(read_vector(reader, xml_child(element, "axis"), "xyz", &joint->axis));
    joint->axis = vec_unit_or(joint->axis, vec(0, 0, 0));
    if (vec_length2(joint->axis) == 0) {
        return REFUSE_ELEMENT(reader, element, "the axis of %s must not be zero", joint->name);
    }
    return read_limits(reader, element, joint);
}

/* `end` is "parent" or "child". */
static Status read_end(const UrdfReader *reader, const XmlElement *joint, const char *end,
                       int *link)
{
    const char *name = xml_attribute(xml_child(joint, end), "link");
    if (name == NULL) {
        return REFUSE_ELEMENT(reader, joint, "a joint needs <%s link=\"NAME\"/>", end);
    }
    *link = link_named(reader, name);
    return *link != NO_LINK
        ? TARSUS_OK
        : REFUSE_ELEMENT(reader, joint, "this joint's %s is %s, but no link has that name", end,
                         name);
}

static Status read_joint(const UrdfReader *reader, const XmlElement *element)
{
    int parent = NO_LINK;
    int child = NO_LINK;
    TRY(read_end(reader, element, "parent", &parent));
    TRY(read_end(reader, element, "child", &child));
    UrdfLink *link = &reader->links[child];
    if (link->parent != NO_LINK) {
        return REFUSE_ELEMENT(reader, element,
                              "%s is already the child of the joint %s; the links must form a tree",
                              link->name, link->joint.name);
    }
    link->parent = parent;
    link->joint.line = element->line;
    TRY(read_text(reader, element, "name", &link->joint.name));
    TRY(read_origin(reader, element, &link->joint.origin));
    return read_motion(reader, element, &link->joint);
}

/* Copies a link and all below it to `sorted`, parents first. */
static void move_subtree(const UrdfReader *reader, int link, int parent, UrdfLink sorted[],
                         int *count)
{
    const int place = (*count)++;
    sorted[place] = reader->links[link];
    sorted[place].parent = parent;
    for (int child = 0; child < reader->link_count; child++) {
        if (reader->links[child].parent == link) {
            move_subtree(reader, child, place, sorted, count);
        }
    }
}

static int depth_of(const UrdfReader *reader, int link)
{
    int depth = 0;
    for (; link != NO_LINK && depth <= MAX_URDF_DEPTH; link = reader->links[link].parent) {
        depth++;
    }
    return depth;
}

static Status sort_links(const UrdfReader *reader, UrdfLink sorted[])
{
    int root = NO_LINK;
    for (int i = 0; i < reader->link_count; i++) {
        const UrdfLink *link = &reader->links[i];
        if (depth_of(reader, i) > MAX_URDF_DEPTH) {
            return REFUSE_ELEMENT(
                reader, reader->robot,
                "the joints above %s form a loop, or a chain of more than %d links", link->name,
                MAX_URDF_DEPTH);
        }
        if (link->parent == NO_LINK && root != NO_LINK) {
            return REFUSE_ELEMENT(reader, reader->robot,
                                  "no joint connects %s to %s; the links must form one tree",
                                  link->name, reader->links[root].name);
        }
        root = link->parent == NO_LINK ? i : root;
    }
    int count = 0;
    move_subtree(reader, root, NO_LINK, sorted, &count);
    return TARSUS_OK;
}

/* An expanded file may still declare xacro's namespace, and keep macros in its <gazebo> parts. */
static bool uses_xacro(const XmlElement *element)
{
    bool found = strncmp(element->name, "xacro:", strlen("xacro:")) == 0;
    for (const char **text = element->attributes; *text != NULL; text++) {
        found = found || strstr(*text, "${") != NULL || strstr(*text, "$(arg") != NULL;
    }
    for (const XmlElement *child = element->first_child; child != NULL; child = child->next) {
        found = found || (!xml_is(child, "gazebo") && uses_xacro(child));
    }
    return found;
}

Status refuse_xacro(const char *path, Error *error)
{
    const char *name = path_name(path);
    const int stem = (int)(name - path) + (int)strcspn(name, ".");
    return FAIL(error, TARSUS_ERROR_INPUT,
                "%s holds xacro macros; expand them with `xacro %s > %.*s-expanded.urdf`", path,
                path, stem, path);
}

static Status check_robot(const UrdfReader *reader, size_t link_count)
{
    const XmlElement *robot = reader->robot;
    if (!xml_is(robot, "robot")) {
        return REFUSE_ELEMENT(reader, robot, "is not a URDF: it begins with <%s>, not <robot>",
                              robot->name);
    }
    if (uses_xacro(robot)) {
        return refuse_xacro(reader->path, reader->error);
    }
    return link_count > 0 && link_count <= MAX_URDF_LINKS
        ? TARSUS_OK
        : REFUSE_ELEMENT(reader, robot, "a robot must have from 1 to %d links, not %zu",
                         MAX_URDF_LINKS, link_count);
}

Status urdf_parse(const char *path, const XmlElement *root, Arena *arena, Urdf *urdf, Error *error)
{
    UrdfReader reader = {path, root, arena, .error = error};
    const size_t count = xml_count(root, "link");
    TRY(check_robot(&reader, count));
    reader.links = arena_zeroed(arena, count * sizeof(UrdfLink));
    UrdfLink *sorted = arena_zeroed(arena, count * sizeof(UrdfLink));
    if (reader.links == NULL || sorted == NULL) {
        return FAIL_MEMORY(error);
    }
    FOR_EACH_XML_CHILD (link, root, "link") {
        TRY(read_link(&reader, link));
    }
    FOR_EACH_XML_CHILD (joint, root, "joint") {
        TRY(read_joint(&reader, joint));
    }
    *urdf = (Urdf){path, sorted, (int)count};
    return sort_links(&reader, sorted);
}
