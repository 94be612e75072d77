#include "gazetteer/gazetteer.h"

#include "parse/decimal.h"

#include <gio/gio.h>

GResource *gazetteer_get_resource(void);

enum { LONGEST_NAME = 160, MOST_NAMESAKES = 200 };

const char *const LEVEL_NAMES[BUILT_IN_LEVELS] = {"countries", "states", "counties", "cities"};

typedef struct Entry {
    LonLat place;
    const char *within; /* keys, each between bars */
    int namesakes;      /* that follow */
    struct Entry *next;
} Entry;

struct Gazetteer {
    GHashTable *entries;       /* by level and key */
    GHashTable *regions;       /* their keys */
    GHashTable *country_codes; /* by the key of any of a country's names */
    GPtrArray *all;
    GStringChunk *texts;
    int levels;
};

typedef struct {
    char text[LONGEST_NAME];
} Key;

/* Letter case, accents and punctuation do not count, nor do the zeros that a spreadsheet drops. */
static Key key_of(const char *name)
{
    Key key;
    if (!text_simplify(name, key.text, sizeof key.text))
        return (Key){""};
    char *end = key.text;
    bool is_number = key.text[strspn(key.text, "0123456789")] == '\0';
    for (const char *at = key.text + (is_number ? strspn(key.text, "0") : 0); *at; at++) {
        if (g_ascii_isalnum(*at) || (unsigned char)*at >= 0x80)
            *end++ = *at;
    }
    *end = '\0';
    return key;
}

Gazetteer *gazetteer_new(void)
{
    Gazetteer gazetteer = {g_hash_table_new(g_str_hash, g_str_equal),
                           g_hash_table_new(g_str_hash, g_str_equal),
                           g_hash_table_new(g_str_hash, g_str_equal),
                           g_ptr_array_new_with_free_func(g_free), g_string_chunk_new(1 << 16)};
    return g_memdup2(&gazetteer, sizeof gazetteer);
}

void gazetteer_free(Gazetteer *gazetteer)
{
    g_hash_table_unref(gazetteer->entries);
    g_hash_table_unref(gazetteer->regions);
    g_hash_table_unref(gazetteer->country_codes);
    g_ptr_array_unref(gazetteer->all);
    g_string_chunk_free(gazetteer->texts);
    g_free(gazetteer);
}

void gazetteer_add(Gazetteer *gazetteer, int level, const char *name, LonLat place,
                   const char *within)
{
    Key key = key_of(name);
    g_autofree char *full = g_strdup_printf("%d %s", level, key.text);
    Entry *other = g_hash_table_lookup(gazetteer->entries, full);
    if (!*key.text || (other && (other->namesakes == MOST_NAMESAKES ||
                                 (other->place.lon == place.lon && other->place.lat == place.lat))))
        return;
    g_auto(GStrv) regions = g_strsplit(within, "|", -1);
    g_autoptr(GString) keys = g_string_new("|");
    for (GStrv region = regions; *region; region++) {
        char *region_key = g_string_chunk_insert_const(gazetteer->texts, key_of(*region).text);
        g_hash_table_add(gazetteer->regions, region_key);
        g_string_append_c(g_string_append(keys, region_key), '|');
    }
    Entry *entry = g_new(Entry, 1);
    *entry = (Entry){place, g_string_chunk_insert_const(gazetteer->texts, keys->str),
                     other ? other->namesakes + 1 : 0, other};
    g_ptr_array_add(gazetteer->all, entry);
    g_hash_table_insert(gazetteer->entries, g_string_chunk_insert(gazetteer->texts, full), entry);
    gazetteer->levels = MAX(gazetteer->levels, level + 1);
}

Gazetteer *gazetteer_built_in(void)
{
    Gazetteer *gazetteer = gazetteer_new();
    g_autoptr(GBytes) file = g_resource_lookup_data(gazetteer_get_resource(),
                                                    "/gazetteer/assets/gazetteer.tsv", 0, NULL);
    g_autofree char *text = g_strndup(g_bytes_get_data(file, NULL), g_bytes_get_size(file));
    for (char *rest = text, *line; (line = strsep(&rest, "\n")) && *line;) {
        g_auto(GStrv) fields = g_strsplit(line, "\t", 5), names = g_strsplit(fields[3], "|", -1);
        LonLat place = {g_ascii_strtod(fields[1], NULL), g_ascii_strtod(fields[2], NULL)};
        for (GStrv name = names; *name; name++) {
            gazetteer_add(gazetteer, *line - '0', *name, place, fields[4]);
            if (*line - '0' == LEVEL_COUNTRY)
                g_hash_table_insert(gazetteer->country_codes,
                                    g_string_chunk_insert(gazetteer->texts, key_of(*name).text),
                                    g_string_chunk_insert(gazetteer->texts, key_of(names[1]).text));
        }
    }
    return gazetteer;
}

int gazetteer_levels(const Gazetteer *gazetteer)
{
    return gazetteer->levels;
}

bool gazetteer_knows_region(const Gazetteer *gazetteer, const char *name)
{
    return *name && g_hash_table_contains(gazetteer->regions, key_of(name).text);
}

/* A city's country comes last, so that CA is not both Canada and California at once. */
static bool lies_in(const Gazetteer *gazetteer, const Entry *entry, const char *name,
                    bool is_country)
{
    if (!*name)
        return true;
    Key key = key_of(name);
    const char *code = g_hash_table_lookup(gazetteer->country_codes, key.text);
    g_autofree char *as_region = g_strconcat("|", key.text, "|", NULL),
                    *as_country = g_strconcat("|", code ? code : "?", "|", NULL);
    return g_str_has_suffix(entry->within, as_country) ||
           (!is_country && strstr(entry->within, as_region));
}

Lookup gazetteer_find(const Gazetteer *gazetteer, int level, const char *name, const char *region,
                      const char *country, LonLat *place)
{
    char full[LONGEST_NAME + 16];
    g_snprintf(full, sizeof full, "%d %s", level, key_of(name).text);
    const Entry *entry = g_hash_table_lookup(gazetteer->entries, full);
    const char *comma = strrchr(name, ',');
    if (!entry && comma && !*region) {
        g_autofree char *own = g_strndup(name, (size_t)(comma - name));
        return comma[1] ? gazetteer_find(gazetteer, level, own, comma + 1, country, place)
                        : PLACE_UNKNOWN;
    }
    int found = 0;
    for (; entry; entry = entry->next) {
        if (lies_in(gazetteer, entry, region, false) && lies_in(gazetteer, entry, country, true)) {
            *place = entry->place;
            found++;
        }
    }
    return found == 1 ? PLACE_FOUND : found ? PLACE_AMBIGUOUS : PLACE_UNKNOWN;
}
