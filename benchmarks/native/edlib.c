// edlib TEXT PATTERNS LENGTH MAX_ERRORS: the least distance in a text of each pattern, with its alignment.
// PATTERNS holds patterns of LENGTH bytes, one after the other.
#include <edlib.h>
#include "driver.h"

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
