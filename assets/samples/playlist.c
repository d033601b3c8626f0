/* A playlist forgets that the song it removes is playing. Build as ELF with -O0. */
#include "amiga.h"

enum Genre { CHIPTUNE, TECHNO, BALLAD };

struct Song {
  struct Song *next;
  char title[16];
  enum Genre genre;
  UWORD seconds;
  unsigned isFavourite : 1, stars : 3;
};

struct Playlist {
  const char *name;
  struct Song *first, *playing;
  int count;
};

static UBYTE volumes[256];
LONG totalSeconds;

static struct Song *addSong(struct Playlist *list, const char *title, enum Genre genre, UWORD seconds) {
  struct Song *song = (APTR)AllocVec(sizeof *song, MEMF_CLEAR);
  if (!song) return 0;
  for (int i = 0; title[i]; i++) song->title[i] = title[i];
  song->genre = genre;
  song->seconds = seconds;
  song->stars = 4;
  song->next = list->first;
  list->first = song;
  list->count++;
  totalSeconds += seconds;
  return song;
}

static void removeFirst(struct Playlist *list) {
  struct Song *song = list->first;
  list->first = song->next;
  list->count--;
  totalSeconds -= song->seconds;
  FreeVec(song);
}

static LONG secondsLeft(struct Playlist *list, LONG played) {
  LONG length;
  length = list->playing->seconds;
  return length - played;
}

int main(void) {
  struct Playlist list = {"Demo night"};
  for (int i = 0; i < 256; i++) volumes[i] = i / 4;
  addSong(&list, "Copper Sunset", BALLAD, 240);
  addSong(&list, "Blitter Rush", TECHNO, 185);
  list.playing = addSong(&list, "Four Voices", CHIPTUNE, 95);
  if (list.playing) {
    removeFirst(&list);
    secondsLeft(&list, 30);
  }
  while (list.first) removeFirst(&list);
  return 0;
}
