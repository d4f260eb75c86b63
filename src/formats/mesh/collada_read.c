#include "formats/mesh/collada_read.h"

#include "base/affine.h"
#include "base/trig.h"
#include "formats/mesh/triangulate.h"

#include <stdlib.h>
#include <string.h>

/* Nodes can instance each other, so these bound the work that a small file can ask for. */
enum { MAX_NODE_DEPTH = 64, MAX_NODE_VISITS = 20000 };
#define MAX_NUMBERS_READ 1e8
#define MAX_ELEMENTS_SEARCHED 1e8

typedef struct {
    const XmlElement *root;
    const ColladaRequest *request;
    int visits, parts;
    double numbers_read, searched;
} Collada;

typedef struct {
    double *items;
    size_t count;
} Numbers;

/* One <triangles>, <polylist> or <polygons> while it is read. */
typedef struct {
    const XmlElement *element;
    const Affine *transform;
    Numbers positions, corner_counts, indices;
    size_t stride, offset; /* Of a corner's position among the indices. */
    Vec3 points[MAX_POLYGON_CORNERS];
    PolygonCorner corners[MAX_POLYGON_CORNERS];
    MeshTriangle triangles[MAX_POLYGON_CORNERS];
    Mesh mesh;
    MeshBuilder builder;
} Faces;

static Status refuse_element(const Collada *collada, const XmlElement *element, const char *fault)
{
    return FAIL(collada->request->error, TARSUS_ERROR_INPUT, "%s:%d: <%s> %s",
                collada->request->name, element->line, element->name, fault);
}

static const XmlElement *element_with_id(Collada *collada, const XmlElement *parent, const char *id)
{
    for (const XmlElement *child = parent->first_child;
         child != NULL && collada->searched++ < MAX_ELEMENTS_SEARCHED; child = child->next) {
        const XmlElement *found =
            xml_attribute_is(child, "id", id) ? child : element_with_id(collada, child, id);
        if (found != NULL) {
            return found;
        }
    }
    return NULL;
}

/* The element within `scope` that an attribute such as url="#id" refers to, or NULL. */
static const XmlElement *follow(Collada *collada, const XmlElement *scope, const XmlElement *from,
                                const char *attribute)
{
    const char *url = xml_attribute(from, attribute);
    return url != NULL && scope != NULL ? element_with_id(collada, scope, url + (url[0] == '#'))
                                        : NULL;
}

/* Replaces `numbers`, which the caller frees. An element that is NULL has none. */
static Status read_number_list(Collada *collada, const XmlElement *element, Numbers *numbers)
{
    const char *text = element != NULL ? element->text : "";
    const size_t most = strlen(text) / 2 + 1;
    free(numbers->items);
    *numbers = (Numbers){malloc(most * sizeof(double)), 0};
    if (numbers->items == NULL) {
        return FAIL_MEMORY(collada->request->error);
    }
    for (char *end = NULL; numbers->count < most; text = end) {
        numbers->items[numbers->count] = strtod(text, &end);
        if (end == text) {
            break;
        }
        numbers->count++;
    }
    collada->numbers_read += (double)numbers->count;
    if (element != NULL && collada->numbers_read > MAX_NUMBERS_READ) {
        return refuse_element(collada, element, "is past the limit of 100 million numbers");
    }
    return element == NULL || xml_numbers(text, NULL, 0)
        ? TARSUS_OK
        : refuse_element(collada, element, "must hold only numbers");
}

static Status read_inputs(Collada *collada, const XmlElement *mesh, Faces *faces)
{
    FOR_EACH_XML_CHILD (input, faces->element, "input") {
        const char *text = xml_attribute(input, "offset");
        const size_t offset = text != NULL ? strtoul(text, NULL, 10) % 256 : 0;
        faces->stride = offset >= faces->stride ? offset + 1 : faces->stride;
        faces->offset = xml_attribute_is(input, "semantic", "VERTEX") ? offset : faces->offset;
    }
    const XmlElement *array = NULL;
    FOR_EACH_XML_CHILD (input, xml_child(mesh, "vertices"), "input") {
        if (xml_attribute_is(input, "semantic", "POSITION")) {
            array = xml_child(follow(collada, mesh, input, "source"), "float_array");
        }
    }
    if (array == NULL) {
        return refuse_element(collada, faces->element, "has no positions");
    }
    TRY(read_number_list(collada, array, &faces->positions));
    return read_number_list(collada, xml_child(faces->element, "vcount"), &faces->corner_counts);
}

