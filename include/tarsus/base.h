/*
 * Versions, statuses and errors, which every other Tarsus header uses. These hold for all of them:
 *
 * - Later releases only add. No function goes, and no struct changes or grows. An enum may gain
 *   values after its last, so take any status but TARSUS_OK for a failure.
 * - Times are seconds. Lengths are in whatever unit the scene is written in.
 * - No call keeps a pointer that it is given, unless it says that the scene must outlast what it
 *   makes. What a call gives belongs to the library, and only a _free function frees anything.
 * - A call that returns a status gives TARSUS_ERROR_ARGUMENT for a null pointer that it needs. The
 *   others say what they give for a null handle.
 * - Calls on different handles may run on different threads at once.
 * - The same bits everywhere need the default rounding, with subnormals not flushed to zero.
 */
#ifndef TARSUS_BASE_H
#define TARSUS_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define TARSUS_VERSION "0.1.1"

#if defined(__GNUC__)
#define TARSUS_API __attribute__((visibility("default")))
#else
#define TARSUS_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    TARSUS_OK = 0,
    TARSUS_ERROR_ARGUMENT, /* The call itself is wrong: a null pointer, a count out of range. */
    TARSUS_ERROR_INPUT,    /* A scene, a file that it names, a setting or TARSUS_SIMD is bad. */
    TARSUS_ERROR_MEMORY,
    TARSUS_ERROR_SYSTEM /* A write failed, or the system refused something else. */
} tarsus_status;

/*
 * Why a call failed, as one line for a person, whose wording may change between releases. It means
 * nothing after a call that succeeds. Any function that takes one also takes NULL.
 */
typedef struct {
    char message[1024]; /* Ends in a 0, and is cut short if need be. */
} tarsus_error;

/* A point or a direction. Space is right-handed with Y up, as in glTF. */
typedef struct {
    double x, y, z;
} tarsus_vec3;

/* A rotation, as a unit quaternion. */
typedef struct {
    double x, y, z, w;
} tarsus_quat;

/* The TARSUS_VERSION that the library was built with. */
TARSUS_API const char *tarsus_version(void);

/* A few words for a status, for calls that fill no tarsus_error. Never NULL. */
TARSUS_API const char *tarsus_status_text(tarsus_status status);

#ifdef __cplusplus
}
#endif

#endif
