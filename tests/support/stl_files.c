#include "support/stl_files.h"

#include <check.h>
#include <stdio.h>
#include <string.h>

static void put_word(FILE *file, uint32_t word)
{
    for (int shift = 0; shift < 32; shift += 8) {
        fputc((int)(word >> shift & 0xff), file);
    }
}

static void put_binary(FILE *file, const Mesh *mesh, const char *header)
{
    fprintf(file, "%-80s", header);
    put_word(file, (uint32_t)mesh->triangle_count);
    for (int i = 0; i < mesh->triangle_count; i++) {
        fwrite((char[12]){0}, 1, 12, file);
        for (int k = 0; k < 9; k++) {
            const float number =
                (float)vec_axis(mesh_corner(mesh, &mesh->triangles[i], k / 3), k % 3);
            uint32_t bits = 0;
            memcpy(&bits, &number, sizeof bits);
            put_word(file, bits);
        }
        fwrite((char[2]){0}, 1, 2, file);
    }
}

static void put_ascii(FILE *file, const Mesh *mesh)
{
    fputs("solid model\n", file);
    for (int i = 0; i < mesh->triangle_count; i++) {
        fputs("  facet normal 0 0 0\n    outer loop\n", file);
        for (int k = 0; k < 3; k++) {
            const Vec3 corner = mesh_corner(mesh, &mesh->triangles[i], k);
            fprintf(file, "      vertex %e %e %e\n", corner.x, corner.y, corner.z);
        }
        fputs("    endloop\n  endfacet\n", file);
    }
    fputs("endsolid model\n", file);
}

void stl_save(const char *path, const Mesh *mesh, const char *header)
{
    FILE *file = fopen(path, "wb");
    ck_assert_ptr_nonnull(file);
    if (header != NULL) {
        put_binary(file, mesh, header);
    } else {
        put_ascii(file, mesh);
    }
    ck_assert_int_eq(fclose(file), 0);
}
