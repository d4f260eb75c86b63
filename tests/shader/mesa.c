#include "shader/mesa.h"

#include "base/little_endian.h"
#include "support/files.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

#include <check.h>
#include <stdio.h>
#include <stdlib.h>

enum { LOG_BYTES = 2000, NAME_BYTES = 256 };

/* libOSMesa exports few of OpenGL's functions, and hands out the rest by name. */
#define GL(function) ((__typeof__(&(function)))(void (*)(void))OSMesaGetProcAddress(#function))

static const char vertex_main[] = "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, "
                                  "gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0); }\n";

static void open_context(void)
{
    static OSMesaContext context;
    static unsigned char pixel[4];
    if (context != NULL) {
        return;
    }
    setenv("MESA_SHADER_CACHE_DISABLE", "true", 1);
    setenv("GALLIVM_PERF", "nopt", 0); /* Each shader runs once, so LLVM need not optimise it. */
    const int attributes[] = {OSMESA_PROFILE,
                              OSMESA_CORE_PROFILE,
                              OSMESA_CONTEXT_MAJOR_VERSION,
                              3,
                              OSMESA_CONTEXT_MINOR_VERSION,
                              3,
                              0};
    context = OSMesaCreateContextAttribs(attributes, NULL);
    ck_assert(context != NULL && OSMesaMakeCurrent(context, pixel, GL_UNSIGNED_BYTE, 1, 1));
    GLuint names[3];
    GL(glGenVertexArrays)(1, &names[0]);
    GL(glBindVertexArray)(names[0]);
    GL(glGenRenderbuffers)(1, &names[1]);
    GL(glBindRenderbuffer)(GL_RENDERBUFFER, names[1]);
    GL(glRenderbufferStorage)(GL_RENDERBUFFER, GL_R32F, POINT_COLUMNS, POINT_ROWS);
    GL(glGenFramebuffers)(1, &names[2]);
    GL(glBindFramebuffer)(GL_FRAMEBUFFER, names[2]);
    GL(glFramebufferRenderbuffer)(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, names[1]);
    GL(glViewport)(0, 0, POINT_COLUMNS, POINT_ROWS);
}

static void attach(GLuint program, GLenum stage, const char *version, const char *code)
{
    const char *source = formatted("#version %s\n%s", version, code);
    const GLuint shader = GL(glCreateShader)(stage);
    GL(glShaderSource)(shader, 1, &source, NULL);
    GL(glCompileShader)(shader);
    char log[LOG_BYTES] = "";
    GLint is_compiled = 0;
    GL(glGetShaderiv)(shader, GL_COMPILE_STATUS, &is_compiled);
    GL(glGetShaderInfoLog)(shader, sizeof log, NULL, log);
    ck_assert_msg(is_compiled != 0, "%s", log);
    GL(glAttachShader)(program, shader);
    GL(glDeleteShader)(shader);
}

static void load_texture(GLuint program, const char *name, int unit, GLenum format, int columns,
                         int rows, const float *texels)
{
    GLuint texture = 0;
    GL(glGenTextures)(1, &texture);
    GL(glActiveTexture)(GL_TEXTURE0 + (GLenum)unit);
    GL(glBindTexture)(GL_TEXTURE_2D, texture);
    GL(glTexParameteri)(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    GL(glTexParameteri)(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    const GLint stored = format == GL_RED ? GL_R32F : GL_RGB32F;
    GL(glTexImage2D)(GL_TEXTURE_2D, 0, stored, columns, rows, 0, format, GL_FLOAT, texels);
    GL(glUniform1i)(GL(glGetUniformLocation)(program, name), unit);
}

static void load_maps(GLuint program, const char *shader)
{
    static const char start[] = "\nconst int tarsus_map_";
    int unit = 1;
    for (const char *at = strstr(shader, start); at != NULL; at = strstr(at + 1, start), unit++) {
        char name[NAME_BYTES];
        char file[NAME_BYTES];
        ck_assert_int_eq(sscanf(at + strlen(start), "%255s = %*s // %255[^,]", name, file), 2);
        char *by = NULL;
        const int columns = (int)strtol(strchr(at, ',') + 1, &by, 10);
        const int rows = (int)strtol(by + strlen(" by "), NULL, 10);
        size_t size = 0;
        const char *bytes = file_read(file, &size);
        ck_assert_uint_eq(size, (size_t)columns * (size_t)rows * sizeof(float));
        float *texels = until_exit(malloc(size));
        for (size_t i = 0; i < size / sizeof(float); i++) {
            texels[i] = little_endian_float(bytes + i * sizeof(float));
        }
        load_texture(program, formatted("tarsus_texture_%s", name), unit, GL_RED, columns, rows,
                     texels);
    }
}

const char *example_in(const char *shader)
{
    static const char start[] = "\n//     ";
    const char *example = "";
    for (const char *at = strstr(shader, start); at != NULL; at = strstr(at, start)) {
        at += strlen(start);
        example = formatted("%s%.*s\n", example, (int)strcspn(at, "\n"), at);
    }
    return example;
}

void mesa_heights(const char *version, const char *shader, bool is_planet, float points[POINTS][3],
                  float heights[POINTS])
{
    open_context();
    const GLuint program = GL(glCreateProgram)();
    attach(program, GL_VERTEX_SHADER, version, vertex_main);
    attach(program, GL_FRAGMENT_SHADER, version,
           formatted("%s%suniform highp sampler2D points;\nout float height;\nvoid main() { height "
                     "= tarsus_height(texelFetch(points, ivec2(gl_FragCoord.xy), 0).%s); }\n",
                     shader, example_in(shader), is_planet ? "xyz" : "xz"));
    GL(glLinkProgram)(program);
    GL(glUseProgram)(program);
    load_texture(program, "points", 0, GL_RGB, POINT_COLUMNS, POINT_ROWS, &points[0][0]);
    load_maps(program, shader);
    GL(glDrawArrays)(GL_TRIANGLES, 0, 3);
    GL(glReadPixels)(0, 0, POINT_COLUMNS, POINT_ROWS, GL_RED, GL_FLOAT, heights);
    ck_assert_uint_eq(GL(glGetError)(), GL_NO_ERROR);
    GL(glDeleteProgram)(program);
}
