/* An MPS2 board with a Cortex-M4, as QEMU models it. Output goes to the host by semihosting. */

#ifndef BOARD_H
#define BOARD_H

#include <stddef.h>
#include <stdint.h>

void board_print(const char *text);
void board_print_number(int32_t number);
/* Prints each byte as a space and two hex digits. */
void board_print_bytes(const uint8_t *bytes, size_t len);
_Noreturn void board_exit(int status);

#endif
