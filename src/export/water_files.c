#include "export/water_files.h"

#include "formats/table/csv.h"
#include "render/model/water_mesh.h"
#include "terrain/fresh_water/water_build.h"

#define WATER_ROUGHNESS 0.15

/* A mesh has one colour, from this point of the water's gradient. */
#define MESH_SHADE (-0.3)

static void put_text(Writer *writer, const char *before, const char *text)
{
    writer_text(writer, before);
    writer_text(writer, text);
}

static void put_fixed(Writer *writer, const char *before, double value)
{
    writer_text(writer, before);
    writer_advance(writer, decimal_fixed(writer_reserve(writer, DECIMAL_FIXED_MAX), value));
}

/* A discharge may be too small for five decimals. */
static void put_exact(Writer *writer, const char *before, double value)
{
    char text[DECIMAL_SHORT_MAX];
    put_text(writer, before, decimal_round_trip(text, value));
}

static double rounded_discharge(const LinePoint *point)
{
    const double steps = 1e9;
    return round(point->discharge * steps) / steps;
}

void rivers_write_csv(Writer *writer, const WaterMap *map, const RiverLines *lines)
{
    writer_text(writer, "river,flows_into,end,x,y,z,height,width,discharge\n");
    for (int i = 0; i < lines->count; i++) {
        const RiverLine *line = &lines->lines[i];
        for (const LinePoint *at = line->points; at < line->points + line->count; at++) {
            const Vec3 position = water_position(map, at->place, at->level);
            csv_integer(writer, i);
            csv_integer(writer, line->flows_into);
            csv_text(writer, river_end_name(line->end));
            csv_number(writer, position.x);
            csv_number(writer, position.y);
            csv_number(writer, position.z);
            csv_number(writer, at->level);
            csv_number(writer, at->width);
            put_exact(writer, "", rounded_discharge(at));
            writer_text(writer, "\n");
        }
    }
}

static void put_line(Writer *writer, const WaterMap *map, const RiverLine *line)
{
    if (line->flows_into != NO_LINE) {
        put_exact(writer, ", \"properties\": {\"flows_into\": ", line->flows_into);
    } else {
        writer_text(writer, ", \"properties\": {\"flows_into\": null");
    }
    put_text(writer, ", \"end\": \"", river_end_name(line->end));
    for (int i = 0; i < line->count; i++) {
        put_fixed(writer, i == 0 ? "\",\n  \"widths\": [" : ", ", line->points[i].width);
    }
    for (int i = 0; i < line->count; i++) {
        put_exact(writer, i == 0 ? "],\n  \"discharges\": [" : ", ",
                  rounded_discharge(&line->points[i]));
    }
    writer_text(writer, "]},\n  \"geometry\": {\"type\": \"LineString\", \"coordinates\": [");
    for (int i = 0; i < line->count; i++) {
        const Vec3 position = water_position(map, line->points[i].place, line->points[i].level);
        put_fixed(writer, i == 0 ? "[" : "], [", position.x);
        put_fixed(writer, ", ", position.y);
        put_fixed(writer, ", ", position.z);
    }
    writer_text(writer, "]]}}");
}

void rivers_write_json(Writer *writer, const WaterMap *map, const RiverLines *lines)
{
    writer_text(writer, "{\"type\": \"FeatureCollection\", \"features\": [");
    for (int i = 0; i < lines->count; i++) {
        writer_text(writer, i > 0 ? ",\n" : "\n");
        put_exact(writer, " {\"type\": \"Feature\", \"id\": ", i);
        put_line(writer, map, &lines->lines[i]);
    }
    writer_text(writer, "\n]}\n");
}

/* Adds the node's index to `children`, unless the mesh has nothing in it. */
static void add_child(Glb *glb, const WaterMesh *mesh, const char *name, int children[], int *count)
{
    const IndexedMesh model = water_mesh_model(mesh);
    if (model.triangle_count == 0) {
        return;
    }
    const Colour bed = {BARE_LEVEL, BARE_LEVEL, BARE_LEVEL};
    const Colour colour = paint_over(bed, &mesh->map->style.colour, MESH_SHADE, 1);
    const int material = glb_add_material(glb, name, colour, WATER_ROUGHNESS, true);
    const int index = glb_add_mesh(glb, name, &model, material, true);
    children[(*count)++] = glb_open_node(glb, name, &IDENTITY_TRANSFORM, false);
    buffer_add(&glb->lists[GLB_NODES], ", \"mesh\": %d}", index);
}

static int add_root(Glb *glb, const WaterMesh *lakes, const WaterMesh *rivers,
                    const NodeTransform *transform)
{
    int children[2];
    int count = 0;
    add_child(glb, lakes, "lakes", children, &count);
    add_child(glb, rivers, "rivers", children, &count);
    if (count == 0) {
        return -1;
    }
    const int node = glb_open_node(glb, "water", transform, true);
    for (int i = 0; i < count; i++) {
        buffer_add(&glb->lists[GLB_NODES], "%s%d", i == 0 ? ", \"children\": [" : ", ",
                   children[i]);
    }
    buffer_add(&glb->lists[GLB_NODES], "]}");
    return node;
}

static Status add_water(const WaterMap *map, const Heightfield *ground,
                        const NodeTransform *transform, Glb *glb, int *node, Error *error)
{
    if (map == NULL) {
        return TARSUS_OK;
    }
    WaterMesh lakes = {0};
    WaterMesh rivers = {0};
    Status status = water_mesh_of_lakes(map, &lakes, error);
    if (status == TARSUS_OK) {
        status = water_mesh_of_rivers(map, ground, &rivers, error);
    }
    if (status == TARSUS_OK) {
        *node = add_root(glb, &lakes, &rivers, transform);
    }
    water_mesh_free(&lakes);
    water_mesh_free(&rivers);
    return status;
}

Status water_to_glb(const TerrainDef *terrain, const Surface *surface, const Landscape *landscape,
                    int threads, const NodeTransform *transform, Glb *glb, int *node, Error *error)
{
    *node = -1;
    if (!is_planet(terrain)) {
        return add_water(landscape->water, &landscape->field, transform, glb, node, error);
    }
    WaterMap *map = NULL;
    Status status = water_map_of_surface(terrain, surface, threads, &map, error);
    if (status == TARSUS_OK) {
        status = add_water(map, NULL, transform, glb, node, error);
    }
    water_map_free(map);
    return status;
}
