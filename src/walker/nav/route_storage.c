/* The memory of a route. Samples leave at the front, and the rest move down when the back is full.
 */
#include "walker/nav/route.h"

#include <stdlib.h>
#include <string.h>

/* The room that is added at a time, and the least that moving the samples down must gain. */
enum { SPARE_SAMPLES = 16 };

static bool resize(Route *route, int capacity)
{
    RouteSample *samples = realloc(route->samples, (size_t)capacity * sizeof *samples);
    if (samples != NULL) {
        route->samples = samples;
        route->capacity = capacity;
    }
    return samples != NULL;
}

bool route_reserve(Route *route)
{
    if (route->first + route->count < route->capacity) {
        return true;
    }
    if (route->first < SPARE_SAMPLES) {
        return resize(route, route->capacity + SPARE_SAMPLES);
    }
    memmove(route->samples, route->samples + route->first,
            (size_t)route->count * sizeof *route->samples);
    route->first = 0;
    return true;
}

void route_free(Route *route)
{
    free(route->samples);
    *route = (Route){0};
}

bool route_copy(Route *copy, const Route *route)
{
    if (copy->capacity < route->count && !resize(copy, route->count)) {
        return false;
    }
    Route same = *route;
    same.samples = memcpy(copy->samples, route_sample(route, 0),
                          (size_t)route->count * sizeof *route->samples);
    same.first = 0;
    same.capacity = copy->capacity;
    *copy = same;
    return true;
}

Route route_window(const Route *route, double from, double to)
{
    Route window = *route;
    while (window.count > 1 && route_sample(&window, window.count - 2)->clock >= to) {
        window.count--;
    }
    while (window.count > 1 && route_sample(&window, 1)->clock <= from) {
        window.first++;
        window.count--;
    }
    return window;
}
