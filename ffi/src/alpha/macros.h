/* Initialises a `stw_alpha_bytes_t` with a string literal, such as the targets "Z00". */
#define STW_ALPHA_LITERAL(literal) {(const uint8_t *)("" literal), sizeof(literal) - 1}

/* The most pauses in a message of this many commands. */
#define STW_ALPHA_MAX_PAUSES(commands) (2 * (size_t)(commands) + 1)

/* Memory that is enough for a sign with these four sizes in its `stw_alpha_sign_config_t`. */
#define STW_ALPHA_SIGN_MEMORY(pool_len, picture_len, large_picture_len, receive_len) \
  ((size_t)STW_ALPHA_SIGN_OVERHEAD + (pool_len) + (picture_len) + (large_picture_len) + (receive_len))
