#include "shader/hlsl.h"

#include "base/scalar.h"
#include "shader/source_text.h"

#include <string.h>

static const struct {
    const char *glsl, *hlsl;
} words[] = {
    {"vec2", "float2"},        {"vec3", "float3"},
    {"vec4", "float4"},        {"ivec2", "int2"},
    {"ivec3", "int3"},         {"uvec2", "uint2"},
    {"uvec3", "uint3"},        {"mix", "lerp"},
    {"fract", "frac"},         {"floatBitsToUint", "asuint"},
    {"const", "static const"}, {"uintBitsToFloat", "asfloat"},
};

static void add_token(Buffer *out, const char *token, size_t length)
{
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (strlen(words[i].glsl) == length && memcmp(words[i].glsl, token, length) == 0) {
            buffer_add(out, "%s", words[i].hlsl);
            return;
        }
    }
    buffer_bytes(out, token, length);
}

/* Of `TYPE[](` or `tarsus_Struct(` at the start of `code`, or else 0. */
static size_t constructor_length(const char *code)
{
    const size_t type = word_length(code);
    const size_t prefix = strlen("tarsus_");
    if (strncmp(code + type, "[](", 3) == 0) {
        return type + 3;
    }
    const bool is_struct =
        strncmp(code, "tarsus_", prefix) == 0 && code[prefix] >= 'A' && code[prefix] <= 'Z';
    return is_struct && code[type] == '(' ? type + 1 : 0;
}

void hlsl_add_translation(Buffer *out, const char *glsl)
{
    unsigned braces = 0; /* A bit for each open bracket, set if it became a brace. */
    while (*glsl != '\0') {
        const size_t constructor = constructor_length(glsl);
        const size_t length = constructor > 0 ? constructor : token_length(glsl);
        if (constructor > 0 || *glsl == '(') {
            braces = braces << 1 | (constructor > 0 ? 1U : 0U);
            buffer_add(out, constructor > 0 ? "{" : "(");
        } else if (*glsl == ')') {
            buffer_add(out, (braces & 1U) != 0 ? "}" : ")");
            braces >>= 1;
        } else {
            add_token(out, glsl, length);
        }
        glsl += length;
    }
}
