# shellcheck shell=bash
# Sourced by the other scripts: moves to the top of the checkout, and finds a new enough Rust.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit 1
rust_needed=$(sed -n 's/^rust-version = "\(.*\)"$/\1/p' Cargo.toml)

has() {
    command -v "$1" >/dev/null
}

say() {
    printf '==> %s\n' "$*" >&2
}

die() {
    printf 'error: %s\n' "$*" >&2
    exit 1
}

rust_is_new_enough() {
    local version
    version=$(cargo --version 2>/dev/null) || return 1
    version=${version#cargo }
    printf '%s\n' "$rust_needed" "${version%% *}" | sort -C -t . -k 1,1n -k 2,2n
}

# Takes the cargo on the PATH, or else rustup's default, or else rustup's stable. The user's own
# default stays as it is.
find_rust() {
    rust_is_new_enough && return
    PATH="${CARGO_HOME:-$HOME/.cargo}/bin:$PATH"
    rust_is_new_enough && return
    has rustup && [[ $(rustup toolchain list) == *stable* ]] || return 1
    export RUSTUP_TOOLCHAIN=stable
    rust_is_new_enough
}

# Installs what is missing, passing its arguments on to scripts/setup.
set_up() {
    scripts/setup "$@"
    find_rust || die "Rust $rust_needed or later was not found"
}
