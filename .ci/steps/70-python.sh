# Installs the Python package as a user would, and tests the installed copy from outside the checkout.
checkout=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

STAGEWIRE_CARGO_PROFILE=${STAGEWIRE_CARGO_PROFILE:-dev} \
    pip install -q --disable-pip-version-check --no-deps --target "$scratch/site" ./python

cd "$scratch"
# Both allocators overwrite what is freed, so a pointer that outlives its owner gives wrong values.
PYTHONPATH=$scratch/site PYTHONMALLOC=debug MALLOC_PERTURB_=165 pytest -q -p no:cacheprovider "$checkout/python"
