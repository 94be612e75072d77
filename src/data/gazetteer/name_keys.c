#include "data/gazetteer/name_keys.h"

#include "base/parse/decimal.h"

#include <glib.h>
#include <string.h>

enum { MOST_WORDS = 24 };

static const char *const ABBREVIATIONS[][2] = {
    {"st", "saint"},     {"ste", "sainte"},     {"ft", "fort"},     {"mt", "mount"},
    {"rep", "republic"}, {"dem", "democratic"}, {"fed", "federal"}, {"federated", "federal"},
    {"sts", "states"},   {"is", "islands"},     {"isl", "islands"}, {"sankt", "saint"}};

/* Each has a space before and after it. */
static const char MINOR_WORDS[] =
    " the of and de del della dell di da do du des d la las le les los l el a y e et und der "
    "republic islamic plurinational bolivarian federal arab rb state states kingdom sar special "
    "administrative "
    "province provincia provincie provinz prov region regione regiao regio estado land freistaat "
    "freie hansestadt "
    "department departement departamento prefecture ken fu oblast voivodeship wojewodztwo "
    "governorate canton kanton "
    "autonomous autonoma comunidad comunitat comunidade community foral principado metropolitana "
    "metropolitan "
    "citta nct territory lan sheng shi zizhiqu respublika krai kray okrug ";

/* What Chinese, Japanese and Korean write after a region's name. */
static const char *const ENDINGS[] = {"自治区", "特别行政区", "県",     "府",    "都",
                                      "省",     "市",         "특별시", "광역시"};

static const char SEVERAL_COUNTRIES[] =
    " world income union area zone total countries states economies dividend oecd ida ibrd hipc "
    "fragile "
    "africa african asia asian europe european america americas caribbean oceania pacific baltics "
    "east "
    "international excl excluding owid wld euu emu eu eu27 eu28 ea19 ea20 ";

typedef struct {
    char text[LONGEST_NAME];
    const char *items[MOST_WORDS];
    int count;
} Words;

static bool is_of_a_word(char byte)
{
    return g_ascii_isalnum(byte) || (unsigned char)byte >= 0x80;
}

static bool is_among(const char *list, const char *word)
{
    char spaced[LONGEST_NAME + 2];
    g_snprintf(spaced, sizeof spaced, " %s ", word);
    return strstr(list, spaced) != NULL;
}

/* In place. These have no decomposition, but are written without their stroke all the same. */
static void drop_strokes(char *text)
{
    static const char *const LETTERS[][2] = {{"ß", "ss"}, {"ı", "i"}, {"ł", "l"},  {"ø", "o"},
                                             {"đ", "d"},  {"ð", "d"}, {"æ", "ae"}, {"œ", "oe"},
                                             {"ʻ", ""},   {"ʼ", ""}};
    for (size_t i = 0; i < G_N_ELEMENTS(LETTERS); i++) {
        size_t before = strlen(LETTERS[i][0]), after = strlen(LETTERS[i][1]);
        for (char *at; (at = strstr(text, LETTERS[i][0]));) {
            memmove(at + after, at + before, strlen(at + before) + 1);
            memcpy(at, LETTERS[i][1], after);
        }
    }
}

static void split(const char *name, Words *words)
{
    words->count = 0;
    if (!text_simplify(name, words->text, sizeof words->text))
        return;
    if (!g_str_is_ascii(words->text))
        drop_strokes(words->text);
    for (char *at = words->text; *at && words->count < MOST_WORDS;) {
        char *word = at;
        while (is_of_a_word(*at))
            at++;
        if (*at)
            *at++ = '\0';
        if (*word)
            words->items[words->count++] = word;
    }
    for (int i = 0; words->count > 1 && i < words->count; i++) {
        for (size_t k = 0; k < G_N_ELEMENTS(ABBREVIATIONS); k++) {
            if (*words->items[i] == *ABBREVIATIONS[k][0] &&
                g_str_equal(words->items[i], ABBREVIATIONS[k][0]))
                words->items[i] = ABBREVIATIONS[k][1];
        }
    }
}

static NameKey joined(const Words *words)
{
    NameKey key = {""};
    for (int i = 0; i < words->count; i++)
        g_strlcat(key.text, words->items[i], sizeof key.text);
    return key;
}

/* Its length; 0 if the name is no code. */
static size_t find_digits(const char **name)
{
    const char *digits = *name;
    size_t length = strspn(digits, "0123456789");
    if (length == 7 && g_ascii_strncasecmp(digits + length, "US", 2) == 0)
        length = strspn(digits += length + 2, "0123456789");
    const char *rest = digits + length;
    if (length == 0 || (*rest && !(strchr(".,", *rest) && g_str_equal(rest + 1, "0"))))
        return 0;
    *name = digits;
    return length;
}

NameKey key_as_written(const char *name)
{
    NameKey key;
    size_t digits = find_digits(&name), zeros = MIN(digits, strspn(name, "0"));
    if (digits > 0)
        g_snprintf(key.text, sizeof key.text, "%.*s", (int)MIN(digits - zeros, LONGEST_NAME),
                   name + zeros);
    else if (!text_simplify(name, key.text, sizeof key.text))
        return (NameKey){""};
    char *end = key.text;
    for (const char *at = key.text; *at; at++) {
        if (is_of_a_word(*at))
            *end++ = *at;
    }
    *end = '\0';
    return key;
}

NameKey key_spelled_out(const char *name)
{
    if (find_digits(&(const char *){name}))
        return key_as_written(name);
    Words words;
    split(name, &words);
    return joined(&words);
}

static int compare_words(const void *first, const void *second)
{
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

static void split_main_words(const char *name, Words *words)
{
    split(name, words);
    int count = 0;
    bool is_of_china = false;
    for (int i = 0; i < words->count; i++)
        is_of_china |=
            g_str_equal(words->items[i], "sar") || g_str_equal(words->items[i], "special");
    for (int i = 0; i < words->count; i++) {
        if (!is_among(MINOR_WORDS, words->items[i]) &&
            !(is_of_china && g_str_equal(words->items[i], "china")))
            words->items[count++] = words->items[i];
    }
    words->count = count;
    qsort(words->items, (size_t)count, sizeof *words->items, compare_words);
}

NameKey key_of_main_words(const char *name)
{
    Words words;
    split_main_words(name, &words);
    NameKey key = joined(&words);
    /* Each letter has three bytes, and a name has two of them at least. */
    for (size_t i = 0; !g_str_is_ascii(key.text) && i < G_N_ELEMENTS(ENDINGS); i++) {
        if (g_str_has_suffix(key.text, ENDINGS[i]) && strlen(key.text) >= strlen(ENDINGS[i]) + 6) {
            key.text[strlen(key.text) - strlen(ENDINGS[i])] = '\0';
            break;
        }
    }
    /* What is left of a code is not a name. */
    return strlen(key.text) > 3 || (words.count == 1 && strlen(key.text) == 3 && strlen(name) > 6)
               ? key
               : (NameKey){""};
}

bool names_share_a_word(const char *a, const char *b)
{
    Words first, second;
    split_main_words(a, &first);
    split_main_words(b, &second);
    for (int i = 0; i < first.count; i++) {
        if (bsearch(&first.items[i], second.items, (size_t)second.count, sizeof *second.items,
                    compare_words))
            return true;
    }
    return false;
}

bool names_several_countries(const char *name)
{
    Words words;
    split(name, &words);
    for (int i = 0; i < words.count; i++) {
        if (is_among(SEVERAL_COUNTRIES, words.items[i]))
            return true;
    }
    return false;
}
