#include "data/gazetteer/gazetteer.h"

#include "data/gazetteer/name_keys.h"

#include <string.h>

enum { MOST_LEVELS = 64 };

/* A name counts only if no place has it with an earlier rank. */
typedef enum { RANK_OWN, RANK_FURTHER, RANK_MAIN_WORDS, RANK_COUNT } Rank;

typedef struct Entry {
    const Place *place;
    Rank rank;
    int namesakes; /* that follow */
    struct Entry *next;
} Entry;

typedef struct {
    GHashTable *entries; /* by key; NULL until the level is read */
    GHashTable *regions; /* the keys of what its places lie in */
} Level;

struct Gazetteer {
    bool is_built_in;
    Level levels[MOST_LEVELS];
    int level_count;
    GPtrArray *all;
    GStringChunk *texts;
};

Gazetteer *gazetteer_new(void)
{
    Gazetteer gazetteer = {.all = g_ptr_array_new_with_free_func(g_free),
                           .texts = g_string_chunk_new(1 << 16)};
    return g_memdup2(&gazetteer, sizeof gazetteer);
}

Gazetteer *gazetteer_built_in(void)
{
    Gazetteer *gazetteer = gazetteer_new();
    gazetteer->is_built_in = true;
    gazetteer->level_count = BUILT_IN_LEVELS;
    return gazetteer;
}

void gazetteer_free(Gazetteer *gazetteer)
{
    for (int i = 0; i < gazetteer->level_count; i++) {
        g_clear_pointer(&gazetteer->levels[i].entries, g_hash_table_unref);
        g_clear_pointer(&gazetteer->levels[i].regions, g_hash_table_unref);
    }
    g_ptr_array_unref(gazetteer->all);
    g_string_chunk_free(gazetteer->texts);
    g_free(gazetteer);
}

static void *keep(Gazetteer *gazetteer, const void *thing, size_t size)
{
    void *copy = g_memdup2(thing, size);
    g_ptr_array_add(gazetteer->all, copy);
    return copy;
}

static void add_entry(Gazetteer *gazetteer, const char *key, const Place *place, Rank rank)
{
    GHashTable *entries = gazetteer->levels[place->level].entries;
    char *known;
    Entry *other = NULL;
    bool is_known = g_hash_table_lookup_extended(entries, key, (void **)&known, (void **)&other);
    if (!*key || (other && (other->namesakes + 1 == MOST_NAMESAKES ||
                            (other->place->place.lon == place->place.lon &&
                             other->place->place.lat == place->place.lat))))
        return;
    g_hash_table_insert(entries, is_known ? known : g_string_chunk_insert(gazetteer->texts, key),
                        keep(gazetteer,
                             &(Entry){place, rank, other ? other->namesakes + 1 : 0, other},
                             sizeof(Entry)));
}

/* "Kansas City" is not Kansas, so only countries and regions go by their main words. */
static bool goes_by_main_words(const Gazetteer *gazetteer, int level)
{
    return gazetteer->is_built_in && level <= LEVEL_REGION;
}

static NameKey key_of(const Gazetteer *gazetteer, const char *name)
{
    return gazetteer->is_built_in ? key_spelled_out(name) : key_as_written(name);
}

typedef struct {
    Gazetteer *gazetteer;
    int level;
} Reading;

static const char *keys_of_regions(Gazetteer *gazetteer, int level, char *within)
{
    char keys[8 * LONGEST_NAME] = "|";
    for (char *region; (region = strsep(&within, "|"));) {
        char *key = g_string_chunk_insert_const(gazetteer->texts, key_spelled_out(region).text);
        g_hash_table_add(gazetteer->levels[level].regions, key);
        g_strlcat(keys, key, sizeof keys);
        g_strlcat(keys, "|", sizeof keys);
    }
    return g_string_chunk_insert_const(gazetteer->texts, keys);
}

/* A country's code comes after its first name, and that of any other place's country last. */
static const char *country_of(PlaceLine line, int level)
{
    const char *bar = level == LEVEL_COUNTRY ? strchr(line.names, '|') : strrchr(line.within, '|');
    if (level == LEVEL_STATE || level == LEVEL_COUNTY)
        return "US";
    return !bar ? line.within : strcspn(bar + 1, "|") == 2 ? bar + 1 : "";
}

