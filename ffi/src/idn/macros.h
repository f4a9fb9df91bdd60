/* Storage for a consumer of `channels` with any configuration, and frames or packets of up to `octets` in pieces. */
#define STW_IDN_CONSUMER_STORAGE_LEN(channels, octets) \
  ((size_t)(channels) * (STW_IDN_MAX_CONFIG_LEN + (size_t)(octets)))
