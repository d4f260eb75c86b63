#include "export/plant_files.h"

#include "formats/table/csv.h"
#include "render/model/lathe_mesh.h"
#include "render/model/plant_model.h"

#include <stdio.h>

enum { FULL_SIDES = 8, STAND_IN_SIDES = 4, PLANT_NAME_SIZE = 256 };

#define PLANT_ROUGHNESS 0.9

void plants_write_csv(Writer *writer, const PlantSet *plant_set)
{
    writer_text(writer, "species,x,y,z,qx,qy,qz,qw,size,height,slope,polarity,detail\n");
    for (int i = 0; i < plant_set->count; i++) {
        const Plant *plant = &plant_set->plants[i];
        const Vec3 at = plant->position;
        const Quat rotation = plant->rotation;
        const double *ground = plant->measures;
        const double numbers[] = {at.x,
                                  at.y,
                                  at.z,
                                  rotation.x,
                                  rotation.y,
                                  rotation.z,
                                  rotation.w,
                                  plant->size,
                                  ground[MEASURE_HEIGHT],
                                  ground[MEASURE_SLOPE],
                                  ground[MEASURE_POLARITY]};
        csv_text(writer, plant_set->species_list.species[plant->species].name);
        for (size_t column = 0; column < COUNT_OF(numbers); column++) {
            csv_number(writer, numbers[column]);
        }
        csv_text(writer, plant->is_near ? "full" : "stand-in");
        csv_end_row(writer);
    }
}

static Status add_mesh(Glb *glb, const Species *species, bool is_near, int material, int *mesh,
                       Error *error)
{
    const Plant unit = {.rotation = IDENTITY_TRANSFORM.rotation, .size = 1, .is_near = is_near};
    Part parts[MAX_PLANT_PARTS];
    LatheMesh lathe_mesh = {0};
    for (int i = 0, count = plant_parts(species, &unit, parts); i < count; i++) {
        lathe_mesh_add_plain(&lathe_mesh, &parts[i], is_near ? FULL_SIDES : STAND_IN_SIDES);
    }
    IndexedMesh model;
    const Status status = lathe_mesh_view(&lathe_mesh, true, &model, error);
    if (status == TARSUS_OK) {
        char name[PLANT_NAME_SIZE];
        snprintf(name, sizeof name, "%s%s", species->name, is_near ? "" : " stand-in");
        model.has[ATTRIBUTE_JOINT] = false;
        *mesh = glb_add_mesh(glb, name, &model, material, true);
    }
    lathe_mesh_free(&lathe_mesh);
    return status;
}

static Status add_species(Glb *glb, const Species *species, const Plant plants[], int count,
                          int material, Error *error)
{
    Buffer *nodes = &glb->lists[GLB_NODES];
    char name[PLANT_NAME_SIZE];
    snprintf(name, sizeof name, "plants: %s", species->name);
    const int first = glb_open_node(glb, name, &IDENTITY_TRANSFORM, true) + 1;
    buffer_add(nodes, ", \"children\": [");
    for (int i = 0; i < count; i++) {
        buffer_add(nodes, i > 0 ? ", %d" : "%d", first + i);
    }
    buffer_add(nodes, "]}");
    int meshes[2] = {-1, -1};
    for (const Plant *plant = plants; plant < plants + count; plant++) {
        int *mesh = &meshes[plant->is_near];
        TRY(*mesh < 0 ? add_mesh(glb, species, plant->is_near, material, mesh, error) : TARSUS_OK);
        const Vec3 scale = vec(plant->size, plant->size, plant->size);
        glb_open_node(glb, species->name, &(NodeTransform){plant->position, plant->rotation, scale},
                      false);
        buffer_add(nodes, ", \"mesh\": %d}", *mesh);
    }
    return TARSUS_OK;
}

Status plants_to_glb(const PlantSet *plant_set, Glb *glb, Error *error)
{
    if (plant_set->count == 0) {
        return TARSUS_OK;
    }
    const Colour white = {UINT8_MAX, UINT8_MAX, UINT8_MAX};
    const int material = glb_add_material(glb, "plants", white, PLANT_ROUGHNESS, true);
    for (int first = 0, end = 0; first < plant_set->count; first = end) {
        const int species = plant_set->plants[first].species;
        while (end < plant_set->count && plant_set->plants[end].species == species) {
            end++;
        }
        TRY(add_species(glb, &plant_set->species_list.species[species], &plant_set->plants[first],
                        end - first, material, error));
    }
    return TARSUS_OK;
}
