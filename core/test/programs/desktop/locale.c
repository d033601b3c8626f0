/* Formats, parses and compares with the default locale, and opens a catalog. */
#include "stock.h"

static char text[200], *end;
static const char *input;

LONG put(APTR hook, APTR locale, LONG character) { return *end++ = character; }
LONG get(void) { return *input ? *input++ : 0; }
HOOK(putEntry, put);
HOOK(getEntry, get);
static struct Hook putHook = {{0}, putEntry}, getHook = {{0}, getEntry};

static void format(APTR locale, const char *template, const void *data) {
  end = text;
  LONG used = FormatString(locale, template, data, &putHook) - (LONG)data;
  print("[%s] %ld\n", (LONG)text, used);
}

static void dates(APTR locale) {
  static const char *templates[] = {"%a %A %b %B %h", "%d %e %m %y %Y %j", "%H %I %q %Q %M %S %p", "%c|%D|%r|%R|%T", "%U %W %w %%"};
  LONG stamp[3] = {5911, 15 * 60 + 4, 9 * 50};
  for (int i = 0; i < 5; i++) {
    end = text;
    FormatDate(locale, templates[i], stamp, &putHook);
    print("%s\n", (LONG)text);
  }
  static const char *inputs[] = {"09 Mar 1994 15:04", "29 Feb 1996 00:00", "30 Feb 1996 00:00", "09 Xyz 1994 15:04"};
  for (int i = 0; i < 4; i++) {
    input = inputs[i];
    if ((WORD)ParseDate(locale, stamp, "%d %b %Y %H:%M", &getHook)) print("day %ld, minute %ld\n", stamp[0], stamp[1]);
    else print("no date\n");
  }
}

static LONG sign(LONG value) { return (value > 0) - (value < 0); }

static void catalogs(void) {
  static const char file[] = "FORM\0\0\0\x52" "CTLG" "FVER\0\0\0\x14$VER: t.catalog 3.7\0" "LANG\0\0\0\x08" "deutsch\0"
                             "STRS\0\0\0\x1a" "\0\0\0\1\0\0\0\3Ja\0\0" "\0\0\0\x09\0\0\0\x05Nein\0\0";
  LONG drawer = CreateDir("RAM:Locale");
  UnLock(CreateDir("RAM:Locale/Catalogs"));
  UnLock(CreateDir("RAM:Locale/Catalogs/deutsch"));
  UnLock(drawer);
  writeFile("RAM:Locale/Catalogs/deutsch/t.catalog", file, sizeof file - 1);
  AssignLock("LOCALE", Lock("RAM:Locale", SHARED_LOCK));

  LONG none = OpenCatalogA(0, "t.catalog", 0);
  print("English: %ld, error %ld\n", none, IoErr());
  struct Catalog *catalog = (APTR)OpenCatalogA(0, "t.catalog", TAGS(OC_Language, (ULONG) "deutsch"));
  if (catalog) print("%s %ld.%ld\n", (LONG)catalog->language, catalog->version, catalog->revision);
  print("%s %s %s\n", GetCatalogStr(catalog, 1, "Yes"), GetCatalogStr(catalog, 9, "No"), GetCatalogStr(catalog, 2, "Maybe"));
  CloseCatalog(catalog);
  catalog = (APTR)OpenCatalogA(0, "t.catalog", TAGS(OC_Language, (ULONG) "deutsch", OC_Version, 4));
  print("another version: %ld\n", catalog != 0);
  CloseCatalog(catalog);
}

static void test(void) {
  APTR locale = (APTR)OpenLocale(0);
  format(locale, "%3$d ears, %1$d eyes and %2$d feet", (WORD[]){2, 3, 4});
  format(locale, "%2$s %1$ld %2$.2s", (LONG[]){-5, (LONG) "word"});
  format(locale, "%5ld|%-5ld|%05ld|%lx|%lX|%lc|%%", (LONG[]){1, 2, 3, 0xab, 0xab, 'q'});
  format(locale, "%lD %lU", (LONG[]){-1234567, 999});
  dates(locale);
  print("%s %s %s %s\n", GetLocaleStr(locale, 1), GetLocaleStr(locale, 38), GetLocaleStr(locale, 39), GetLocaleStr(locale, 50));
  print("out of range: %ld\n", GetLocaleStr(locale, 51));
  print("case: %lx %lx %lx\n", ConvToUpper(locale, 0xe9), ConvToLower(locale, 'Q'), ConvToUpper(locale, 0xf7));
  print("classes: %ld %ld %ld %ld\n", (WORD)IsAlpha(locale, 0xe9) != 0, (WORD)IsDigit(locale, 'a') != 0, (WORD)IsPunct(locale, '!') != 0, (WORD)IsSpace(locale, '\t') != 0);
  for (int type = 0; type < 3; type++)
    print("type %ld: %ld %ld %ld\n", type, sign(StrnCmp(locale, "p\xe8re", "pere", -1, type)), sign(StrnCmp(locale, "\xe9t\xe9", "Fin", -1, type)),
          sign(StrnCmp(locale, "abcX", "abcY", 3, type)));
  CloseLocale(locale);
  catalogs();
}

LONG guiMain(void) { return withLibrary(&LocaleBase, "locale.library", test); }
