/* MP4 through the ffmpeg program, which gets raw frames on its standard input. */
#include "base/failure.h"
#include "draw/publish/encoder.h"

#include <string.h>
#include <sys/wait.h>

enum { FRAMES_PER_SECOND = 30 };

typedef struct {
    GPid process;
    FILE *pipe;
} Mp4;

/* NULL if this ffmpeg has none. */
static const char *h264_encoder(void)
{
    static const char *const ENCODERS[] = {"libx264", "libopenh264"};
    g_autofree char *listed = NULL;
    g_spawn_sync(NULL, (char *[]){"ffmpeg", "-encoders", NULL}, NULL,
                 G_SPAWN_SEARCH_PATH | G_SPAWN_STDERR_TO_DEV_NULL, NULL, NULL, &listed, NULL, NULL,
                 NULL);
    for (size_t i = 0; listed && i < G_N_ELEMENTS(ENCODERS); i++) {
        g_autofree char *word = g_strconcat(" ", ENCODERS[i], " ", NULL);
        if (strstr(listed, word))
            return ENCODERS[i];
    }
    return NULL;
}

static void *open_mp4(OutputFile *file, int width, int height, const char **caveat, GError **error)
{
    g_autofree char *program = g_find_program_in_path("ffmpeg");
    if (!program) {
        fail(error, "%s: an MP4 needs the program ffmpeg\n  install it, or make a .gif",
             file->path);
        return NULL;
    }
    g_autofree char *size = g_strdup_printf("%dx%d", width, height),
                    *rate = g_strdup_printf("%d", FRAMES_PER_SECOND);
    /* The prefix keeps a name with a colon or a dash in it from being a protocol or an option. */
    g_autofree char *target =
        g_strconcat("file:", file->draft_path ? file->draft_path : file->path, NULL);
    /* The codec needs even sides, so an odd one repeats its last pixels. */
    g_autofree char *filters =
        g_strdup_printf("pad=ceil(iw/2)*2:ceil(ih/"
                        "2)*2,format=gbrp,fillborders=right=%d:bottom=%d:mode=smear,scale=out_"
                        "color_matrix=bt709:out_range=tv",
                        width % 2, height % 2);
    const char *encoder = h264_encoder();
    *caveat = encoder
                  ? NULL
                  : "the film is not H.264, which this ffmpeg lacks, so browsers may not play it";
    const char *arguments[] = {program,
                               "-loglevel",
                               "error",
                               "-xerror", /* or a trailer that cannot be written is no failure */
                               "-y",
                               "-f",
                               "rawvideo",
                               "-pixel_format",
                               "bgr0",
                               "-video_size",
                               size,
                               "-framerate",
                               rate,
                               "-i",
                               "pipe:0",
                               "-vf",
                               filters,
                               "-codec:v",
                               encoder ? encoder : "mpeg4",
                               "-pix_fmt",
                               "yuv420p",
                               "-colorspace",
                               "bt709",
                               "-color_primaries",
                               "bt709",
                               "-color_trc",
                               "iec61966-2-1",
                               "-color_range",
                               "tv",
                               "-crf",
                               "18",
                               "-preset",
                               "veryfast",
                               "-movflags",
                               "+faststart",
                               "-f",
                               "mp4",
                               target,
                               NULL};
    Mp4 mp4;
    int input;
    if (!g_spawn_async_with_pipes(NULL, (char **)arguments, NULL, G_SPAWN_DO_NOT_REAP_CHILD, NULL,
                                  NULL, &mp4.process, &input, NULL, NULL, error))
        return NULL;
    mp4.pipe = fdopen(input, "wb");
    return g_memdup2(&mp4, sizeof mp4);
}

static gboolean add(void *mp4, Canvas frame, GError **error)
{
    size_t rows = (size_t)frame.height;
    return fwrite(frame.pixels, (size_t)frame.stride_bytes, rows, ((Mp4 *)mp4)->pipe) == rows ||
           fail(error, "ffmpeg stopped before the film was done");
}

static gboolean close_mp4(void *data, GError **error)
{
    g_autofree Mp4 *mp4 = data;
    int status = -1;
    fclose(mp4->pipe);
    waitpid(mp4->process, &status, 0);
    return status == 0 || fail(error, "ffmpeg could not write the film");
}

const FilmFormat MP4_FORMAT = {".mp4", FRAMES_PER_SECOND, open_mp4, NULL, add, close_mp4};