static Status add_polygon(const Collada *collada, Faces *faces, size_t first, int count)
{
    const size_t position_count = faces->positions.count / 3;
    const bool is_mirrored = affine_mirrors(faces->transform);
    for (int i = 0; i < count; i++) {
        const double index =
            faces->indices.items[(first + (size_t)i) * faces->stride + faces->offset];
        if (!(index >= 0 && index < (double)position_count)) {
            return refuse_element(collada, faces->element, "names a vertex that is not there");
        }
        const double *xyz = &faces->positions.items[3 * (size_t)index];
        faces->points[i] = affine_point(faces->transform, vec(xyz[0], xyz[1], xyz[2]));
        faces->corners[i].vertex = is_mirrored ? count - 1 - i : i;
        if (!vec_is_finite(faces->points[i])) {
            return refuse_element(collada, faces->element, "has a vertex that is not finite");
        }
    }
    if (count >= 3) {
        triangulate_polygon(faces->points, faces->corners, count, faces->triangles);
    }
    for (int i = 0; i < count - 2; i++) {
        const int *at = faces->triangles[i].corners;
        TRY(mesh_builder_add(
            &faces->builder,
            (const Vec3[]){faces->points[at[0]], faces->points[at[1]], faces->points[at[2]]}));
    }
    return TARSUS_OK;
}

/* Adds the polygons of one <p>. */
static Status add_polygons(const Collada *collada, Faces *faces)
{
    const size_t total = faces->indices.count / faces->stride;
    const double usual = xml_is(faces->element, "polygons") ? (double)total : 3;
    for (size_t first = 0, i = 0; first < total; i++) {
        const double count = i < faces->corner_counts.count ? faces->corner_counts.items[i] : usual;
        if (!(count >= 0 && count <= lesser((double)(total - first), MAX_POLYGON_CORNERS))) {
            return refuse_element(collada, faces->element,
                                  "has a face with a wrong count of corners");
        }
        TRY(add_polygon(collada, faces, first, (int)count));
        first += (size_t)count;
    }
    return TARSUS_OK;
}

/* The diffuse colour of the material that an <instance_geometry> binds to `symbol`. */
static bool find_colour(Collada *collada, const XmlElement *instance, const char *symbol,
                        Colour *colour)
{
    const XmlElement *material = NULL;
    const XmlElement *bound = xml_child(xml_child(instance, "bind_material"), "technique_common");
    FOR_EACH_XML_CHILD (binding, bound, "instance_material") {
        if (xml_attribute_is(binding, "symbol", symbol)) {
            material =
                follow(collada, xml_child(collada->root, "library_materials"), binding, "target");
        }
    }
    const XmlElement *effect = follow(collada, xml_child(collada->root, "library_effects"),
                                      xml_child(material, "instance_effect"), "url");
    const XmlElement *technique = xml_child(xml_child(effect, "profile_COMMON"), "technique");
    for (const XmlElement *shader = technique != NULL ? technique->first_child : NULL;
         shader != NULL; shader = shader->next) {
        const XmlElement *diffuse = xml_child(xml_child(shader, "diffuse"), "color");
        double rgba[4];
        if (diffuse != NULL && xml_numbers(diffuse->text, rgba, 4)) {
            *colour = colour_from_shares(rgba);
            return true;
        }
    }
    return false;
}

static Status fill_faces(Collada *collada, const XmlElement *instance, const XmlElement *mesh,
                         Faces *faces)
{
    TRY(read_inputs(collada, mesh, faces));
    FOR_EACH_XML_CHILD (list, faces->element, "p") {
        TRY(read_number_list(collada, list, &faces->indices));
        TRY(add_polygons(collada, faces));
    }
    if (faces->mesh.triangle_count == 0) {
        return TARSUS_OK;
    }
    collada->parts++;
    Colour colour;
    const bool has_colour =
        find_colour(collada, instance, xml_attribute(faces->element, "material"), &colour);
    return collada->request->sink(collada->request->context, &faces->mesh,
                                  has_colour ? &colour : NULL);
}

static Status read_faces(Collada *collada, const XmlElement *instance, const XmlElement *mesh,
                         const XmlElement *element, const Affine *transform)
{
    const ColladaRequest *request = collada->request;
    Faces *faces = calloc(1, sizeof *faces);
    if (faces == NULL) {
        return FAIL_MEMORY(request->error);
    }
    faces->element = element;
    faces->transform = transform;
    faces->stride = 1;
    faces->builder =
        (MeshBuilder){request->name, request->budget, &faces->mesh, .error = request->error};
    const Status status = fill_faces(collada, instance, mesh, faces);
    mesh_builder_free(&faces->builder);
    mesh_free(&faces->mesh);
    free(faces->positions.items);
    free(faces->corner_counts.items);
    free(faces->indices.items);
    free(faces);
    return status;
}

