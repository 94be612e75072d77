#include "draw/tiles/html.h"

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* The names of U+00A0 to U+00FF, in order. */
static const char LATIN_1[] =
    "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn "
    "sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave "
    "Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml "
    "ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN "
    "szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave "
    "iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute "
    "ucirc uuml yacute thorn yuml";

static const struct {
    const char *name;
    gunichar letter;
} OTHERS[] = {{"nbsp", ' '},     {"amp", '&'},       {"lt", '<'},       {"gt", '>'},
              {"quot", '"'},     {"apos", '\''},     {"ndash", 0x2013}, {"mdash", 0x2014},
              {"lsquo", 0x2018}, {"rsquo", 0x2019},  {"ldquo", 0x201c}, {"rdquo", 0x201d},
              {"bull", 0x2022},  {"hellip", 0x2026}, {"euro", 0x20ac},  {"trade", 0x2122}};

/* 0 if there is none of that name. */
static gunichar entity_named(const char *name)
{
    if (*name == '#') {
        bool is_hex = g_ascii_tolower(name[1]) == 'x';
        gunichar letter =
            (gunichar)MIN(g_ascii_strtoull(name + 1 + is_hex, NULL, is_hex ? 16 : 10), UINT32_MAX);
        return g_unichar_validate(letter) && letter >= ' ' ? letter : 0;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(OTHERS); i++) {
        if (g_str_equal(name, OTHERS[i].name))
            return OTHERS[i].letter;
    }
    g_auto(GStrv) names = g_strsplit(LATIN_1, " ", -1);
    for (gunichar i = 0; names[i]; i++) {
        if (g_str_equal(name, names[i]))
            return 0xa0 + i;
    }
    return 0;
}

static gboolean replace(const GMatchInfo *match, GString *text, gpointer data G_GNUC_UNUSED)
{
    g_autofree char *whole = g_match_info_fetch(match, 0), *name = g_match_info_fetch(match, 1);
    gunichar letter = *whole == '&' ? entity_named(name) : ' ';
    if (*whole != '<' && letter)
        g_string_append_unichar(text, letter);
    else if (*whole != '<')
        g_string_append(text, whole);
    return FALSE;
}

char *html_to_text(const char *html)
{
    g_autoptr(GRegex) markup = g_regex_new("<[^>]*>|&(#?\\w+);|\\R", 0, 0, NULL);
    return g_strstrip(g_regex_replace_eval(markup, html, -1, 0, 0, replace, NULL, NULL));
}