static void add_line(PlaceLine line, void *data)
{
    Gazetteer *gazetteer = ((Reading *)data)->gazetteer;
    int level = ((Reading *)data)->level;
    /* A county's state is known well enough by its code. */
    const char *around = level == LEVEL_COUNTY ? strchr(line.within, '|') + 1 : line.within;
    Place own = {
        {line.lon, line.lat},
        g_string_chunk_insert_len(gazetteer->texts, line.names, (gssize)strcspn(line.names, "|")),
        g_string_chunk_insert_len(gazetteer->texts, around, (gssize)strcspn(around, "|")),
        .remark = g_string_chunk_insert(gazetteer->texts, line.remark),
        .level = level};
    g_strlcpy(own.country, country_of(line, level), sizeof own.country);
    own.within = keys_of_regions(gazetteer, level, line.within);
    const Place *place = keep(gazetteer, &own, sizeof own);
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (Rank rank = RANK_OWN; rank <= RANK_FURTHER; rank++) {
        for (char *rest = rank == RANK_OWN ? line.names : line.further_names, *name;
             (name = strsep(&rest, "|"));) {
            add_entry(gazetteer, key_spelled_out(name).text, place, rank);
            g_ptr_array_add(names, name);
        }
    }
    for (unsigned i = 0; goes_by_main_words(gazetteer, level) && i < names->len; i++) {
        if (level == LEVEL_REGION || g_str_is_ascii(names->pdata[i]))
            add_entry(gazetteer, key_of_main_words(names->pdata[i]).text, place, RANK_MAIN_WORDS);
    }
}

static Level *level_of(Gazetteer *gazetteer, int index)
{
    g_assert(index >= 0 && index < MOST_LEVELS);
    Level *level = &gazetteer->levels[index];
    if (level->entries)
        return level;
    *level = (Level){g_hash_table_new(g_str_hash, g_str_equal),
                     g_hash_table_new(g_str_hash, g_str_equal)};
    gazetteer->level_count = MAX(gazetteer->level_count, index + 1);
    if (gazetteer->is_built_in)
        built_in_places_visit(index, add_line, &(Reading){gazetteer, index});
    return level;
}

static void add_own(Gazetteer *gazetteer, int level, const char *key, const char *name,
                    LonLat place)
{
    level_of(gazetteer, level);
    Place own = {
        place,
        g_string_chunk_insert_len(gazetteer->texts, name, (gssize)strnlen(name, LONGEST_NAME)),
        "",
        "||",
        "",
        .level = level};
    add_entry(gazetteer, key, keep(gazetteer, &own, sizeof own), RANK_OWN);
}

void gazetteer_add(Gazetteer *gazetteer, int level, const char *name, LonLat place)
{
    NameKey key = key_as_written(name);
    if (*key.text)
        add_own(gazetteer, level, key.text, name, place);
}

