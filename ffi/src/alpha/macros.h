/* The most pauses in a message of this many commands. */
#define STW_ALPHA_MAX_PAUSES(commands) (2 * (size_t)(commands) + 1)

/* Memory that is enough for a sign with these four sizes in its `stw_alpha_sign_options_t`. */
#define STW_ALPHA_SIGN_STORAGE_LEN(pool_len, picture_len, large_picture_len, receive_len) \
  ((size_t)STW_ALPHA_SIGN_OVERHEAD + (pool_len) + (picture_len) + (large_picture_len) + (receive_len))
