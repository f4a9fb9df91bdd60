/*
 * Measures the stack of each call that a C program makes to the library. The linker's --wrap sends a call to `probe`,
 * which paints the stack below it, makes the call, and finds the lowest word that changed.
 *
 * Arguments may be on the stack, so the stack pointer is left alone and registers are saved in `saved`. The library
 * never calls back, so one such place is enough.
 */
        .syntax unified
        .thumb

        .equ PAINTED, 4096
        .equ PAINT, 0xA5C3965A

        /* One record for each function, as paint.c reads it: the deepest use so far or -1, the function, its name. */
        .macro wrap name
        .data
record_\name:
        .word -1, __real_\name, name_\name
        .section .rodata
name_\name:
        .asciz "\name"
        .text
        .global __wrap_\name
        .thumb_func
__wrap_\name:
        movw ip, #:lower16:record_\name
        movt ip, #:upper16:record_\name
        b.w probe
        .endm

        .data
        .balign 4
        .global paint_records, paint_records_end
paint_records:
#include "wrapped.inc"
        .data
paint_records_end:

        .bss
        .balign 4
saved:  .space 16

        .text
        .thumb_func
probe:
        push {r0}
        ldr r0, =saved
        stm r0, {r4, r5, r6, lr}
        pop {r0}
        mov r4, ip

        ldr r6, =PAINT
        sub r5, sp, #PAINTED
1:      str r6, [r5], #4
        cmp r5, sp
        bne 1b

        ldr ip, [r4, #4]
        blx ip

        /* r0 and r1 hold the result. */
        sub r5, sp, #PAINTED
2:      ldr r2, [r5]
        cmp r2, r6
        bne 3f
        adds r5, #4
        cmp r5, sp
        bne 2b
3:      sub r2, sp, r5
        ldr r3, [r4]
        cmp r2, r3
        it gt
        strgt r2, [r4]

        ldr r2, =saved
        ldm r2, {r4, r5, r6, pc}
