/* A version as one number that can be compared, also in an #if. */
#define STW_MAKE_VERSION(major, minor, patch) ((major) * 0x10000UL + (minor) * 0x100UL + (patch))

/* Initialisers from a string literal, such as `stw_bytes_t targets = STW_BYTES("Z00");`. */
#define STW_BYTES(literal) {(const uint8_t *)("" literal), sizeof(literal) - 1}
#define STW_TEXT(literal) {"" literal, sizeof(literal) - 1}

/* Without std, the `panic-handler` feature calls this function, which the firmware defines. It must not return. */
#ifdef __cplusplus
extern "C"
#endif
void stw_panic_hook(void);

/* Stops the build if this compiler lays a struct out differently from the library (packing options can). */
#ifndef STW_LAYOUT
#define STW_LAYOUT(type, size32, size64, aligned_as)                                                        \
  struct type##_probe { char lead; type value; };                                                           \
  struct type##_model { char lead; aligned_as value; };                                                     \
  typedef char type##_layout_differs[(sizeof(type) == (sizeof(void *) == 4 ? (size32) : (size64)) &&        \
      offsetof(struct type##_probe, value) == offsetof(struct type##_model, value)) ? 1 : -1];
#endif
