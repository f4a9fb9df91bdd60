/* Runs a C test of the library on the board, then prints "stack FUNCTION BYTES" for each function that it called. */

#include <stdio.h>

#include "board.h"

typedef struct {
  int32_t deepest;
  void (*function)(void);
  const char *name;
} record_t;

/* From paint.S. */
extern record_t paint_records[], paint_records_end[];

/* From newlib's semihosting library, which gives the tests their stdio. */
void initialise_monitor_handles(void);
int __real_main(void);

int __wrap_main(void) {
  initialise_monitor_handles();
  int status = __real_main();
  for (const record_t *record = paint_records; record < paint_records_end; record++) {
    if (record->deepest < 0) continue;
    board_print("stack ");
    board_print(record->name);
    board_print(" ");
    board_print_number(record->deepest);
    board_print("\n");
  }
  return status;
}

void stw_panic_hook(void) {
  board_print("panic\n");
  board_exit(1);
}
