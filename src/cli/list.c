#include "base/number.h"
#include "cli/commands.h"
#include "data/store/catalog.h"
#include "data/store/kind.h"

#include <jansson.h>

static void print_json(GPtrArray *datasets)
{
    json_auto_t *array = json_array();
    for (unsigned i = 0; i < datasets->len; i++) {
        const Dataset *dataset = datasets->pdata[i];
        bool timed = dataset_has_time(dataset);
        json_array_append_new(
            array, json_pack("{s:s, s:I, s:s?, s:s?, s:I, s:s}", "name", dataset->name, "points",
                             (json_int_t)dataset->points, "first",
                             timed ? timestamp_text(dataset->first).text : NULL, "last",
                             timed ? timestamp_text(dataset->last).text : NULL, "tracks",
                             (json_int_t)(dataset_kind(dataset)->moves ? dataset->tracks.count : 0),
                             "kind", dataset_kind(dataset)->name));
    }
    json_dumpf(array, stdout, JSON_INDENT(2));
    putchar('\n');
}

static int columns_of(const char *text)
{
    int columns = 0;
    for (; *text; text = g_utf8_next_char(text))
        columns += 1 + g_unichar_iswide(g_utf8_get_char(text)) -
                   g_unichar_iszerowidth(g_utf8_get_char(text));
    return columns;
}

static void print_table(GPtrArray *datasets)
{
    int width = 0;
    for (unsigned i = 0; i < datasets->len; i++)
        width = MAX(width, columns_of(((Dataset *)datasets->pdata[i])->name));
    for (unsigned i = 0; i < datasets->len; i++) {
        const Dataset *dataset = datasets->pdata[i];
        printf("%s%*s  %11s points", dataset->name, width - columns_of(dataset->name), "",
               count_text(dataset->points).text);
        if (dataset_has_time(dataset))
            printf("  %s to %s", dataset_time_text(dataset, dataset->first).text,
                   dataset_time_text(dataset, dataset->last).text);
        puts(dataset->bundled ? "  (bundled)" : "");
    }
}

static gboolean run(Store *store, const Arguments *arguments, char **operands G_GNUC_UNUSED,
                    GError **error)
{
    g_autoptr(GPtrArray) datasets = catalog_list(store, error);
    if (datasets)
        (arguments->json ? print_json : print_table)(datasets);
    return datasets != NULL;
}

const CliCommand LIST_COMMAND = {.name = "list",
                                 .operands = "",
                                 .summary = "Lists the datasets.",
                                 .examples = "  glidemap list\n  glidemap list --json\n",
                                 .flags = FLAGS_STORE | FLAGS_JSON,
                                 .run = run};
