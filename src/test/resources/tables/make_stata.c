/* Writes the synthetic trial-*.dta files with ReadStat: cc make_stata.c -lreadstat && ./a.out */
#include <readstat.h>
#include <stdio.h>

static ssize_t put(const void *bytes, size_t length, void *file) { return fwrite(bytes, 1, length, file); }

int main(void) {
  const int releases[] = {113, 114, 115, 117, 118, 119};
  const double y[] = {1.5, 2.5, 5, 0, 0.5, 1, 1.5, 0};
  const float single[] = {0.7f, -0.1f, 3, 0, 0.7f, 0.7f, 0.7f, 0};
  const int tiny[] = {100, -127, 0, 0, 1, 1, 1, 0};
  for (int r = 0; r < 6; r++) {
    char name[32];
    snprintf(name, sizeof name, "trial-%d.dta", releases[r]);
    FILE *file = fopen(name, "wb");
    readstat_writer_t *w = readstat_writer_init();
    readstat_set_data_writer(w, put);
    readstat_writer_set_file_format_version(w, releases[r]);
    readstat_writer_set_file_timestamp(w, 0);
    const char *names[] = {"y", "single", "tiny", "small", "large", "arm", "town"};
    const readstat_type_t types[] = {READSTAT_TYPE_DOUBLE, READSTAT_TYPE_FLOAT, READSTAT_TYPE_INT8, READSTAT_TYPE_INT16,
        READSTAT_TYPE_INT32, READSTAT_TYPE_INT8, releases[r] >= 117 ? READSTAT_TYPE_STRING_REF : READSTAT_TYPE_STRING};
    readstat_variable_t *v[7];
    for (int j = 0; j < 7; j++) v[j] = readstat_add_variable(w, names[j], types[j], 12);
    readstat_label_set_t *arms = readstat_add_label_set(w, READSTAT_TYPE_INT32, "arms");
    readstat_label_int32_value(arms, 0, "Control");
    readstat_label_int32_value(arms, 1, "Gift");
    readstat_variable_set_label_set(v[5], arms);
    const char *town = releases[r] >= 118 ? "Z\xc3\xbcrich" : "Z\xfcrich";
    readstat_string_ref_t *reference = releases[r] >= 117 ? readstat_add_string_ref(w, town) : NULL;
    readstat_begin_writing_dta(w, file, 8);
    for (int i = 0; i < 8; i++) {
      readstat_begin_row(w);
      if (i == 3) {
        for (int j = 0; j < 5; j++) readstat_insert_missing_value(w, v[j]);
      } else if (i == 7) {
        for (int j = 0; j < 5; j++) readstat_insert_tagged_missing_value(w, v[j], j % 2 ? 'a' : 'z');
      } else {
        readstat_insert_double_value(w, v[0], y[i]);
        readstat_insert_float_value(w, v[1], single[i]);
        readstat_insert_int8_value(w, v[2], tiny[i]);
        readstat_insert_int16_value(w, v[3], 32740);
        readstat_insert_int32_value(w, v[4], 2147483620);
      }
      readstat_insert_int8_value(w, v[5], i < 4);
      if (reference) readstat_insert_string_ref(w, v[6], reference);
      else readstat_insert_string_value(w, v[6], town);
      readstat_end_row(w);
    }
    if (readstat_end_writing(w) != READSTAT_OK) return 1;
    fclose(file);
  }
}
