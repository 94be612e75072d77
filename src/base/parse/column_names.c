#include "base/parse/column_names.h"

#include "base/parse/decimal.h"

#include <glib.h>

/* Words as `text_simplify` leaves them. Each bar starts a group that is worth a little less. A
 * word with = before it counts only as a whole name or a separate word of one. */
static const char *const WORDS[NAME_KIND_COUNT] = {
    [NAME_LON] = "longitude lon lng long longitud longitudine lengtegraad langengrad laengengrad "
                 "=lange =laenge "
                 "długosc boylam долгота 経度 经度 經度 경도 الطول देशांतर bujur | =x xcoord coordx "
                 "coordenadax xkoord "
                 "xwgs84 xgcswgs84 pointx easting =east rechtswert ostwert",
    [NAME_LAT] = "latitude lat latitud latitudine breedtegraad breitengrad breite szerokosc enlem "
                 "широта 緯度 纬度 "
                 "위도 العرض अक्षांश lintang | =y ycoord coordy coordenaday ykoord ywgs84 ygcswgs84 "
                 "pointy northing "
                 "=north hochwert nordwert",
    [NAME_POINT] = "wkt geometry geom geopoint point coordinates coords coord latlon latlng lonlat "
                   "lnglat location "
                   "position koordinaten coordonnees coordenadas координаты 座標 坐标 좌표 gps geo",
    [NAME_LON_FIRST] = "lonlat lnglat longlat longitudelatitude =xy",
    [NAME_TIME] = "time datetime timestamp zeitpunkt zeitstempel horodatage 日時 일시 | date datum "
                  "fecha =data tarih "
                  "дата 日付 年月日 日期 날짜 일자 تاريخ तारीख दिनांक tanggal zeit время 時間 时间 "
                  "=dt =ts epoch when | "
                  "=day =tag =jour =dia 日 created occurred observed reported published",
    [NAME_CLOCK] = "time uhrzeit zeit heure hora orario =ora tijd godzina saat время 時間 時刻 "
                   "时间 时刻 시간 시각 "
                   "وقت समय waktu hhmm hrmn | hour stunde =hr =hh =時 =时 час",
    [NAME_START] = "start begin =from =von anfang debut inicio inizio начало 開始 开始 시작 発生 "
                   "pickup origin occur",
    [NAME_END] = "end until stop finish =to =bis ende =fin =fine hasta =fim einde koniec конец "
                 "окончание 終了 结束 "
                 "종료 expir dropoff destination",
    [NAME_EVENT] =
        "event incident accident crash occur =occ observ ereignis unfall evento evenement",
    [NAME_BOOKKEEPING] =
        "updat modif edit load publish retriev export insert refresh geandert aktualis miseajour "
        "=maj actualiz обновл 更新 birth =last latest",
    [NAME_YEAR] = "year jahr annee =an =any =ano =anno jaar =rok =yıl =год =年 =년 =연도 =yr =yyyy",
    [NAME_MONTH] = "month monat =mois =mes =mese maand miesiac =ay месяц =月 =월 =mo =mon",
    [NAME_DAY] = "day =tag =jour =dia giorno =dag dzien =gun =день =日 =일 =dy =dd dayofmonth",
    [NAME_HOUR] = "hour stunde =heure =hora =ora =uur godzina =saat =час =時 =时 =시 =hr =hh",
    [NAME_MINUTE] = "minute minuto minuut minuta dakika минута =分 =분 =min =mn",
    [NAME_SECOND] = "second sekunde segundo saniye секунда =秒 =초 =sec =ss",
    [NAME_ZONE] = "timezone zeitzone fuseau =tz utcoffset gmtoffset zonahoraria 时区 時區 | =zone",
    [NAME_UTC] = "utc gmt zulu",
    [NAME_NO_DATE_PART] =
        "week woche semaine setmana semana 曜日 요일 星期 구분 区分 部分 =of duration",
    [NAME_TEXT] = "text label title titel titre titulo titolo headline заголовок タイトル 标题 "
                  "제목 | commonname vernacularname name =nom nombre =nome "
                  "naam nazwa название наименование 名称 名前 명칭 이름 اسم नाम bezeichnung | "
                  "place =ort =lieu lugar luogo "
                  "место 場所 地点 장소 | description =desc beschreibung descripcion descricao "
                  "descrizione описание 内容 描述 "
                  "summary message tweet info | location address adresse direccion street strasse "
                  "адрес 住所 地址 "
                  "주소 city stadt ville ciudad comment note remark 備考",
    [NAME_CATEGORY] = "category kategorie categorie categoria kategoria категория 分類 类别 분류 | "
                      "type =typ tipo =art kind "
                      "class klasse =тип =вид 種類 種別 类型 종류 유형 نوع प्रकार | severity "
                      "disease | species group status layer",
    [NAME_WEIGHT] =
        "weight gewicht poids peso =вес 重み 权重 가중치 | magnitude mag magnitud "
        "магнитуда マグニチュード 震级 규모 | "
        "=mw | fatalities fatality deaths killed =dead tote getotete morts muertos mortos 死者 "
        "死者数 사망자수 погибших | casualties victims injured injuries verletzte =ml =mb "
        "importance priority intensity power =frp population einwohner size amount "
        "=count anzahl =value price preis =prix precio prezzo =cost",
    [NAME_QUALIFIER] = "error =err uncertain accuracy precision =nst source =id =code =url heading "
                       "phone telefon =tel =fax",
    [NAME_EXTENT] = "area =leng length perimeter aland awater flache distance duration",
    [NAME_OF_SHAPE] = "shape geom =st",
    [NAME_MAGNITUDE] = "=mw | magnitude =mag magnitud магнитуда マグニチュード 震级 규모 | =ml =mb",
    [NAME_DEPTH] = "depth tiefe profond profund глубина 深 깊이 =mw =ml =mag",
    [NAME_KIND_OF_EVENT] = "event incident accident crash crime complaint offense offence primary "
                           "violence unfall delit delito 事故 사고",
    [NAME_OUTCOME] = "status outcome result resolution disposition =state estado statut",
    [NAME_SETTING] = "road street location address facility premise place weather surface light "
                     "magnitude magtype mag =cz source channel vehicle",
    [NAME_THING] = "callsign | mmsi icao24 icao =imo =hex trackid tripid flight vessel =vehicle "
                   "=bus =ship shipid shipname "
                   "vehicleid deviceid =tag individual animal =sid =storm stormid =track",
    [NAME_IDENTIFIER] = "=id identifier uuid | name",
    [NAME_TOTAL] = "total =cases gesamt insgesamt =sum summe всего 合計 总",
    [NAME_MEASURE] = "concentration konzentration temperature =temp =mean average =rate =level "
                     "=index reading measurement messwert =wert valeur =valor valore",
    [NAME_SHARE] =
        "percent =pct =per percapita =share =ratio quote anteil =taux =tasa =median density "
        "expectancy =score",
    [NAME_VALUE] = "value reading measurement obsvalue messwert wert valeur valor valore",
    [NAME_PRICE] = "price preis =prix precio prezzo",
    [NAME_UNIT] = "unit units einheit unite unidad",
    [NAME_INSTRUMENT] = "satellite sensor instrument platform",
    [NAME_QUANTITY] = "parameter pollutant variable indicator =element =metric schadstoff",
    [NAME_SINCE] = "inbetriebnahme commission installed installation built founded established "
                   "inservice =since =seit baujahr miseenservice planted",
    [NAME_COUNTRY] =
        "country =nation nationality =land =pays =pais paese =iso iso2 iso3 m49 entity страна 国",
    [NAME_STATE] = "state provin region regiao =st stateabbr bundesland =estado =uf departement "
                   "departamento department "
                   "prefecture 都道府県 県 省 시도 oblast область регион kanton =canton comunidad "
                   "wojewodztwo voivodeship governorate subdivision admin1 adm1",
    [NAME_COUNTY] = "county parish fips geoid",
    [NAME_CITY] = "city =town stadt ville ciudad cidade citta municipality город",
    [NAME_DISTRICT] =
        "district distrito distretto bezirk kreis arrondissement constituency =ward tehsil taluk",
    [NAME_NUMBER_OF_PLACE] = "fips geoid m49 isonumeric",
    [NAME_ORIGIN] = "origin =from =source exporter sender herkunft",
    [NAME_DESTINATION] =
        "destination =to =target importer receiver recipient asylum =ziel zielland destino",
};

