#include "base/parse/time_words.h"

#include "base/parse/zone.h"

#include <glib.h>

/* Any beginning of three letters or more stands for the month. */
static const char *const MONTHS[] = {
    " january januar janner janvier enero gennaio janeiro januari styczen stycznia ocak январь "
    "января ",
    " february februar fevrier febrero febbraio fevereiro februari luty lutego subat февраль "
    "февраля ",
    " march marz maerz mrz mars marzo marco maart mrt marzec marca mart март марта ",
    " april avril abril aprile kwiecien kwietnia nisan апрель апреля ",
    " may mai mayo maggio maio mei maj maja mayıs май мая ",
    " june juni juin junio giugno junho czerwiec czerwca haziran июнь июня ",
    " july juli juillet julio luglio julho lipiec lipca temmuz июль июля ",
    " august aout agosto augustus augusti sierpien sierpnia agustos август августа ",
    " september septembre septiembre settembre setembro wrzesien wrzesnia eylul сентябрь сентября ",
    " october oktober octobre octubre ottobre outubro pazdziernika ekim октябрь октября ",
    " november novembre noviembre novembro listopada kasım ноябрь ноября ",
    " december dezember decembre diciembre dicembre dezembro grudzien grudnia aralık декабрь "
    "декабря ",
};

static const struct {
    const char *words;
    TimeWord meaning;
} OTHERS[] = {
    {" t at of de del st nd rd th er um uhr a le kl ad ce m min s hrs г года в 年 月 日 分 秒 頃 "
     "ごろ ころ 分頃 分ごろ 分ころ 년 월 일 분 초 "
     "mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday ",
     {WORD_FILLER, 0}},
    {" am 午前 上午 오전 ", {WORD_HALF, 0}},
    {" pm 午後 下午 오후 ", {WORD_HALF, 12}},
    {" h 時 时 点 點 시 時頃 時ごろ 時ころ ", {WORD_HOUR, 0}},
    {" bc bce ", {WORD_BEFORE_ERA, 0}},
    {" z utc gmt ut ", {WORD_UTC, 0}},
};

TimeWord time_word(const char *word)
{
    char pattern[48];
    size_t length = (size_t)g_snprintf(pattern, sizeof pattern, " %s ", word);
    if (length >= sizeof pattern)
        return (TimeWord){0};
    for (size_t i = 0; i < G_N_ELEMENTS(OTHERS); i++) {
        if (strstr(OTHERS[i].words, pattern))
            return OTHERS[i].meaning;
    }
    if (zone_is_abbreviation(word))
        return (TimeWord){WORD_ZONE, 0};
    pattern[length - 1] = '\0';
    TimeWord month = {0};
    for (int i = 0; i < 12 && g_utf8_strlen(word, -1) >= 3; i++) {
        if (!strstr(MONTHS[i], pattern))
            continue;
        if (month.kind == WORD_MONTH)
            return (TimeWord){0}; /* "jui" */
        month = (TimeWord){WORD_MONTH, i + 1};
    }
    return month;
}
