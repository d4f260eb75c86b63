/* `tarsus clip`: bakes the looping clips of a blend tree for the scene's creature. */
#include "cli/command.h"
#include "cli/load_scene.h"
#include "cli/output_file.h"
#include "export/clips_glb.h"

enum { FOOTFALLS_IN_A_LINE = 6 };

static Status write_clips(void *clips, Writer *writer, Error *error)
{
    return clips_glb_write(clips, writer, error);
}

static void print_footfalls(const Clip *clip)
{
    printf("  feet land at these seconds, in every clip that moves:");
    for (int i = 0; i < clip->footfall_count; i++) {
        printf("%s  %s %.4f", i % FOOTFALLS_IN_A_LINE == 0 ? "\n  " : "", clip->footfalls[i].leg,
               clip->footfalls[i].plant);
    }
    printf("\n");
}

static void report(const Arguments *arguments, const ClipExport *clips)
{
    printf("wrote %s, %s\n", arguments->values[OPTION_OUTPUT],
           clips->has_root_motion ? "with root motion" : "to play in place");
    printf("  %-10s  %9s  %12s  %12s\n", "clip", "seconds", "ground speed", "degrees/s");
    for (ClipKind kind = 0; kind < CLIP_COUNT; kind++) {
        const Clip *clip = clip_set_clip(clips->set, kind);
        if (clip_is_possible(clip)) {
            printf("  %-10s  %9.4f  %12.5g  %12.5g\n", clip->name, clip->duration,
                   vec_length(clip->velocity), clip->turn);
        }
    }
    print_footfalls(clip_set_clip(clips->set, CLIP_FORWARD));
}

static void warn_of_missing_clips(const ClipSet *set)
{
    for (ClipKind kind = 0; kind < CLIP_COUNT; kind++) {
        const Clip *clip = clip_set_clip(set, kind);
        if (!clip_is_possible(clip)) {
            terminal_warn("there is no clip \"%s\": %s", clip->name, clip->hindrance);
        }
    }
}

static Status make_clips(const Arguments *arguments, Scene **scene, ClipExport *clips, Error *error)
{
    int format = 0;
    TRY(output_file_format(arguments, (const char *const[]){".glb", NULL}, &format, error));
    TRY(load_scene(arguments->operands[0], arguments, scene, error));
    clips->def = &scene_sim(*scene)->spider;
    const Status status = clip_set_create(clips->def, &clips->set, error);
    if (status == TARSUS_ERROR_INPUT) {
        scene_locate(*scene, error);
    }
    TRY(status);
    warn_of_missing_clips(clips->set);
    TRY(output_file_write(arguments, *scene, write_clips, clips, error));
    if (!arguments->quiet) {
        report(arguments, clips);
    }
    return TARSUS_OK;
}

static ExitStatus run_clip(const Arguments *arguments)
{
    Error error;
    Scene *scene = NULL;
    ClipExport clips = {.has_root_motion = arguments->values[OPTION_ROOT_MOTION] != NULL};
    const Status status = make_clips(arguments, &scene, &clips, &error);
    clip_set_destroy(clips.set);
    scene_free(scene);
    return terminal_report(status, &error);
}

static const OptionUse clip_options[] = {
    {OPTION_OUTPUT, "FILE", "The .glb file to write"},
    {OPTION_ROOT_MOTION, NULL, "Make the creature travel (default: play in place)"},
    SET_OPTION_USE,
    {0},
};

const Command clip_command = {
    .name = "clip",
    .operands = "SCENE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Bake looping animations of the creature for a blend tree",
    .details = "They are named idle, forward, backward, left, right, turn_left and turn_right.\n"
               "Those that move have the same length and the same footfall times. Each records\n"
               "the ground speed and the rate of turn at which its feet do not slide.",
    .options = clip_options,
    .example = "tarsus init hills | tarsus clip - --set spider.idle_motion=1 -o clips.glb",
    .run = run_clip,
};
