/* The ES module against the native library, on the files of frames in $BENCH_FRAMES. */
#include "support/harness.h"
#include "support/library_frames.h"

#include <glob.h>

DEFINE_TEST(compare)
{
    static const struct {
        const char *name;
        GlideLabeler labeler;
        int amount;
    } WAYS[] = {{"stable, auto", GLIDE_STABLE, GLIDE_AUTO},
                {"stable, all", GLIDE_STABLE, GLIDE_ALL},
                {"greedy", GLIDE_GREEDY, GLIDE_ALL}};
    const char *folder =
        g_getenv("BENCH_FRAMES") ? g_getenv("BENCH_FRAMES") : shared_path("frames");
    glob_t found;
    assert_int_equal(glob(format("%s/{,*/,*/*/}*.json", folder), GLOB_BRACE, NULL, &found), 0);
    for (size_t way = 0; way < G_N_ELEMENTS(WAYS); way++) {
        double native_sum = 0, module_sum = 0;
        for (char **path = found.gl_pathv; *path; path++) {
            double native_ms, module_ms;
            bool agree = g_str_equal(
                label_frames_natively(*path, WAYS[way].labeler, WAYS[way].amount, &native_ms),
                label_frames_in_module(*path, WAYS[way].labeler, WAYS[way].amount, &module_ms));
            printf("%-13s %-26s native %6.0f ms, module %6.0f ms, %s labels\n", WAYS[way].name,
                   *path + strlen(folder) + 1, native_ms, module_ms, agree ? "the same" : "OTHER");
            native_sum += native_ms;
            module_sum += module_ms;
        }
        printf("%s: the module takes %.2f times as long\n", WAYS[way].name,
               module_sum / native_sum);
    }
    globfree(&found);
}

int main(void)
{
    const struct CMUnitTest parts[] = {TEST(compare)};
    return cmocka_run_group_tests(parts, NULL, NULL);
}
