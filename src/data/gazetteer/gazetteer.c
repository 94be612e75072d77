#include "data/gazetteer/gazetteer.h"

#include "base/parse/decimal.h"

#include <string.h>

enum { LONGEST_NAME = 160, MOST_NAMESAKES = 200 };

typedef struct Entry {
    LonLat place;
    const char *within; /* keys, each between bars */
    int namesakes;      /* that follow */
    bool is_further;    /* by a name in another language */
    struct Entry *next;
} Entry;

struct Gazetteer {
    GHashTable *entries;       /* by level and key */
    GHashTable *regions;       /* their keys */
    GHashTable *country_codes; /* by the key of any of a country's names */
    GPtrArray *all;
    GStringChunk *texts;
    int levels;
    GBytes *areas;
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
    g_clear_pointer(&gazetteer->areas, g_bytes_unref);
    g_free(gazetteer);
}

/* The level is its first byte. */
static Key key_at(int level, const char *name)
{
    Key key = key_of(name), full = {{(char)('0' + level)}};
    g_strlcpy(full.text + 1, key.text, sizeof full.text - 1);
    return full;
}

static const char *keys_of_regions(Gazetteer *gazetteer, const char *within)
{
    char keys[8 * LONGEST_NAME] = "|";
    g_autofree char *copy = g_strdup(within);
    for (char *rest = copy, *region; (region = strsep(&rest, "|"));) {
        char *key = g_string_chunk_insert_const(gazetteer->texts, key_of(region).text);
        g_hash_table_add(gazetteer->regions, key);
        g_strlcat(keys, key, sizeof keys);
        g_strlcat(keys, "|", sizeof keys);
    }
    return g_string_chunk_insert_const(gazetteer->texts, keys);
}

/* A place's own name comes before the further names of others, in whichever order they are added.
 */
static void add_entry(Gazetteer *gazetteer, Key key, Entry entry)
{
    Entry *other = g_hash_table_lookup(gazetteer->entries, key.text);
    other = other && other->is_further && !entry.is_further ? NULL : other;
    if (!key.text[1] ||
        (other && (other->namesakes == MOST_NAMESAKES || other->is_further != entry.is_further ||
                   (other->place.lon == entry.place.lon && other->place.lat == entry.place.lat))))
        return;
    entry.namesakes = other ? other->namesakes + 1 : 0;
    entry.next = other;
    Entry *added = g_memdup2(&entry, sizeof entry);
    g_ptr_array_add(gazetteer->all, added);
    g_hash_table_insert(gazetteer->entries, g_string_chunk_insert(gazetteer->texts, key.text),
                        added);
    gazetteer->levels = MAX(gazetteer->levels, *key.text - '0' + 1);
}

void gazetteer_add(Gazetteer *gazetteer, int level, const char *name, LonLat place)
{
    add_entry(gazetteer, key_at(level, name), (Entry){place, "||"});
}

static void add_line(Gazetteer *gazetteer, int level, char *line)
{
    char *lon = strsep(&line, "\t"), *lat = strsep(&line, "\t"), *lists[2] = {strsep(&line, "\t")};
    Entry entry = {{g_ascii_strtod(lon, NULL), g_ascii_strtod(lat, NULL)},
                   keys_of_regions(gazetteer, strsep(&line, "\t"))};
    lists[1] = line;
    /* A country's code comes after its first name. */
    char *code = level == LEVEL_COUNTRY
                     ? g_string_chunk_insert_len(gazetteer->texts, strchr(lists[0], '|') + 1, 2)
                     : NULL;
    for (int i = 0; i < 2; i++) {
        entry.is_further = i == 1;
        for (char *name; (name = strsep(&lists[i], "|"));) {
            add_entry(gazetteer, key_at(level, name), entry);
            if (code && !(entry.is_further &&
                          g_hash_table_contains(gazetteer->country_codes, key_of(name).text)))
                g_hash_table_insert(
                    gazetteer->country_codes,
                    g_string_chunk_insert(gazetteer->texts, key_of(name).text),
                    g_string_chunk_insert_const(gazetteer->texts, key_of(code).text));
        }
    }
}

Gazetteer *gazetteer_built_in(bool with_cities)
{
    Gazetteer *gazetteer = gazetteer_new();
    for (int level = 0; level < LEVEL_CITY + with_cities; level++) {
        g_autofree char *text = built_in_places(level);
        for (char *rest = text, *line; (line = strsep(&rest, "\n")) && *line;)
            add_line(gazetteer, level, line);
    }
    return gazetteer;
}

/* For each place its two doubles, and its key with the zero byte. */
GBytes *gazetteer_pack(const Gazetteer *gazetteer, int level)
{
    GByteArray *bytes = g_byte_array_new();
    GHashTableIter entries;
    gpointer key, first;
    for (g_hash_table_iter_init(&entries, gazetteer->entries);
         g_hash_table_iter_next(&entries, &key, &first);) {
        const char *text = key;
        for (const Entry *entry = first; entry && *text == '0' + level; entry = entry->next) {
            g_byte_array_append(bytes, (const guint8 *)&entry->place, sizeof entry->place);
            g_byte_array_append(bytes, (const guint8 *)text + 1, (guint)strlen(text));
        }
    }
    return g_byte_array_free_to_bytes(bytes);
}

Gazetteer *gazetteer_unpack(GBytes *packed)
{
    Gazetteer *gazetteer = gazetteer_new();
    size_t size;
    const char *bytes = g_bytes_get_data(packed, &size);
    for (size_t at = 0; at + sizeof(LonLat) < size;) {
        Entry entry = {.within = "||"};
        Key key = {"0"};
        memcpy(&entry.place, bytes + at, sizeof entry.place);
        at += sizeof entry.place;
        size_t length = strnlen(bytes + at, size - at);
        memcpy(key.text + 1, bytes + at, MIN(length, sizeof key.text - 2));
        at += length + 1;
        add_entry(gazetteer, key, entry);
    }
    return gazetteer;
}

void gazetteer_set_areas(Gazetteer *gazetteer, GBytes *areas)
{
    gazetteer->areas = areas;
}

GBytes *gazetteer_areas(const Gazetteer *gazetteer)
{
    return gazetteer->areas;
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
    const Entry *entry = g_hash_table_lookup(gazetteer->entries, key_at(level, name).text);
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