enum { MAX_NAME = 128, GROUP_STEP = 4, EXACT = 100, SUFFIX = 64, PREFIX = 60, INSIDE = 30 };

typedef struct {
    char joined[MAX_NAME];     /* letters and digits only */
    char spaced[2 * MAX_NAME]; /* its words, with a space before and after each */
} Name;

/* A unit in brackets is no part of the name. */
static bool name_prepare(const char *text, Name *name)
{
    /* In camel case, a capital starts a word. */
    char parted[2 * MAX_NAME], simple[MAX_NAME];
    size_t length = 0;
    for (const char *at = text; *at && length + 2 < sizeof parted; at++) {
        if (at > text && g_ascii_isupper(*at) && g_ascii_islower(at[-1]) && g_ascii_islower(at[1]))
            parted[length++] = ' ';
        parted[length++] = *at;
    }
    parted[length] = '\0';
    if (!text_simplify(parted, simple, sizeof simple))
        return false;
    size_t joined = 0, spaced = 0;
    name->spaced[spaced++] = ' ';
    for (const char *at = simple; *at && !(joined > 0 && (*at == '(' || *at == '['));
         at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        if (g_unichar_isalnum(letter) || g_unichar_ismark(letter)) {
            joined += (size_t)g_unichar_to_utf8(letter, name->joined + joined);
            spaced += (size_t)g_unichar_to_utf8(letter, name->spaced + spaced);
        } else if (name->spaced[spaced - 1] != ' ') {
            name->spaced[spaced++] = ' ';
        }
    }
    name->joined[joined] = '\0';
    g_strlcpy(name->spaced + spaced, " ", 2);
    return joined > 0;
}

