// edlib TEXT PATTERNS LENGTH MAX_ERRORS: the least distance in a text of each pattern, with its alignment.
// PATTERNS holds patterns of LENGTH bytes, one after the other.
#include <edlib.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static char *read_file(const char *path, long *size) {
  FILE *file = fopen(path, "rb");
  if (!file || fseek(file, 0, SEEK_END) != 0) exit(1);
  *size = ftell(file);
  rewind(file);
  char *bytes = malloc(*size);
  if (!bytes || fread(bytes, 1, *size, file) != (size_t)*size) exit(1);
  fclose(file);
  return bytes;
}

static double now_ms(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

int main(int argc, char **argv) {
  if (argc != 5) return 2;
  long text_size, patterns_size;
  const char *text = read_file(argv[1], &text_size);
  const char *patterns = read_file(argv[2], &patterns_size);
  int length = atoi(argv[3]);
  EdlibAlignConfig config = edlibNewAlignConfig(atoi(argv[4]), EDLIB_MODE_HW, EDLIB_TASK_PATH, NULL, 0);

  double ms = 0;
  printf("{\"answer\": [");
  for (long at = 0; at < patterns_size; at += length) {
    double start = now_ms();
    EdlibAlignResult result = edlibAlign(patterns + at, length, text, text_size, config);
    ms += now_ms() - start;
    printf("%s%d", at > 0 ? ", " : "", result.editDistance);
    edlibFreeAlignResult(result);
  }
  printf("], \"ms\": %f}\n", ms);
  return 0;
}
