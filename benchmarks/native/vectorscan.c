// vectorscan TEXT WORDS: the number of occurrences in a text of the words, which stand one to a line.
// It scans for 60 ms or more, and gives the median time of a scan.
#include <hs/hs.h>
#include <string.h>
#include "driver.h"

static int count_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *count) {
  ++*(long *)count;
  return 0;
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  long text_size, words_size;
  const char *text = read_file(argv[1], &text_size);
  const char *list = read_file(argv[2], &words_size);

  const char **words = malloc(words_size * sizeof *words);
  size_t *lengths = malloc(words_size * sizeof *lengths);
  unsigned *ids = malloc(words_size * sizeof *ids), word_count = 0;
  for (const char *word = list, *end; (end = memchr(word, '\n', list + words_size - word)); word = end + 1) {
    words[word_count] = word;
    lengths[word_count] = end - word;
    ids[word_count] = word_count;
    word_count++;
  }

  hs_database_t *database;
  hs_compile_error_t *error;
  hs_scratch_t *scratch = NULL;
  if (hs_compile_lit_multi(words, NULL, ids, lengths, word_count, HS_MODE_BLOCK, NULL, &database, &error)) return 1;
  if (hs_alloc_scratch(database, &scratch)) return 1;

  double times[1000], first = now_ms();
  long count;
  int scans = 0;
  while (scans < 3 || (scans < 1000 && now_ms() - first < 60)) {
    double start = now_ms();
    count = 0;
    if (hs_scan(database, text, text_size, 0, scratch, count_match, &count)) return 1;
    times[scans++] = now_ms() - start;
  }
  qsort(times, scans, sizeof *times, ascending);
  printf("{\"answer\": %ld, \"ms\": %f}\n", count, times[scans / 2]);
  return 0;
}
