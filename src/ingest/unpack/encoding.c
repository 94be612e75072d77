#include "ingest/unpack/encoding.h"

#include "base/failure.h"
#include "base/output_file.h"

#include <errno.h>
#include <stdint.h>
#include <uchardet.h>

enum { BLOCK = 1 << 16, MAX_EVIDENCE = 1 << 16 };

/* Stands for UTF-8 in which single bytes were typed in Windows-1252. */
static const char PATCHED_UTF8[] = "UTF-8 with stray Windows-1252 bytes";

typedef struct {
    GString *words; /* the fields that are not ASCII */
    size_t valid_characters, invalid_bytes;
} Evidence;

static const char *encoding_by_head(const unsigned char *head, size_t size)
{
    if (size >= 4 && (memcmp(head, "\xff\xfe\0\0", 4) == 0 || memcmp(head, "\0\0\xfe\xff", 4) == 0))
        return "UTF-32";
    if (size >= 2 && (memcmp(head, "\xff\xfe", 2) == 0 || memcmp(head, "\xfe\xff", 2) == 0))
        return "UTF-16";
    size_t zeros[2] = {0};
    for (size_t i = 0; i < size; i++)
        zeros[i % 2] += head[i] == 0;
    if (zeros[1] > size / 4 && zeros[0] <= size / 50)
        return "UTF-16LE";
    return zeros[0] > size / 4 && zeros[1] <= size / 50 ? "UTF-16BE" : NULL;
}

static bool looks_binary(const unsigned char *head, size_t size)
{
    size_t controls = 0;
    for (size_t i = 0; i < size; i++)
        controls += head[i] > 0 && head[i] < 0x1a && (head[i] < '\t' || head[i] > '\r');
    return controls > size / 50 + 1;
}