static int word_score(const Name *name, const char *word, size_t length, bool whole_only)
{
    size_t name_length = strlen(name->joined);
    if (!memmem(name->joined, name_length, word, length))
        return 0;
    if (name_length == length)
        return EXACT;
    char separate[MAX_NAME];
    g_snprintf(separate, sizeof separate, " %.*s ", (int)length, word);
    bool is_separate = strstr(name->spaced, separate) != NULL;
    /* Chinese, Japanese and Korean put no space before the last word of a name. */
    bool ends_name = memcmp(name->joined + name_length - length, word, length) == 0;
    if (whole_only && !is_separate && !(ends_name && (unsigned char)*word >= 0xe3))
        return 0;
    if (ends_name)
        return SUFFIX;
    if (memcmp(name->joined, word, length) == 0)
        return PREFIX;
    return is_separate || length >= 5 ? INSIDE : 0;
}

static int prepared_score(const Name *name, NameKind kind)
{
    int best = 0, handicap = 0;
    for (const char *word = WORDS[kind]; *word; word += strspn(word, " ")) {
        bool whole_only = *word == '=';
        word += whole_only;
        size_t length = strcspn(word, " ");
        handicap += *word == '|' ? GROUP_STEP : 0;
        int score = word_score(name, word, length, whole_only) - handicap;
        best = MAX(best, score);
        word += length;
    }
    return best;
}

int name_score(const char *name, NameKind kind)
{
    Name prepared;
    return name_prepare(name, &prepared) ? prepared_score(&prepared, kind) : 0;
}

bool names_origin(const char *name)
{
    return name_score(name, NAME_START) > 0 || name_score(name, NAME_ORIGIN) > 0;
}

bool names_destination(const char *name)
{
    return name_score(name, NAME_DESTINATION) > 0 || name_score(name, NAME_END) > 0 ||
           g_regex_match_simple(
               "^((e|dest|dst|arr)[-_ .]?l(at|on|ng)\\w*|l(at|on|ng)\\w*?[-_ .]?(2|dest|dst))$",
               name, G_REGEX_CASELESS, 0);
}

bool names_both_coordinates(const char *const *cells, size_t count)
{
    bool lon = false, lat = false;
    for (size_t i = 0; i < count; i++) {
        Name name;
        if (g_ascii_isdigit(*cells[i]) || strlen(cells[i]) > 40 || !name_prepare(cells[i], &name))
            continue;
        int as_lon = prepared_score(&name, NAME_LON), as_lat = prepared_score(&name, NAME_LAT);
        lon |= as_lon >= NAME_AFFIX && as_lon > as_lat;
        lat |= as_lat >= NAME_AFFIX && as_lat > as_lon;
    }
    return lon && lat;
}
