/* The storage that a decoder needs for frames of up to `records` records, in any format. */
#define STW_ILD_DECODER_STORAGE_LEN(records) (768 + 10 * (size_t)(records))
