"""The recorded ABI of libstagewire, and its check."""
