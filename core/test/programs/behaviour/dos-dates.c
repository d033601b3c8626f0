/* Dates as text, both ways. */
#include "dos-test.h"

static char day[16], date[16], time[16];

static void toText(struct Date stamp, LONG format) {
  struct DateTime request = {stamp, format, 0, day, date, time};
  print("%ld %ld %ld in format %ld: ", stamp.days, stamp.minute, stamp.tick, format);
  print(DateToStr(&request) ? "%s %s %s\n" : "refused\n", day, date, time);
}

static void fromText(const char *date, const char *time, LONG format) {
  struct DateTime request = {{1, 2, 3}, format, 0, 0, date, time};
  print("[%s] [%s] in format %ld: ", date ?: "", time ?: "", format);
  LONG isValid = StrToDate(&request);
  print(isValid ? "%ld %ld %ld\n" : "refused\n", request.stamp.days, request.stamp.minute, request.stamp.tick);
}

static LONG isSame(const char *a, const char *b) {
  while (*a && *a == *b) a++, b++;
  return *a == *b;
}

static void nearToday(void) {
  struct Date now;
  DateStamp(&now);
  for (LONG ahead = -8; ahead <= 2; ahead++) {
    struct DateTime request = {{now.days + ahead}, FORMAT_DOS, DTF_SUBST, day, date, 0};
    DateToStr(&request);
    print("%ld: %s", ahead, isSame(day, date) ? "its weekday" : date[0] <= '9' ? "its date" : date);
    request.date = day;
    for (request.flags = 0; request.flags <= DTF_FUTURE; request.flags += DTF_FUTURE)
      StrToDate(&request), print(", %ld", request.stamp.days - now.days);
    PutStr("\n");
  }
  struct DateTime request = {.date = "tomorrow"};
  StrToDate(&request);
  SHOW(request.stamp.days - now.days);
}

static void run(void) {
  static const struct Date stamps[] = {{0}, {789, 1439, 2999}, {8034}, {8035}, {8094, 61, 50}, {-1}, {0, 1440}, {0, 0, 3000}};
  static const char *const dates[] = {"01-Jan-78", "1-jan-78", "29-FEB-00", "29-Feb-01", "31-Apr-90", "31-Dec-45", "01-Jan-46", "31-Dec-77", "01-Jan-2005", "01-02-90", "00-Jan-90", "01-Foo-90", "01-Jan", ""};
  static const char *const times[] = {"00:00:00", "23:59:59", "1:2:3", "12:30", "24:00:00", "12:60:00", "12:00:60", "12", "noon"};
  EACH(stamp, stamps) toText(*stamp, FORMAT_DOS);
  for (LONG format = FORMAT_INT; format <= 5; format++) toText((struct Date){5000}, format);
  EACH(each, dates) fromText(*each, 0, FORMAT_DOS);
  EACH(each, times) fromText(0, *each, FORMAT_DOS);
  fromText("91-Sep-10", 0, FORMAT_INT), fromText("91-09-10", 0, FORMAT_INT);
  fromText("09-10-91", 0, FORMAT_USA), fromText("10-09-91", 0, FORMAT_CDN), fromText("13-10-91", 0, FORMAT_USA);
  nearToday();
  SHOW(CompareDates(&stamps[0], &stamps[1]) > 0);
  SHOW(CompareDates(&stamps[3], &stamps[1]) < 0);
  SHOW(CompareDates(&stamps[1], &stamps[1]));
}
