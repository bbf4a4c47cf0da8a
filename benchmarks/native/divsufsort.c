// divsufsort TEXT OUT: writes the suffix array of the file TEXT to OUT, and prints how long sorting took.
// As on our side, the text is in memory already, and the result goes to freshly allocated memory.
#include <divsufsort.h>
#include "driver.h"

int main(int argc, char **argv) {
  FILE *in = argc == 3 ? fopen(argv[1], "rb") : NULL;
  if (!in || fseek(in, 0, SEEK_END)) return 1;
  size_t n = ftell(in);
  rewind(in);
  sauchar_t *text = malloc(n);
  saidx_t *suffixes = malloc(n * sizeof *suffixes);
  if (!text || !suffixes || fread(text, 1, n, in) != n) return 1;

  double start = now_ms();
  if (divsufsort(text, suffixes, n)) return 1;
  printf("{\"ms\": %f}\n", now_ms() - start);

  FILE *out = fopen(argv[2], "wb");
  return !out || fwrite(suffixes, sizeof *suffixes, n, out) != n || fclose(out);
}
