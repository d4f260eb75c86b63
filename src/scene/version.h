/* The latest version of the scene format. A version picks the defaults of a scene's keys. */
#ifndef SCENE_VERSION_H
#define SCENE_VERSION_H

enum {
    SCENE_VERSION = 2,
    CONTROL_VERSION = 2 /* The first with driving, wandering, jumps to order and `realtime`. */
};

#endif