/* For each place its two doubles, and its key with the zero byte. */
GBytes *gazetteer_pack(const Gazetteer *gazetteer, int level)
{
    GByteArray *bytes = g_byte_array_new();
    GHashTableIter entries;
    gpointer key, first;
    for (g_hash_table_iter_init(&entries, gazetteer->levels[level].entries);
         g_hash_table_iter_next(&entries, &key, &first);) {
        for (const Entry *entry = first; entry; entry = entry->next) {
            g_byte_array_append(bytes, (const guint8 *)&entry->place->place, sizeof(LonLat));
            g_byte_array_append(bytes, key, (guint)strlen(key) + 1);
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
        LonLat place;
        memcpy(&place, bytes + at, sizeof place);
        at += sizeof place;
        size_t length = strnlen(bytes + at, size - at);
        g_autofree char *key = g_utf8_make_valid(bytes + at, (gssize)MIN(length, LONGEST_NAME - 1));
        at += length + 1;
        add_own(gazetteer, 0, key, key, place);
    }
    return gazetteer;
}

bool gazetteer_is_built_in(const Gazetteer *gazetteer)
{
    return gazetteer->is_built_in;
}

int gazetteer_levels(const Gazetteer *gazetteer)
{
    return gazetteer->level_count;
}

bool gazetteer_knows_region(Gazetteer *gazetteer, int level, const char *name)
{
    return *name &&
           g_hash_table_contains(level_of(gazetteer, level)->regions, key_spelled_out(name).text);
}

/* What a place has to lie in. */
typedef struct {
    bool is_given;
    char key[LONGEST_NAME + 2]; /* between bars; empty if only a country is meant */
    const char *country;        /* the code of the one that has that name; else NULL */
} Surrounding;

static void find_by_rules(Gazetteer *gazetteer, PlaceList list, const char *name,
                          const Surrounding around[2], Namesakes *found);

static Surrounding surrounding_of(Gazetteer *gazetteer, const char *name, bool is_country)
{
    Surrounding surrounding = {*name != '\0', ""};
    Namesakes countries;
    if (!*name || !gazetteer->is_built_in)
        return surrounding;
    if (!is_country)
        g_snprintf(surrounding.key, sizeof surrounding.key, "|%s|", key_spelled_out(name).text);
    find_by_rules(gazetteer, (PlaceList){LEVEL_COUNTRY}, name, (Surrounding[2]){0}, &countries);
    surrounding.country = countries.count == 1 ? countries.items[0]->country : NULL;
    return surrounding;
}

static bool lies_in(const Place *place, const Surrounding *surrounding)
{
    return !surrounding->is_given ||
           (surrounding->country && g_str_equal(place->country, surrounding->country)) ||
           (*surrounding->key && strstr(place->within, surrounding->key));
}

static bool is_in_list(const Gazetteer *gazetteer, PlaceList list, const Place *place)
{
    return !gazetteer->is_built_in || place_list_has(list, place->country, place->remark);
}

static bool find_by_key(Gazetteer *gazetteer, PlaceList list, NameKey key,
                        const Surrounding around[2], Namesakes *found)
{
    const Entry *first = g_hash_table_lookup(level_of(gazetteer, list.level)->entries, key.text);
    found->count = 0;
    for (Rank rank = RANK_OWN; first && rank < RANK_COUNT && found->count == 0; rank++) {
        for (const Entry *entry = first; entry; entry = entry->next) {
            if (entry->rank == rank && is_in_list(gazetteer, list, entry->place) &&
                lies_in(entry->place, &around[0]) && lies_in(entry->place, &around[1]))
                found->items[found->count++] = entry->place;
        }
    }
    return found->count > 0;
}

static bool find_as_it_is(Gazetteer *gazetteer, PlaceList list, const char *name,
                          const Surrounding around[2], Namesakes *found)
{
    return find_by_key(gazetteer, list, key_of(gazetteer, name), around, found) ||
           (goes_by_main_words(gazetteer, list.level) &&
            find_by_key(gazetteer, list, key_of_main_words(name), around, found));
}

/* Of a number or a code before it, as in "02 Albacete" and "DE21 - Bayern". */
static size_t length_of_numbering(const char *name)
{
    size_t code = strspn(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"),
           gap = strspn(name + code, " -.:");
    return code <= 9 && gap > 0 && name[code + gap] && strcspn(name, "0123456789") < code
               ? code + gap
               : 0;
}

/* "Sint Maarten (Dutch part)" is Sint Maarten, but "Sudan (former)" is not Sudan. */
static bool is_mere_remark(Gazetteer *gazetteer, const char *remark)
{
    static const char *const STARTS[] = {"country", "under ", "until ", "incl",
                                         "neth",    "fr.",    "dutch",  "french"};
    for (size_t i = 0; i < G_N_ELEMENTS(STARTS); i++) {
        if (g_ascii_strncasecmp(remark, STARTS[i], strlen(STARTS[i])) == 0)
            return true;
    }
    Namesakes countries;
    return remark[strspn(remark, "0123456789")] == '\0' ||
           find_by_key(gazetteer, (PlaceList){LEVEL_COUNTRY}, key_spelled_out(remark),
                       (Surrounding[2]){0}, &countries);
}

static void find_by_rules(Gazetteer *gazetteer, PlaceList list, const char *name,
                          const Surrounding around[2], Namesakes *found)
{
    if (find_as_it_is(gazetteer, list, name, around, found) || strlen(name) > LONGEST_NAME)
        return;
    g_autofree char *copy = g_strdup(name + length_of_numbering(name));
    /* ISO gives the name in another language so. */
    copy[strcspn(copy, "[")] = '\0';
    char *bracket = strrchr(copy, '(');
    if (gazetteer->is_built_in && bracket && bracket > copy && g_str_has_suffix(bracket, ")")) {
        g_autofree char *remark = g_strndup(bracket + 1, strlen(bracket) - 2);
        if (is_mere_remark(gazetteer, remark))
            *bracket = '\0';
    }
    if (strlen(copy) < strlen(name) && find_as_it_is(gazetteer, list, copy, around, found))
        return;
    /* A region may be written in both of its languages, as "Alicante/Alacant" is. */
    char *rest =
        gazetteer->is_built_in && list.level == LEVEL_REGION && strchr(copy, '/') ? copy : NULL;
    for (char *part; (part = strsep(&rest, "/"));) {
        if (strlen(part) > 3 && find_as_it_is(gazetteer, list, part, around, found))
            return;
    }
}

void gazetteer_find(Gazetteer *gazetteer, PlaceList list, PlaceName name, Namesakes *found)
{
    Surrounding around[] = {surrounding_of(gazetteer, name.region, false),
                            surrounding_of(gazetteer, name.country, true)};
    const char *comma = strrchr(name.name, ',');
    find_by_rules(gazetteer, list, name.name, around, found);
    if (found->count > 0 || !comma || !comma[1] || *name.region)
        return;
    g_autofree char *own = g_strndup(name.name, (size_t)(comma - name.name));
    around[0] = surrounding_of(gazetteer, comma + 1 + strspn(comma + 1, " "), false);
    find_by_rules(gazetteer, list, own, around, found);
}

void gazetteer_visit(Gazetteer *gazetteer, PlaceList list, NameVisitor *visit, void *data)
{
    GHashTableIter entries;
    gpointer key, first;
    for (g_hash_table_iter_init(&entries, level_of(gazetteer, list.level)->entries);
         g_hash_table_iter_next(&entries, &key, &first);) {
        for (const Entry *entry = first; entry; entry = entry->next) {
            if (is_in_list(gazetteer, list, entry->place))
                visit(key, entry->place, data);
        }
    }
}