static char *declared_xml_encoding(const char *head)
{
    g_autoptr(GRegex) pattern =
        g_regex_new("^<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w.-]+)", G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    return g_regex_match(pattern, head, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
}

static void keep_field_around(Evidence *evidence, const char *block, size_t size, size_t at,
                              size_t *kept_until)
{
    if (at < *kept_until || evidence->words->len > MAX_EVIDENCE)
        return;
    size_t start = at, end = at;
    while (start > *kept_until && at - start < 40 && !strchr(",;\t\n\"<>", block[start - 1]))
        start--;
    while (end < size && !strchr(",;\t\r\n\"<>", block[end]) &&
           (block[end] != ' ' || block[end - 1] != ' '))
        end++;
    g_string_append_len(evidence->words, block + start, (gssize)(end - start));
    g_string_append_c(evidence->words, ' ');
    *kept_until = end;
}

/* Eight bytes at a time, as most files are ASCII throughout. */
static size_t skip_ascii(const char *block, size_t at, size_t size)
{
    for (uint64_t word; at + sizeof word <= size; at += sizeof word) {
        memcpy(&word, block + at, sizeof word);
        if (word & 0x8080808080808080)
            break;
    }
    while (at < size && (unsigned char)block[at] < 0x80)
        at++;
    return at;
}

/* Returns how many bytes it got through: a character may be cut off at the end of a block. */
static size_t examine(Evidence *evidence, const char *block, size_t size, bool last)
{
    size_t at = 0, kept_until = 0;
    while ((at = skip_ascii(block, at, size)) < size) {
        if (size - at < 4 && !last)
            break;
        keep_field_around(evidence, block, size, at, &kept_until);
        bool valid = g_utf8_get_char_validated(block + at, (gssize)(size - at)) <= 0x10ffff;
        evidence->valid_characters += valid;
        evidence->invalid_bytes += !valid;
        at += valid ? (size_t)g_utf8_skip[(unsigned char)block[at]] : 1;
    }
    return at;
}

static gboolean gather_evidence(Source *source, FILE *in, Evidence *evidence, GError **error)
{
    char block[BLOCK];
    for (size_t held = 0; !feof(in);) {
        size_t size = held + fread(block + held, 1, sizeof block - held, in);
        if (ferror(in) || !source_check_cancel(source, error))
            return fail(error, "%s", g_strerror(errno));
        held = size - examine(evidence, block, size, feof(in));
        memmove(block, block + size - held, held);
    }
    return TRUE;
}

/* Western text has its accents singly among plain letters. Other scripts come in runs, and Central
 * European and Turkish text read this way has symbols and Icelandic letters within words. */
static bool reads_as_western(const GString *words)
{
    size_t high = 0, in_runs = 0, odd = 0;
    const unsigned char *text = (const unsigned char *)words->str;
    for (size_t i = 0; i < words->len; i++) {
        if (text[i] < 0x80)
            continue;
        bool in_word = (i > 0 && g_ascii_isalpha(text[i - 1])) && g_ascii_isalpha(text[i + 1]);
        high++;
        in_runs += i >= 2 && text[i - 1] >= 0x80 && text[i - 2] >= 0x80;
        odd += strchr("\x81\x8d\x8f\x90\x9d\xdd\xde\xf0\xfd\xfe", text[i]) ||
               (in_word && strchr("\x9a\x9e\x9f\xb1\xb3\xb6\xb9\xbc\xbe\xbf\xec", text[i])) ||
               (g_ascii_isalpha(text[i + 1]) && strchr("\xa3\xa5\xaf", text[i]));
    }
    return in_runs * 8 <= high && odd * 20 <= high;
}

/* On a few words the detector may name a code page in which they are no words at all. */
static bool reads_as_words(const GString *words, const char *encoding)
{
    g_autofree char *text =
        g_convert(words->str, (gssize)words->len, "UTF-8", encoding, &(gsize){0}, NULL, NULL);
    size_t unusual = 0, odd = 0, run = 0;
    for (const char *at = text; at && *at; at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        run = letter >= 0x80 && letter < 0x300 ? run + 1 : 0;
        unusual += letter >= 0x80;
        odd += run >= 3 || (run > 0 && !g_unichar_isalpha(letter));
    }
    return odd * 3 <= unusual;
}

static char *guess_code_page(const GString *words)
{
    /* The detector names standards; files come from Windows, whose code pages extend them. */
    static const char *const SUPERSETS[][2] = {{"SHIFT_JIS", "CP932"},
                                               {"EUC-KR", "CP949"},
                                               {"UHC", "CP949"},
                                               {"ISO-8859-1", "WINDOWS-1252"},
                                               {"ISO-8859-9", "WINDOWS-1254"},
                                               {"ISO-8859-3", "WINDOWS-1254"},
                                               {"MAC-CYRILLIC", "WINDOWS-1251"}};
    if (reads_as_western(words))
        return g_strdup("WINDOWS-1252");
    uchardet_t detector = uchardet_new();
    uchardet_handle_data(detector, words->str, words->len);
    uchardet_data_end(detector);
    const char *name = uchardet_get_charset(detector);
    for (size_t i = 0; i < G_N_ELEMENTS(SUPERSETS); i++)
        name = g_str_equal(name, SUPERSETS[i][0]) ? SUPERSETS[i][1] : name;
    char *copy =
        *name && !g_str_equal(name, "UTF-8") && reads_as_words(words, name) ? g_strdup(name) : NULL;
    uchardet_delete(detector);
    return copy;
}

/* From the stream's position on. Leaves `*encoding` NULL for valid UTF-8. `declared` may be NULL.
 */
static gboolean guess(Source *source, FILE *in, const char *declared, char **encoding,
                      GError **error)
{
    g_autoptr(GString) words = g_string_new(NULL);
    Evidence evidence = {.words = words};
    if (!gather_evidence(source, in, &evidence, error))
        return FALSE;
    if (evidence.invalid_bytes == 0)
        return TRUE;
    *encoding = declared && g_ascii_strcasecmp(declared, "UTF-8") != 0    ? g_strdup(declared)
                : evidence.valid_characters >= 2 * evidence.invalid_bytes ? g_strdup(PATCHED_UTF8)
                                                                          : guess_code_page(words);
    return *encoding ||
           fail(error, "it is not UTF-8, and has too little text to tell its encoding\n"
                       "  name it with --encoding, such as --encoding windows-1251");
}

static void note_guess(GString *notes, const char *encoding)
{
    g_string_append_printf(
        notes, "The encoding was taken to be %s; if letters look wrong, give --encoding.\n",
        encoding);
}

/* Leaves `*encoding` NULL for valid UTF-8. */
static gboolean detect(Source *source, FILE *in, char **encoding, GError **error)
{
    unsigned char head[1024] = {0};
    size_t size = fread(head, 1, sizeof head - 1, in);
    *encoding = g_strdup(encoding_by_head(head, size));
    if (*encoding)
        return TRUE;
    if (looks_binary(head, size))
        return fail(error, "this is neither a text file nor of a format that can be imported\n  "
                           "`glidemap import --help` lists the formats");
    g_autofree char *declared = declared_xml_encoding((const char *)head);
    return fseek(in, 0, SEEK_SET) == 0 ? guess(source, in, declared, encoding, error)
                                       : fail(error, "%s", g_strerror(errno));
}

typedef struct {
    GIConv converter;
    const char *encoding;
    FILE *out;
    size_t lines;
} Conversion;

static void emit(Conversion *conversion, const char *text, size_t size)
{
    for (size_t i = 0; i < size; i++)
        conversion->lines += text[i] == '\n';
    fwrite(text, 1, size, conversion->out);
}

/* Leaves in `*left` the bytes of a character that the block cuts off. */
static gboolean convert_block(Conversion *conversion, char *in, gsize *left, bool last,
                              GError **error)
{
    while (*left > 0) {
        char buffer[BLOCK], *end = buffer;
        gsize room = sizeof buffer;
        int cause = g_iconv(conversion->converter, &in, left, &end, &room) == (gsize)-1 ? errno : 0;
        emit(conversion, buffer, (size_t)(end - buffer));
        if (cause == EINVAL && !last)
            break;
        if (cause == 0 || cause == E2BIG)
            continue;
        g_autofree char *patch = g_str_equal(conversion->encoding, PATCHED_UTF8)
                                     ? g_convert(in, 1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL)
                                     : NULL;
        if (!patch)
            return fail(error,
                        "line %zu: the byte 0x%02x is not valid in %s\n  name the file's encoding "
                        "with --encoding",
                        conversion->lines + 1, (unsigned char)*in, conversion->encoding);
        emit(conversion, patch, strlen(patch));
        in++;
        --*left;
    }
    return TRUE;
}

/* An XML declaration would go on naming the old encoding, so it is blanked out. */
static void blank_xml_declaration(FILE *file)
{
    char head[200] = {0};
    if (fseek(file, 0, SEEK_SET) != 0 || fread(head, 1, sizeof head - 1, file) == 0)
        return;
    const char *start = strstr(head, "<?xml"), *end = start ? strstr(start, "?>") : NULL;
    if (end && start - head <= 3 && fseek(file, 0, SEEK_SET) == 0)
        fprintf(file, "%-*s", (int)(end + 2 - head), "<?xml version=\"1.0\"?>");
}

static gboolean convert(Source *source, FILE *in, const char *encoding, GError **error)
{
    g_autofree char *path = source_scratch_path_like(source, "utf8", source->path, error);
    g_autoptr(FILE) out = path ? fopen(path, "w+be") : NULL;
    if (!out || fseek(in, 0, SEEK_SET) != 0)
        return fail_errno(error, "a temporary file");
    Conversion conversion = {
        g_iconv_open("UTF-8", g_str_equal(encoding, PATCHED_UTF8) ? "UTF-8" : encoding), encoding,
        out, 0};
    if ((intptr_t)conversion.converter == -1)
        return fail(error,
                    "there is no encoding \"%s\"\n  `iconv --list` shows the names for --encoding",
                    encoding);
    char block[BLOCK];
    gboolean ok = TRUE;
    for (gsize held = 0; ok && !feof(in) && !ferror(in);) {
        size_t size = held + fread(block + held, 1, sizeof block - held, in);
        held = size;
        ok = convert_block(&conversion, block, &held, feof(in), error) &&
             source_check_cancel(source, error);
        memmove(block, block + size - held, held);
    }
    g_iconv_close(conversion.converter);
    blank_xml_declaration(out);
    if (ok && (fflush(out) != 0 || ferror(out) || ferror(in)))
        return fail_errno(error, path);
    g_free(source->path);
    source->path = g_steal_pointer(&path);
    return ok;
}

gboolean encoding_normalize(Source *source, const char *given, GString *notes, GError **error)
{
    g_autoptr(FILE) in = fopen(source->path, "rbe");
    if (!in)
        return fail(error, "%s", g_strerror(errno));
    g_autofree char *encoding = g_strdup(given);
    if (!given && !detect(source, in, &encoding, error))
        return FALSE;
    if (encoding && !given)
        note_guess(notes, encoding);
    return !encoding || convert(source, in, encoding, error);
}

char *encoding_guess_for_names(const GString *names)
{ /* Western Windows writes them in the code page of DOS, whose letters are from 0x80 to 0xa5. */
    bool like_dos = true;
    for (const unsigned char *at = (const unsigned char *)names->str; *at; at++)
        like_dos &=
            *at < 0x80 || ((*at <= 0xa5 || *at == 0xe1) && (at[1] < 0x80 || at[2] < 0x80) &&
                           (g_ascii_isalpha(at[1]) ||
                            (at > (const unsigned char *)names->str && g_ascii_isalpha(at[-1]))));
    char *guessed = like_dos ? NULL : guess_code_page(names);
    return guessed ? guessed : g_strdup("CP850");
}

static FILE *open_beside(const char *path, const char *extension)
{
    g_autofree char *stem = path_without_extension(path), *upper = g_ascii_strup(extension, -1);
    g_autofree char *first = g_strconcat(stem, extension, NULL),
                    *second = g_strconcat(stem, upper, NULL);
    FILE *file = fopen(first, "rbe");
    return file ? file : fopen(second, "rbe");
}

gboolean encoding_guess_for_shapefile(Source *source, char **encoding, GString *notes,
                                      GError **error)
{
    enum { HEADER_LENGTH_AT = 8, LANGUAGE_AT = 29, LANGUAGE_OF_THE_MACHINE = 0x57 };
    g_autoptr(FILE) declaration = open_beside(source->path, ".cpg");
    g_autoptr(FILE) table = open_beside(source->path, ".dbf");
    unsigned char header[32];
    if (declaration || !table || fread(header, sizeof header, 1, table) != 1 ||
        (header[LANGUAGE_AT] != 0 && header[LANGUAGE_AT] != LANGUAGE_OF_THE_MACHINE) ||
        fseek(table, header[HEADER_LENGTH_AT] | header[HEADER_LENGTH_AT + 1] << 8, SEEK_SET) != 0)
        return TRUE;
    if (!guess(source, table, NULL, encoding, error))
        return FALSE;
    /* A field that is too short cuts its last character in two. */
    if (g_strcmp0(*encoding, PATCHED_UTF8) == 0)
        g_clear_pointer(encoding, g_free);
    if (*encoding)
        note_guess(notes, *encoding);
    else
        *encoding = g_strdup("UTF-8");
    return TRUE;
}