static Status count_visit(Collada *collada, const XmlElement *element, int depth)
{
    return depth <= MAX_NODE_DEPTH && collada->visits++ < MAX_NODE_VISITS
        ? TARSUS_OK
        : refuse_element(collada, element, "is past the limit of 20000 parts, nested 64 deep");
}

static Status read_instance(Collada *collada, const XmlElement *instance, const Affine *transform)
{
    const XmlElement *mesh = xml_child(
        follow(collada, xml_child(collada->root, "library_geometries"), instance, "url"), "mesh");
    for (const XmlElement *child = mesh != NULL ? mesh->first_child : NULL; child != NULL;
         child = child->next) {
        TRY(count_visit(collada, child, 0));
        if (xml_is(child, "triangles") || xml_is(child, "polylist") || xml_is(child, "polygons")) {
            TRY(read_faces(collada, instance, mesh, child, transform));
        }
    }
    return TARSUS_OK;
}

/* The identity for an element that is no transform. False for one with the wrong numbers. */
static bool read_transform(const XmlElement *element, Affine *step)
{
    double n[16] = {0};
    bool is_valid = true;
    *step = AFFINE_IDENTITY;
    if (xml_is(element, "matrix")) {
        is_valid = xml_numbers(element->text, n, 16);
        *step = (Affine){{{n[0], n[4], n[8]}, {n[1], n[5], n[9]}, {n[2], n[6], n[10]}},
                         {n[3], n[7], n[11]}};
    } else if (xml_is(element, "translate")) {
        is_valid = xml_numbers(element->text, n, 3);
        step->origin = vec(n[0], n[1], n[2]);
    } else if (xml_is(element, "scale")) {
        is_valid = xml_numbers(element->text, n, 3);
        step->axes = (Basis){{n[0], 0, 0}, {0, n[1], 0}, {0, 0, n[2]}};
    } else if (xml_is(element, "rotate")) {
        is_valid = xml_numbers(element->text, n, 4);
        const Vec3 axis = vec_unit_or(vec(n[0], n[1], n[2]), vec(1, 0, 0));
        const SinCos half = sincos_degrees(is_valid ? fmod(n[3], 360) / 2 : 0);
        step->axes = basis_from_quat(
            (Quat){axis.x * half.sin, axis.y * half.sin, axis.z * half.sin, half.cos});
    }
    return is_valid;
}

/* A node's transforms come before what it holds. */
static Status read_node(Collada *collada, const XmlElement *node, Affine transform, int depth)
{
    for (const XmlElement *child = node != NULL ? node->first_child : NULL; child != NULL;
         child = child->next) {
        TRY(count_visit(collada, child, depth));
        Affine step;
        if (!read_transform(child, &step)) {
            return refuse_element(collada, child, "has the wrong count of numbers");
        }
        transform = affine_compose(&transform, &step);
        if (xml_is(child, "instance_geometry")) {
            TRY(read_instance(collada, child, &transform));
        } else if (xml_is(child, "node")) {
            TRY(read_node(collada, child, transform, depth + 1));
        } else if (xml_is(child, "instance_node")) {
            TRY(read_node(collada, follow(collada, collada->root, child, "url"), transform,
                          depth + 1));
        }
    }
    return TARSUS_OK;
}

Status collada_parse(const XmlElement *root, const ColladaRequest *request)
{
    Collada collada = {root, .request = request};
    const XmlElement *unit = xml_child(xml_child(root, "asset"), "unit");
    double metres = 1;
    if (xml_attribute(unit, "meter") != NULL
        && !xml_numbers(xml_attribute(unit, "meter"), &metres, 1)) {
        return refuse_element(&collada, unit, "must give a number of metres");
    }
    const XmlElement *scenes = xml_child(root, "library_visual_scenes");
    const XmlElement *scene = follow(
        &collada, scenes, xml_child(xml_child(root, "scene"), "instance_visual_scene"), "url");
    const Affine to_metres = {{{metres, 0, 0}, {0, metres, 0}, {0, 0, metres}}, {0, 0, 0}};
    TRY(read_node(&collada, scene != NULL ? scene : xml_child(scenes, "visual_scene"), to_metres,
                  0));
    return collada.parts > 0
        ? TARSUS_OK
        : FAIL(request->error, TARSUS_ERROR_INPUT, "%s has no faces in its scene", request->name);
}
